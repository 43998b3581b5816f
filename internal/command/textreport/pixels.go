package textreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

// Pixels prints the full account of a frame.
func Pixels(w io.Writer, name string, r *result.Pixels) {
	f, counts := r.Frame, r.Result
	fmt.Fprintf(w, "%s: %dx%d, %s\n%s\n", name, f.Width, f.Height, result.Count(len(f.Components), "component"), r.Verdict())
	notes(w, result.ViewNotes(f, r.View(), counts.Clocks))
	field(w, "design", "%s", r.Circuit.Summary())
	field(w, "symbols", "%s, in %s", result.Number(counts.Core.Symbols), result.Count(counts.Core.Lookups, "lookup"))
	field(w, "table words", "%s", result.Number(counts.Core.TableWords))
	field(w, "clocks", "%s, headers included", result.Number(counts.Clocks))
	fmt.Fprintf(w, "\n  %-10s %13s %8s %8s\n", "stage", "clocks", "a pixel", "alone")
	for _, stage := range r.Stages() {
		clocks := counts.Stages[stage]
		fmt.Fprintf(w, "  %-10v %13s %8.3f %8.3f  %s\n", stage, result.Number(clocks), r.PerPixel(clocks), r.PerPixel(counts.Work(stage)), result.StageTexts[stage].Meaning)
	}
	fmt.Fprintln(w, `  "alone" is the clocks a pixel that a stage needs if no other holds it up.`)
}

// A PixelBatch prints one line a frame, and then the sum of all.
type PixelBatch struct {
	w                io.Writer
	widest           *design.Circuit
	sum              sim.PixelResult
	frames           int
	betterLineBuffer int
}

// NewPixelBatch returns a batch that has printed nothing yet.
func NewPixelBatch(w io.Writer) *PixelBatch { return &PixelBatch{w: w} }

// Add prints one frame.
func (b *PixelBatch) Add(name string, run *result.Pixels) {
	const row = "%11s%s %11s %13s %8s%s  %-10s  %s\n"
	var lateTitle, late string
	if run.Display != nil {
		lateTitle, late = "  late lines", fmt.Sprintf("%12s", result.Number(run.LateLines))
	}
	if b.frames++; b.frames == 1 {
		fmt.Fprintf(b.w, row, "size", pictureCell(run.Circuit, "picture"), "symbols", "clocks", "a pixel", lateTitle, "slowest", "file")
	}
	r := run.Result
	fmt.Fprintf(b.w, row, fmt.Sprintf("%dx%d", run.Frame.Width, run.Frame.Height), pictureCell(run.Circuit, result.PictureSize(run.Frame, run.View())),
		result.Number(r.Core.Symbols), result.Number(r.Clocks), fmt.Sprintf("%.3f", run.PerPixel(r.Clocks)), late, r.Bottleneck(), name)

	if b.widest == nil || run.Circuit.MaxWidth > b.widest.MaxWidth {
		b.widest = run.Circuit
	}
	b.betterLineBuffer = max(b.betterLineBuffer, run.BetterLineBuffer())
	b.sum.Clocks += r.Clocks
	b.sum.TransformClocks += r.TransformClocks
	b.sum.Core.Clocks += r.Core.Clocks
	b.sum.Core.Stalls.Pairs += r.Core.Stalls.Pairs
	b.sum.Core.Pixels += r.Core.Pixels
	for stage, clocks := range r.Stages {
		b.sum.Stages[stage] += clocks
	}
}

// Summarise prints the closing lines, if there was any frame.
func (b *PixelBatch) Summarise(failed int) {
	if b.frames == 0 {
		return
	}
	fmt.Fprintf(b.w, "\n%s. %s\n", decodedAndFailed(b.frames, failed), result.Pace(&b.sum, b.betterLineBuffer))
	explainPixels(b.w, b.widest)
	field(b.w, "design", "%s", b.widest.Summary())
}

// pictureCell is a column for the designs whose pictures may have another size than their frames.
func pictureCell(c *design.Circuit, text string) string {
	if !c.Scaler && !c.Cropper {
		return ""
	}
	return fmt.Sprintf(" %11s", text)
}

// explainPixels goes with that column.
func explainPixels(w io.Writer, c *design.Circuit) {
	if c.Scaler || c.Cropper {
		field(w, "a pixel", "is one of a frame at its full size, not of its picture")
	}
}

// Display prints the verdict and the notes.
func Display(w io.Writer, d *result.DisplayCheck) {
	fmt.Fprintf(w, "\n%s\n", d.Verdict())
	notes(w, d.Notes())
}
