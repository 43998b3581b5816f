package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
)

// A judgedFrame is a frame that was asked for, and its verdict.
type judgedFrame struct {
	input   *cli.Input
	verdict verify.Verdict
}

// wholeFiles runs each file in one simulation.
func (r *Request) wholeFiles(ctx context.Context, v *verify.Verifier, inputs *cli.Inputs, emit Emit) error {
	return cli.Batch(ctx, slices.Values(inputs.Files()), func(ctx context.Context, file cli.File) []judgedFrame {
		frames, err := r.wholeFile(ctx, v, file)
		if err != nil {
			return []judgedFrame{{&cli.Input{File: file.Path, Index: *cmp.Or(r.Input.Frame, new(0))}, verify.Verdict{Err: err}}}
		}
		return frames
	}, func(_ cli.File, frames []judgedFrame) error {
		for _, frame := range frames {
			if err := emit(frame.input, frame.verdict); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r *Request) wholeFile(ctx context.Context, v *verify.Verifier, file cli.File) ([]judgedFrame, error) {
	data, err := file.Read()
	if err != nil {
		return nil, err
	}
	frames, first, unwanted := verify.SplitStream(data), 0, 0
	several, notes := len(frames) > 1, frames[len(frames)-1].Notes
	if r.Input.Frame != nil && (several || frames[0].Err == nil) {
		if first = *r.Input.Frame; first >= len(frames) {
			return nil, fmt.Errorf("there is no frame %d; the last is frame %d", first, len(frames)-1)
		}
		// Kept tables come from the frames before the chosen one, so those are sent too.
		if frames = frames[:first+1]; r.Design.KeepTables {
			first, unwanted = 0, first
		}
		frames = frames[first:]
	}
	judged := make([]judgedFrame, len(frames))
	for i := range frames {
		in := &cli.Input{File: file.Path, Index: first + i}
		if several {
			in.Label = fmt.Sprintf("%s frame %d", in.Name(), in.Index)
		}
		frames[i], judged[i].input = r.prepare(frames[i], in), in
	}
	last := judged[len(judged)-1].input
	last.Warnings = slices.Concat(last.Warnings, notes)

	circuit, err := verify.CircuitFor(r.Design, frames)
	if err != nil {
		return nil, err
	}
	verdicts, err := v.Files(ctx, circuit, frames)
	for i, verdict := range verdicts {
		if refusal, ok := errors.AsType[*verify.Refusal](verdict.Err); ok && frames[i].Frame != nil {
			refusal.Reason = cli.AfterRecoding(circuit.Design, frames[i].Frame, refusal.Reason)
		}
		judged[i].verdict = verdict
	}
	return judged[unwanted:], err
}

// prepare returns a frame as it will be sent, and tells its input of it.
func (r *Request) prepare(f verify.StreamFrame, in *cli.Input) verify.StreamFrame {
	if f.Err != nil {
		f.View.Scale = r.Design.InputScale
		return f
	}
	in.Bytes, in.Warnings = len(f.Frame.Data), f.Frame.Warnings
	if err := cli.CheckHeld(f.Frame, jobmap.View{}, "verify"); err != nil { // the reference holds every coefficient
		return verify.StreamFrame{Err: err}
	}
	in.Advise(r.Design, f.Frame)
	f.View = r.Job.View(r.Design, in, f.Frame)
	if !r.Input.Recode || !in.NoteRecoding(r.Design.Form(), f.Frame) {
		return f
	}
	recoded, err := f.Frame.Recode()
	if err == nil {
		in.Warnings = recoded.Warnings
	}
	return verify.StreamFrame{Frame: recoded, Err: err, View: f.View, Recoded: true}
}
