package result

import (
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// Pixels is one frame through a pixel decoder.
type Pixels struct {
	Circuit *design.Circuit
	Frame   *jpeg.Frame
	Result  *sim.PixelResult

	Display   *DisplayCheck // of the clip that the frame is in, or nil
	LateLines int
}

// View has the scale at which the frame was decoded.
func (r *Pixels) View() jobmap.View { return jobmap.View{Scale: r.Circuit.InputScale} }

// A StageText puts a stage in words.
type StageText struct {
	Meaning string // of a clock that is counted for it
	Pace    string // the stage, as what sets the pace
}

// StageTexts are by sim.Stage.
var StageTexts = [...]StageText{
	sim.Headers:    {"headers are read, and tables built", "reading headers and building tables"},
	sim.Entropy:    {"the output waits for the Huffman decoder", "the Huffman decoder"},
	sim.Transform:  {"the output waits for the inverse DCT", "the inverse DCT"},
	sim.Reordering: {"samples are fetched, or MCU padding is dropped", "putting samples in order"},
	sim.Delivering: {"a beat of pixels leaves", "the output port"},
	sim.SinkStage:  {"a beat waits for the display", "the display"},
}

// Stages lists those that the run has, from the input to the output.
func (r *Pixels) Stages() []sim.Stage {
	stages := []sim.Stage{sim.Headers, sim.Entropy, sim.Transform, sim.Reordering, sim.Delivering}
	if r.Result.Stages[sim.SinkStage] > 0 {
		stages = append(stages, sim.SinkStage)
	}
	return stages
}

// PerPixel divides clocks by the frame's pixels.
func (r *Pixels) PerPixel(clocks int64) float64 {
	return float64(clocks) / float64(r.Result.Core.Pixels)
}

// BetterLineBuffer is the line_buffer that holds two rows of the frame's MCUs, if the lack
// of that cost over a twentieth of the clocks. Otherwise it is 0.
func (r *Pixels) BetterLineBuffer() int {
	c, scan, result := r.Circuit, &r.Frame.Scans[0], r.Result
	switch {
	case r.Display != nil: // whose waits hide the loss
		return r.Display.BetterLineBuffer
	case c.Order != design.RasterOrder:
		return 0
	}
	lines := lineram.NeedOf(r.Frame, c.MaxWidth, c.Pixels.Planes(), c.Upsample == design.Smooth, c.InputScale).FullRate
	work := result.Work(result.Bottleneck())
	firstRow := work / int64(scan.MCUs/scan.MCUsWide) // nothing overlaps that
	if lost := result.Clocks - result.Work(sim.Headers) - work - firstRow; lines <= c.LineBuffer || 20*lost <= result.Clocks {
		return 0
	}
	return lines
}

// Verdict is the finding in one sentence.
func (r *Pixels) Verdict() string { return Pace(r.Result, r.BetterLineBuffer()) }

// Pace is the verdict on a frame, or on the sum of several. It does not let one stage take the blame if much of the time is lost between them.
func Pace(r *sim.PixelResult, betterLineBuffer int) string {
	perPixel, slowest := float64(r.Clocks)/float64(r.Core.Pixels), r.Bottleneck()
	name := StageTexts[slowest].Pace
	switch lost := 100 * (r.Clocks - r.Work(sim.Headers) - r.Work(slowest)) / r.Clocks; {
	case betterLineBuffer != 0:
		return fmt.Sprintf("%.3f clocks a pixel; the line buffer is too small for decoding and output to overlap, so set --line-buffer %d.", perPixel, betterLineBuffer)
	case r.Stages[sim.SinkStage] > 0:
		return fmt.Sprintf("%.3f clocks a pixel, with the waits for the display; %s is the slowest stage.", perPixel, name)
	case lost >= 15:
		return fmt.Sprintf("%.3f clocks a pixel; %s is the slowest stage, but %d%% of the clocks are lost to stages that wait for one another.", perPixel, name, lost)
	}
	return fmt.Sprintf("%.3f clocks a pixel; %s sets the pace.", perPixel, name)
}
