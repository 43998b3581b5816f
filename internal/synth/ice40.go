package synth

import (
	"context"
	"fmt"
	"os"

	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// mapCommand may skip the read-during-write logic because no RAM of ours is
// read at an address while that is written.
const mapCommand = "synth_ice40 -no-rw-check"

// Mapped is a design in iCE40 cells. Gates is simulated and JSON is placed;
// they are the same netlist.
type Mapped struct {
	Top   string
	Gates []rtlgen.File // the netlist in Verilog, then Yosys's models of the cells
	JSON  rtlgen.File
}

// MapICE40 runs Yosys on the Verilog of a design.
func MapICE40(ctx context.Context, top string, verilog rtlgen.File) (*Mapped, error) {
	folder, err := tools.NewFolder(verilog)
	if err != nil {
		return nil, err
	}
	defer folder.Remove()
	script := fmt.Sprintf("read_verilog %s; %s -top %s; write_json mapped.json; splitnets; opt_clean -purge; "+
		"write_verilog -noattr gates.v; write_file cells.v +/ice40/cells_sim.v", verilog.Name, mapCommand, top)
	if _, err := folder.Run(ctx, "yosys", "-q", "-p", script); err != nil {
		return nil, err
	}
	files := []rtlgen.File{{Name: "gates.v"}, {Name: "cells.v"}, {Name: "mapped.json"}}
	for i := range files {
		if files[i].Data, err = os.ReadFile(folder.Path(files[i].Name)); err != nil {
			return nil, err
		}
	}
	return &Mapped{Top: top, Gates: files[:2], JSON: files[2]}, nil
}
