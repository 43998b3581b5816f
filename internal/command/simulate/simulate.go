// Package simulate is the work of hwsim run: it takes inputs through the model, on all
// cores, and writes what came of them in order.
package simulate

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/jsonreport"
	"github.com/tilthuff/tilthuff/internal/command/textreport"
	"github.com/tilthuff/tilthuff/internal/command/video"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Batch is one use of the command. Its writers are nil unless they were asked for.
type Batch struct {
	Design  design.Design
	Console *cli.Console

	Sink            sim.Sink
	MinBuffer       bool // search for the smallest buffer
	RequireRealtime bool
	Video           *video.Mode
	Clock           video.Clock
	Count           uint32 // of a code book's symbols; 0 for all
	Trace           int64  // clocks
	Job             *cli.JobFlags
	Timing          soc.Timing // of the memory

	Results                                    io.Writer
	JSON                                       bool
	Coefs, PNG, PPM, Raw, VCD, Report, Symbols io.Writer

	document jsonreport.Batch // also has the failures
	progress *cli.Progress
	Decoded  int   // frames so far
	failure  error // the first, already printed
}

// A form is what differs between the kinds of design.
type form interface {
	// run simulates the inputs, and gives each outcome to Batch.report.
	run(context.Context, *cli.Inputs) error
	// finish prints the closing lines, and returns an error if a requested check failed.
	finish() error
}

// An outcome is what a worker made of one input.
type outcome struct {
	deliver func() error // writes the outputs and the results
	err     error
	// postponed, if set, is work that has to wait for the inputs before this one.
	postponed func() outcome
}

// Run simulates the inputs. Unless err is set the outputs are whole, though a check may have failed.
func (b *Batch) Run(ctx context.Context, inputs *cli.Inputs) (failedCheck, err error) {
	var f form = &coreForm{Batch: b, table: textreport.NewBatch(b.Results)} // also of a standalone decoder
	switch b.Design.Form() {
	case design.PixelForm:
		f = &pixelForm{Batch: b, table: textreport.NewPixelBatch(b.Results)}
	case design.MemoryForm:
		f = &memoryForm{Batch: b, table: textreport.JobBatch{W: b.Results}}
	case design.CodebookForm:
		f = bookForm{b}
	}
	b.document.W, b.progress = b.Results, b.Console.Progress("simulating", inputs.Size())
	err = f.run(ctx, inputs)
	if b.progress.Close(); err != nil {
		return nil, err
	}
	if failedCheck = f.finish(); b.JSON {
		err = b.document.Close()
	}
	return failedCheck, cmp.Or(err, cli.Reported(b.failure))
}

// each does the work on all frames, and reports them in order.
func (b *Batch) each(ctx context.Context, inputs *cli.Inputs, work func(context.Context, *frameJob) outcome) error {
	return cli.Batch(ctx, inputs.Frames(), func(ctx context.Context, in *cli.Input) outcome {
		job := &frameJob{Input: in, progress: b.progress, uncounted: in.Bytes}
		if err := b.build(job); err != nil {
			return outcome{err: err}
		}
		return work(ctx, job)
	}, b.report)
}

// A frameJob is one frame, and the circuit for it alone.
type frameJob struct {
	*cli.Input
	circuit *design.Circuit
	frame   *jpeg.Frame
	view    jobmap.View

	progress  *cli.Progress
	uncounted int // bytes
}

// count moves the progress bar on.
func (j *frameJob) count(bytes int) {
	bytes = min(bytes, j.uncounted)
	j.uncounted -= bytes
	j.progress.Add(bytes)
}

func (b *Batch) build(job *frameJob) (err error) {
	oneFrame := cli.FirstGiven(cli.Flag{Name: "--vcd", Given: b.VCD != nil}, cli.Flag{Name: "--png", Given: b.PNG != nil},
		cli.Flag{Name: "--report", Given: b.Report != nil}, cli.Flag{Name: "--trace", Given: b.Trace > 0})
	if oneFrame != "" && !job.Alone {
		return cli.Usagef("%s takes one frame, and the input has several; name one file, and choose its frame with --frame N", oneFrame)
	}
	if job.circuit, job.frame, err = job.Build(b.Design); err != nil {
		return err
	}
	job.view = b.Job.View(b.Design, job.Input, job.frame)
	holder := cli.FirstGiven(cli.Flag{Name: "--png", Given: b.PNG != nil}, cli.Flag{Name: "--report", Given: b.Report != nil}, cli.Flag{Name: "--coefs", Given: b.Coefs != nil})
	if holder != "" {
		return cli.CheckHeld(job.frame, job.view, holder)
	}
	return nil
}

// report takes the outcomes in order. Its error, which is not the fault of one input, ends the batch.
func (b *Batch) report(in *cli.Input, o outcome) error {
	if o.postponed != nil {
		o = o.postponed()
	}
	if o.err != nil && (errors.Is(o.err, context.Canceled) || cli.ExitCode(o.err) != cli.ExitInput) {
		return o.err
	}
	if b.Console.Announce(in, o.err); o.err != nil {
		b.failure, b.document.Failures = cmp.Or(b.failure, o.err), append(b.document.Failures, jsonreport.FailureOf(in, o.err))
		return nil
	}
	b.Decoded++
	return o.deliver()
}
