package main

import (
	"context"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/outfolder"
	"github.com/tilthuff/tilthuff/rtlgen"
)

type ramCommand struct {
	folderFlags
	Format []string `anycase:"" placeholder:"NAME" help:"Formats to write, from the list above (default: all)."`
	circuitFlags
}

func (*ramCommand) Help() string {
	return `Formats:

  vhdl     VHDL package, as the core uses
  mem      $readmemh and Xilinx XPM
  coe      Xilinx block memory generator
  mif      Intel memory initialisation file
  hex      Intel HEX with word addresses, for Quartus
  lattice  Lattice memory file
  bin      raw little-endian words
  c        C header
  json     map of the word layout and base addresses
  listing  each word with its code, symbol or link

Architecture pair has the images of fast, and needs no other: its core builds the table of pairs itself.

Examples:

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
	spare, err := rtlgen.RAMImages(b.circuit)
	if err != nil {
		return err
	}
	if b.circuit.Arch == design.Pair {
		console.Notef("note: the table of pairs needs no image, since the core builds it from these words")
	}
	return r.write(ctx, console, b, outfolder.Update{Command: outfolder.RAM, Files: files, Spare: spare})
}
