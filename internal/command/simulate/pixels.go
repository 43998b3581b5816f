package simulate

import (
	"bytes"
	"context"
	"errors"
	"image/png"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/htmlreport"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/textreport"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

type pixelForm struct {
	*Batch
	table   *textreport.PixelBatch
	display *result.DisplayCheck // with --video, once a frame has been shown
}

// mostWaitingPixels is the largest picture whose rows are held until the frames before it are written.
const mostWaitingPixels = 1 << 22

func (p *pixelForm) run(ctx context.Context, inputs *cli.Inputs) error {
	if p.Video != nil {
		return p.playToDisplay(ctx, inputs)
	}
	return p.each(ctx, inputs, func(ctx context.Context, job *frameJob) outcome {
		simulate := func(rows io.Writer) outcome {
			w := p.newWatcher(job.Input, job.circuit, job.frame, rows)
			return outcome{err: p.simulate(ctx, job, &w.Pixels, w.options), deliver: func() error { return p.deliver(w) }}
		}
		if width, height := job.view.Size(job.frame.Width, job.frame.Height); p.PPM != nil && width*height > mostWaitingPixels {
			return outcome{postponed: func() outcome { return simulate(p.nextRows()) }}
		}
		return simulate(new(bytes.Buffer))
	})
}

// nextRows is where the rows of the next frame in order go.
func (p *pixelForm) nextRows() io.Writer {
	if p.failure != nil {
		return io.Discard
	}
	return p.PPM
}

var errDisplaced = errors.New("the frame leaves out Huffman tables, and needs others than the last ones defined; if it needs the standard ones, turn keep_tables off")

// simulate runs a frame from reset, into a sink that never stalls.
func (p *pixelForm) simulate(ctx context.Context, job *frameJob, r *result.Pixels, options sim.PixelOptions) error {
	defer job.count(job.Bytes)
	if job.Displaced && p.Design.KeepTables {
		return errDisplaced
	}
	bench, err := sim.NewPixelBench(job.circuit)
	if err != nil {
		return err
	}
	options.Scale, options.Progress = job.view.Scale, job.count
	if r.Result, err = bench.Run(ctx, job.frame, options); err == nil {
		job.NoteUnused(r.Result.Core.Leftover)
	}
	return err
}

// A watcher gathers what the outputs need of a frame, through its options.
type watcher struct {
	result.Pixels
	in       *cli.Input
	options  sim.PixelOptions
	screen   *picture.Screen
	timeline *htmlreport.Timeline
}

// newWatcher sends the rows of a PPM to rows as they come, unless another output holds the whole picture anyway.
func (p *pixelForm) newWatcher(in *cli.Input, circuit *design.Circuit, frame *jpeg.Frame, rows io.Writer) *watcher {
	w := &watcher{Pixels: result.Pixels{Circuit: circuit, Frame: frame}, in: in}
	if p.PPM != nil || p.PNG != nil || p.Report != nil {
		scale := circuit.InputScale
		if w.screen = picture.NewScreen(circuit, scale.Of(frame.Width), scale.Of(frame.Height), scale); p.PNG == nil && p.Report == nil {
			w.screen.PPM = rows
		}
		w.options.Visit = func(beat *sim.PixelBeat, _ int64) error { return w.screen.Add((*picture.Beat)(beat)) }
	}
	if p.Report != nil {
		w.timeline = htmlreport.NewTimeline()
		w.options.Observe = w.timeline.Observe
	}
	if p.VCD != nil {
		w.options.Waveform = sim.NewWaveform(p.VCD)
	}
	return w
}

// deliver writes the outputs and the results of a frame that decoded.
func (p *pixelForm) deliver(w *watcher) (err error) {
	if p.VCD != nil {
		err = w.options.Waveform.Flush()
	}
	if err == nil && w.screen != nil && p.failure == nil {
		err = p.writePictures(w)
	}
	switch {
	case err != nil:
		return err
	case p.JSON:
		return p.document.AddPixels(w.in, &w.Pixels)
	case w.in.Alone:
		textreport.Pixels(p.Results, w.in.Name(), &w.Pixels)
	default:
		p.table.Add(w.in.Name(), &w.Pixels)
	}
	return nil
}

func (p *pixelForm) writePictures(w *watcher) error {
	whole, err := w.screen.Finish()
	if held, ok := w.screen.PPM.(*bytes.Buffer); err == nil && ok {
		_, err = held.WriteTo(p.PPM)
	} else if err == nil && p.PPM != nil && w.screen.PPM == nil {
		_, err = whole.WriteTo(p.PPM)
	}
	if err == nil && p.PNG != nil {
		err = png.Encode(p.PNG, whole)
	}
	if err == nil && p.Report != nil {
		err = htmlreport.WritePixels(p.Report, w.in.Name(), &w.Pixels, w.timeline, whole)
	}
	return err
}

func (p *pixelForm) finish() error {
	if p.table.Summarise(len(p.document.Failures)); p.display == nil {
		return nil
	}
	if !p.JSON {
		textreport.Display(p.Results, p.display)
	}
	if p.RequireRealtime && !p.display.Good() {
		return cli.CheckFailedf("not real-time: %s", p.display.Shortfall())
	}
	return nil
}
