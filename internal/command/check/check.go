// Package check is the work of vhdlgen verify: it gives the verifier the frames of files, and tells what came of them.
package check

import (
	"context"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
)

// A Request is what vhdlgen verify was asked to do.
type Request struct {
	Design design.Design
	Files  []string
	Input  cli.InputFlags
	Job    cli.JobFlags
	Count  uint32 // of a code book's symbols; 0 for all
}

// Emit takes one verdict. Its error ends the run.
type Emit func(*cli.Input, verify.Verdict) error

// Run passes on a verdict for each frame or stream, in order. The inputs are the request's files.
func (r *Request) Run(ctx context.Context, v *verify.Verifier, inputs *cli.Inputs, emit Emit) error {
	switch r.Design.Form() {
	case design.CodebookForm:
		return r.codedStreams(ctx, v, emit)
	case design.CoreForm:
		return r.eachFrame(ctx, v, inputs, emit)
	}
	return r.wholeFiles(ctx, v, inputs, emit)
}

func (r *Request) eachFrame(ctx context.Context, v *verify.Verifier, inputs *cli.Inputs, emit Emit) error {
	return cli.Batch(ctx, inputs.Frames(), func(ctx context.Context, in *cli.Input) (verdict verify.Verdict) {
		circuit, frame, err := in.Build(r.Design)
		if err == nil {
			err = cli.CheckHeld(frame, jobmap.View{}, "verify")
		}
		if verdict.Err = err; err == nil {
			verdict.Report, verdict.Err = v.Frame(ctx, circuit, frame)
		}
		return verdict
	}, emit)
}

// codedStreams takes each file for a stream of the code book, or else makes a random one.
func (r *Request) codedStreams(ctx context.Context, v *verify.Verifier, emit Emit) error {
	circuit, err := r.Design.Build(nil)
	if err != nil {
		return err
	}
	check := func(in cli.Input, data []byte, count uint32, err error) error {
		var report *verify.Report
		if in.Bytes = len(data); err == nil {
			report, err = v.Coded(ctx, circuit, data, count)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		return emit(&in, verify.Verdict{Report: report, Err: err})
	}
	if len(r.Files) == 0 {
		data, count := verify.RandomStream(circuit.Codebook, v.Seed)
		return check(cli.Input{Label: "random symbols"}, data, count, nil)
	}
	for _, path := range r.Files {
		data, err := cli.ReadStream(path)
		if err := check(cli.Input{File: path}, data, r.Count, err); err != nil {
			return err
		}
	}
	return nil
}
