package main

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/jpeg"
)

// designFlags are the design flags of both tools, and the one that only hardware has.
type designFlags struct {
	cli.DesignFlags
	Standalone *bool `group:"Design" negatable:"" help:"Add the marker parser and table builder: whole files go in."`
}

// Design returns the file's design with the flags applied, checked.
func (f *designFlags) Design(console *cli.Console) (design.Design, error) {
	return f.DesignFor(console, &cli.JobFlags{})
}

// DesignFor is Design, with the logic that a job needs.
func (f *designFlags) DesignFor(console *cli.Console, job *cli.JobFlags) (design.Design, error) {
	d, err := f.DesignFlags.DesignFor(console, job)
	if err != nil || f.Standalone == nil {
		return d, err
	}
	d.Standalone = *f.Standalone
	return d, d.Validate()
}

// circuitFlags choose one circuit: a design, and the file whose tables it starts with.
type circuitFlags struct {
	designFlags
	cli.InputFlags
	File *string `arg:"" optional:"" help:"JPEG whose tables are preloaded (default: the standard tables)."`
}

// built is a circuit and what it was made from.
type built struct {
	circuit *design.Circuit
	sample  *jpeg.Frame // nil for the standard tables
	path    string      // of the sample's file, also if a folder was named
	inputs  []string    // every file that was read
}

func (f *circuitFlags) build(console *cli.Console) (*built, error) {
	d, err := f.Design(console)
	if err != nil {
		return nil, err
	}
	b := &built{inputs: []string{f.Config}}
	if f.File == nil {
		if f.Frame != nil || f.InputFlags.Tables != "" || f.Recode {
			return nil, cli.Usagef("--frame, --tables and --recode say how to read a file; name one")
		}
		b.circuit, err = d.Build(nil)
		return b, err
	}
	if *f.File == "" {
		return nil, cli.Usagef("the file's name is empty; name a JPEG, or leave it out for the standard tables")
	}
	if err := cli.CheckTakesFile(d, true); err != nil {
		return nil, err
	}
	inputs, err := f.OpenFor(d, *f.File)
	if err != nil {
		return nil, err
	}
	in := inputs.First()
	b.path, b.inputs = in.File, append(b.inputs, inputs.Paths()...)
	b.circuit, b.sample, err = in.Build(d)
	if err == nil {
		err = b.sample.Check()
	}
	console.Announce(in, nil)
	return b, in.Wrap(err)
}
