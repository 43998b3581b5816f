package main

import (
	"context"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/check"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/outfile"
	"github.com/tilthuff/tilthuff/internal/command/outfolder"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

type verifyCommand struct {
	Files   []string `arg:"" optional:"" name:"file" help:"JPEG, MJPEG, AVI or MPO files, folders of them, or - for standard input. With a code book: coded streams, or none for a random one."`
	Netlist bool     `help:"Check the Verilog and the iCE40 netlist in Verilator, instead of the VHDL."`
	RTL     string   `name:"rtl" placeholder:"DIR" help:"Check the VHDL in this folder, written by vhdlgen rtl with the same design and file."`
	Sink    string   `enum:"coefficient,symbol" default:"coefficient" help:"What follows the core in the pass without stalls: coefficient or symbol."`
	Seed    uint64   `default:"1" help:"Seed of the random stalls."`
	Coefs   string   `placeholder:"OUT" help:"Write the coefficients that the hardware decoded."`
	PPM     string   `name:"ppm" placeholder:"OUT" help:"With --pixels: write the pictures that the hardware decoded."`
	Count   uint32   `placeholder:"N" help:"With a code book: the symbols to decode (default: until the data ends)."`
	JSON    bool     `help:"Print one JSON document."`
	cli.ForceFlag
	designFlags
	cli.InputFlags
	cli.JobFlags
}

func (*verifyCommand) Help() string {
	return `Each frame runs twice: with steady streams, and with both stalling at random.
Every register and port is compared with the model on every clock, and the
output with the reference decoder. A difference gives exit code 1.

With --standalone, the frames of a file go in as bytes, back to back in one
simulation, and the geometry and quantisation tables are checked too.

With --pixels they go in likewise, and every pixel is compared with libjpeg-turbo's
formulas. The VHDL's run with stalls ends 5,000 clocks after a file's first pixel.

With --memory each frame is a job. In the run with stalls, nothing in memory is aligned.

Examples:

  vhdlgen verify photo.jpg
  vhdlgen verify --arch fast --netlist photo.jpg
  vhdlgen verify --standalone camera.mjpeg
  vhdlgen verify --pixels rgb --ppm photo.ppm photo.jpg
  vhdlgen verify --memory --scale 1/4 --orient exif photo.jpg
  vhdlgen verify --rtl core photo.jpg`
}

func (v *verifyCommand) verifier() (*verify.Verifier, error) {
	if v.Seed == 0 {
		return nil, cli.Usagef("--seed must be 1 or more")
	}
	verifier := &verify.Verifier{Seed: v.Seed, Netlist: v.Netlist, Layout: v.ChosenLayout()}
	if v.Sink == "symbol" {
		verifier.Sink = sim.SymbolSink
	}
	if v.RTL != "" {
		source, err := outfolder.Sources(v.RTL)
		if err != nil {
			return nil, cli.Usagef("--rtl: %w", err)
		}
		verifier.Edit = func(file rtlgen.File) ([]byte, error) {
			text, err := source(file)
			if err != nil {
				return nil, cli.Usagef("--rtl: %w", err)
			}
			return text, nil
		}
	}
	return verifier, tools.Require(verifier.Tools()...)
}

// checkFlags refuses those that the design's form has no use for.
func (v *verifyCommand) checkFlags(form design.Form) error {
	switch {
	case v.Count != 0 && (form.TakesJPEG() || len(v.Files) == 0):
		return cli.Usagef("--count needs a design with a codebook block, and a file")
	case !form.TakesJPEG():
		return cli.OnlyForJPEG(append(v.Given(), cli.Flag{Name: "--coefs", Given: v.Coefs != ""}, cli.Flag{Name: "--ppm", Given: v.PPM != ""})...)
	case len(v.Files) == 0:
		return cli.Usagef("name a JPEG file to decode, as in: vhdlgen verify photo.jpg")
	case v.Tables != "" && form != design.CoreForm:
		return cli.Usagef("--tables: this decoder sees only each frame's own bytes; leave out one of --tables and --%s", form)
	case v.Coefs != "" && form.GivesPixels():
		return cli.Usagef("--coefs: a %s design has no such output; leave it out", form)
	case v.PPM != "" && !form.GivesPixels():
		return cli.Usagef("--ppm: a %s design has no such output; leave it out, or add --pixels", form)
	case form != design.MemoryForm:
		return v.JobFlags.Refuse()
	}
	return nil
}

func (v *verifyCommand) Run(ctx context.Context, console *cli.Console) error {
	d, err := v.DesignFor(console, &v.JobFlags)
	if err == nil {
		err = v.checkFlags(d.Form())
	}
	if err != nil {
		return err
	}
	verifier, err := v.verifier()
	if err != nil {
		return err
	}
	defer verifier.Close()
	inputs, err := v.Open(v.Files...)
	if err != nil {
		return err
	}
	outputs := v.Outputs(console, append(inputs.Paths(), v.Config)...)
	defer outputs.Discard()
	log := check.Log{Console: console, JSON: v.JSON}
	log.Results, err = console.Create(outputs, v.JSON, cli.To(v.Coefs, outfile.Coefficients, &log.Coefs), cli.To(v.PPM, outfile.PPM, &log.PPM),
		cli.To(v.Raw, outfile.Raw, &log.Raw))
	if err != nil {
		return err
	}

	request := check.Request{Design: d, Files: v.Files, Input: v.InputFlags, Job: v.JobFlags, Count: v.Count}
	log.Progress = console.Progress("verifying", inputs.Size())
	err = request.Run(ctx, verifier, inputs, log.Add)
	if log.Progress.Close(); err == nil {
		err = log.Finish()
	}
	if err != nil {
		return err
	}
	return outputs.Commit(ctx)
}
