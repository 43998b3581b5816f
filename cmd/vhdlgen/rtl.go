package main

import (
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/outfolder"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// slowPicture is the most pixels of a testbench that is worth waiting for.
const slowPicture = 640 * 480

type rtlCommand struct {
	folderFlags
	Verilog bool `group:"Output" help:"Also write each top as a Verilog netlist (needs GHDL and awk)."`
	circuitFlags
}

func (*rtlCommand) Help() string {
	return `The folder needs no Go: run its testbench with make, and read DATASHEET.md.

Examples:

  vhdlgen rtl -o core
  vhdlgen rtl -o core --arch fast --verilog photo.jpg
  vhdlgen rtl -o core --standalone
  vhdlgen rtl -o decoder --pixels rgb --max-width 1920
  vhdlgen rtl -o peripheral --memory --bus-width 64
  vhdlgen rtl -o core --config design.hcl`
}

func (r *rtlCommand) Run(ctx context.Context, console *cli.Console) error {
	b, err := r.build(console)
	if err != nil {
		return err
	}
	files, err := rtlgen.Project(b.circuit, b.sample)
	if err != nil {
		return err
	}
	if b.circuit.Form().GivesPixels() && b.sample != nil && b.sample.Width*b.sample.Height > slowPicture {
		console.Notef("%s: the testbench decodes all of this picture, which takes a simulator many minutes; for a quick one, name no file and set --max-width", cli.FileName(b.path))
	}
	if r.Verilog {
		verilog, err := synth.VerilogFiles(ctx, b.circuit)
		if err != nil {
			return err
		}
		files = append(files, verilog...)
	}
	if err := r.origin(b).Cite(b.circuit, files); err != nil {
		return err
	}
	return r.write(ctx, console, b, outfolder.Update{Command: outfolder.RTL, Files: files})
}

// origin is all that shapes the folder besides the design.
func (r *rtlCommand) origin(b *built) rtlgen.Origin {
	origin := rtlgen.Origin{Sample: b.path, Tables: r.InputFlags.Tables, Config: r.Config}
	if r.Verilog {
		origin.Flags = append(origin.Flags, "--verilog")
	}
	if r.Recode {
		origin.Flags = append(origin.Flags, "--recode")
	}
	if r.Frame != nil {
		origin.Flags = append(origin.Flags, fmt.Sprint("--frame ", *r.Frame))
	}
	return origin
}
