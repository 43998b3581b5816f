package synth

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"os"
	"path"
	"regexp"
	"text/template"

	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
)

//go:embed ecp5_cells.v.tmpl
var ecp5Cells string

// Mapped is a design in a device's cells. Gates is simulated and JSON is placed;
// they are the same netlist.
type Mapped struct {
	Device Device
	Top    string
	Gates  []rtlgen.File // the netlist in Verilog, then the models of the cells; nil if the device is AreaOnly
	JSON   rtlgen.File
}

// Map runs Yosys on the Verilog of a design.
func (d Device) Map(ctx context.Context, top string, verilog rtlgen.File) (*Mapped, error) {
	folder, err := tools.NewFolder(verilog)
	if err != nil {
		return nil, err
	}
	defer folder.Remove()
	script := fmt.Sprintf("read_verilog %s; %s -top %s; write_json mapped.json; ", verilog.Name, d.mapCommand, top)
	files := []rtlgen.File{{Name: "mapped.json"}}
	if d.AreaOnly == "" {
		script += d.writeGates()
		files = append(files, rtlgen.File{Name: "gates.v"}, rtlgen.File{Name: "cells.v"})
	}
	if _, err := folder.Run(ctx, d.Yosys, "-q", "-p", script); err != nil {
		return nil, err
	}
	for i := range files {
		if files[i].Data, err = os.ReadFile(folder.Path(files[i].Name)); err != nil {
			return nil, err
		}
	}
	mapped := &Mapped{Device: d, Top: top, JSON: files[0]}
	if d.AreaOnly != "" {
		return mapped, nil
	}
	mapped.Gates = files[1:]
	cells := &mapped.Gates[1]
	if cells.Data, err = withIncludes(ctx, folder, path.Dir(d.cellModels), cells.Data); err != nil {
		return nil, err
	}
	cells.Data, err = d.withOwnModels(cells.Data)
	return mapped, err
}

// writeGates is the Yosys commands that write the netlist and the library for a simulator.
func (d Device) writeGates() string {
	script := "splitnets; opt_clean -purge; "
	for _, cell := range d.ownModels {
		script += fmt.Sprintf("chtype -map %s %[1]s_model; ", cell)
	}
	return script + "write_verilog -noattr gates.v; write_file cells.v " + d.cellModels
}

var includeLine = regexp.MustCompile("^`include \"([\\w.]+)\"")

// withIncludes makes a file of Yosys's library stand alone, since a simulator
// cannot reach the files that it includes from dir. Only Yosys knows where that is.
func withIncludes(ctx context.Context, folder tools.Folder, dir string, library []byte) (whole []byte, err error) {
	for text := range bytes.Lines(library) {
		if match := includeLine.FindSubmatch(text); match != nil {
			if _, err := folder.Run(ctx, "yosys", "-q", "-p", "write_file included.v "+path.Join(dir, string(match[1]))); err != nil {
				return nil, err
			}
			if text, err = os.ReadFile(folder.Path("included.v")); err != nil {
				return nil, err
			}
			if text, err = withIncludes(ctx, folder, dir, append(text, '\n')); err != nil {
				return nil, err
			}
		}
		whole = append(whole, text...)
	}
	return whole, nil
}

var cellFunctions = template.FuncMap{
	"pins":  pins,
	"list":  func(items ...string) []string { return items },
	"minus": func(a, b int) int { return a - b },
}

// withOwnModels completes Yosys's library of cells.
func (d Device) withOwnModels(library []byte) ([]byte, error) {
	t, err := template.New("cells").Funcs(cellFunctions).Parse(d.cellsTemplate)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = t.Execute(&text, nil)
	return append(text.Bytes(), library...), err
}

// pins lists the single pins of a bus, the highest first.
func pins(bus string, count int) string {
	list := bus + "0"
	for i := 1; i < count; i++ {
		list = fmt.Sprintf("%s%d, %s", bus, i, list)
	}
	return list
}
