package textreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

// Job prints the full account of a frame through the memory form.
func Job(w io.Writer, name string, r *result.Job) {
	fmt.Fprintf(w, "%s: %dx%d, %s\n%.3f clocks a pixel, from memory to memory.\n", name, r.Frame.Width, r.Frame.Height, result.Count(len(r.Frame.Components), "component"), r.PerPixel(r.Clocks))
	notes(w, result.ViewNotes(r.Frame, r.View, r.Clocks))
	field(w, "design", "%s", r.Circuit.Summary())
	field(w, "memory", "%s", r.Memory())
	field(w, "read", "%s, in %s", result.Count(r.BytesRead, "byte"), result.Count(r.ReadBursts, "burst"))
	field(w, "written", "%s, in %s", result.Count(r.BytesWritten, "byte"), result.Count(r.WriteBursts, "burst"))
	if r.WorkNeeded != 0 {
		field(w, "work buffer", "%s, for %s", result.Count(int64(r.WorkNeeded), "byte"), result.Count(len(r.Frame.Scans), "scan"))
	}
	field(w, "clocks", "%s, to the last write's response", result.Number(r.Clocks))
	if r.EndedEarly() {
		field(w, "ended early", "once the crop was written, so the rest of the frame was not decoded")
	}
	const row = "  %-10v %13s %8.3f  %s\n"
	fmt.Fprintf(w, "\n  %-10s %13s %8s\n", "stage", "clocks", "a pixel")
	for _, stage := range []sim.Stage{sim.Headers, sim.Entropy, sim.Transform, sim.Reordering, sim.Delivering} {
		fmt.Fprintf(w, row, stage, result.Number(r.Stages[stage]), r.PerPixel(r.Stages[stage]), result.StageTexts[stage].Meaning)
	}
	bus := r.Stages[sim.SinkStage]
	fmt.Fprintf(w, row, "bus", result.Number(bus), r.PerPixel(bus), "the decoder waits for the source, or its pixels for the destination")
}

// A JobBatch prints one line a frame, and then the sum of all.
type JobBatch struct {
	W                  io.Writer
	last               *result.Job
	frames, endedEarly int
	clocks, pixels     int64
}

// Add prints one frame.
func (b *JobBatch) Add(name string, r *result.Job) {
	const row = "%11s%s %13s %8s %8s %13s %13s  %s\n"
	if b.frames++; b.frames == 1 {
		fmt.Fprintf(b.W, row, "size", pictureCell(r.Circuit, "picture"), "clocks", "a pixel", "for bus", "bytes read", "written", "file")
	}
	fmt.Fprintf(b.W, row, fmt.Sprintf("%dx%d", r.Frame.Width, r.Frame.Height), pictureCell(r.Circuit, result.PictureSize(r.Frame, r.View)),
		result.Number(r.Clocks), fmt.Sprintf("%.3f", r.PerPixel(r.Clocks)),
		fmt.Sprintf("%.3f", r.PerPixel(r.Stages[sim.SinkStage])), result.Number(r.BytesRead), result.Number(r.BytesWritten), name)
	b.last, b.clocks, b.pixels = r, b.clocks+r.Clocks, b.pixels+r.Core.Pixels
	if r.EndedEarly() {
		b.endedEarly++
	}
}

// Summarise prints the closing lines, if there was any frame.
func (b *JobBatch) Summarise(failed int) {
	if b.frames != 0 {
		fmt.Fprintf(b.W, "\n%s. %.3f clocks a pixel, from memory to memory.\n", decodedAndFailed(b.frames, failed), float64(b.clocks)/float64(b.pixels))
		explainPixels(b.W, b.last.Circuit)
		if b.endedEarly != 0 {
			field(b.W, "ended early", "%s, once the crop was written", result.Count(b.endedEarly, "job"))
		}
		field(b.W, "design", "%s", b.last.Circuit.Summary())
		field(b.W, "memory", "%s", b.last.Memory())
	}
}
