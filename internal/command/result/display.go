package result

import (
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/video"
)

// A DisplayCheck is a clip that a pixel decoder played to a display.
type DisplayCheck struct {
	Clip             *video.Clip
	Clock            video.Clock // that was asked for, or 0
	Lowest           video.Clock // 0 if none is enough
	Playing          *video.Playing
	LateName         string // of the frame with the first late line
	LeftOut          int    // frames that failed
	FieldsAsFrames   bool   // the clip holds fields, and the format is progressive
	BetterLineBuffer int    // the line_buffer that would lower the clock, or 0
}

// Good reports whether no line was late.
func (d *DisplayCheck) Good() bool { return d.Playing.LateLines == 0 }

// Pictures is what the clip's pictures are shown as.
func (d *DisplayCheck) Pictures() string {
	if d.Clip.Fields {
		return "fields"
	}
	return "frames"
}

// OtherSize describes the frames if any has another size than the format, or is empty.
func (d *DisplayCheck) OtherSize() string {
	first, format, scale := d.Clip.Frames[0], d.Clip.Picture(), d.Clip.Circuit.InputScale
	width, height := scale.Of(first.Width), scale.Of(first.Height)
	for _, frame := range d.Clip.Frames {
		if scale.Of(frame.Width) != width || scale.Of(frame.Height) != height {
			return d.Pictures() + " of several sizes"
		}
	}
	switch {
	case width == format.Width && height == format.Height:
		return ""
	case scale != 0:
		return fmt.Sprintf("%s scaled to %dx%d", d.Pictures(), width, height)
	}
	return fmt.Sprintf("%dx%d %s", width, height, d.Pictures())
}

// Subject names what was shown, so that no figure passes for that of a full screen.
func (d *DisplayCheck) Subject() string {
	subject := d.Clip.Format.String()
	if size := d.OtherSize(); size != "" {
		subject = size + " at the top left of " + subject
	}
	if d.Clip.Fields {
		subject += fmt.Sprintf(" as %.7g fields a second", d.Clip.Picture().FPS)
	} else if d.FieldsAsFrames {
		subject += ", with fields played as whole frames,"
	}
	if d.LeftOut > 0 {
		subject = strings.TrimSuffix(subject, ",") + ", without " + Count(d.LeftOut, "failed frame") + ","
	}
	return subject
}

// Shortfall says how a clock was too low.
func (d *DisplayCheck) Shortfall() string {
	return fmt.Sprintf("%s for %s at %v; the lowest clock is %s", Count(d.Playing.LateLines, "late line"), d.Subject(), d.Playing.Clock, d.LowestText()+d.cure())
}

func (d *DisplayCheck) cure() string {
	if d.BetterLineBuffer == 0 {
		return ""
	}
	return fmt.Sprintf(", and lower with --line-buffer %d", d.BetterLineBuffer)
}

// LowestText is the lowest clock with its unit.
func (d *DisplayCheck) LowestText() string {
	if d.Lowest == 0 {
		return "over " + video.Fastest.String()
	}
	return Megahertz(float64(d.Lowest)) + " MHz"
}

// Verdict is the finding in one sentence.
func (d *DisplayCheck) Verdict() string {
	switch {
	case !d.Good():
		return fmt.Sprintf("Not real-time: %s.", d.Shortfall())
	case d.Clock == 0:
		return fmt.Sprintf("Real-time for %s only at %s or more.", d.Subject(), d.LowestText())
	}
	return fmt.Sprintf("Real-time for %s at %v: no line is late.", d.Subject(), d.Clock)
}

// Notes give the figures, and the display that they hold for.
func (d *DisplayCheck) Notes() []Note {
	format, timing := d.Clip.Format, d.Clip.Format.Timing()
	source, memory := "standard", "one line"
	if !timing.Standard {
		source = "assumed: the proportions of 1080p60"
	}
	if d.Clip.Circuit.Order == design.MCUOrder {
		memory = "two " + d.Pictures()
	}
	late := fmt.Sprintf("%s at %v", Number(d.Playing.LateLines), d.Playing.Clock)
	if first := d.Playing.FirstLate; first != nil {
		late += fmt.Sprintf("; the first is line %d of %s", first.Y, d.LateName)
		if first.Repeat > 0 {
			late += fmt.Sprintf(", on repeat %d", first.Repeat)
		}
	}
	return []Note{
		{"display", fmt.Sprintf("%dx%d with blanking (%s), pixel clock %s MHz, memory for %s", timing.LinePixels, timing.Lines, source, Megahertz(format.PixelHz()), memory)},
		{"late lines", late},
		{"lowest clock", d.LowestText() + d.cure()},
	}
}
