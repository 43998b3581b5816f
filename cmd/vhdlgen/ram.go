package main

import (
	"context"

	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/rtlgen"
)

type ramCommand struct {
	folderFlags
	Format []string `placeholder:"NAME" help:"Formats to write (default: all)."`
	circuitFlags
}

func (*ramCommand) Help() string {
	return `Examples:

  vhdlgen ram -o images photo.jpg
  vhdlgen ram -o images --format vhdl,mem`
}

func (r *ramCommand) Run(ctx context.Context, console *cli.Console) error {
	b, err := r.build(console)
	if err != nil {
		return err
	}
	files, err := rtlgen.RAMImages(b.circuit, r.Format...)
	if err != nil {
		return cli.Usagef("--format: %v", err)
	}
	return r.write(ctx, console, b, files)
}
