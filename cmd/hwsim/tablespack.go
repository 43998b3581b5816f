package main

import (
	"os"
	"reflect"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/outfile"
	"github.com/tilthuff/tilthuff/internal/textreport"
	"github.com/tilthuff/tilthuff/jpeg"
)

// pack puts the tables in a RAM as vhdlgen does, and tells each its place.
func (c *tablesCommand) pack(d design.Design, tables []textreport.Table) (*design.Circuit, error) {
	circuit, err := d.Build(c.sample(d, tables))
	if err != nil {
		return nil, err
	}
	for i, table := range tables {
		slot := slices.IndexFunc(circuit.Preload.Tables, func(held *jpeg.Table) bool { return reflect.DeepEqual(held, table.Table) })
		if slot >= 0 {
			tables[i].Image, tables[i].Slot = circuit.Preload.Image, slot
		}
	}
	return circuit, nil
}

// sample is the file's first frame if that is sequential and can be read again.
// Otherwise it is a scan that uses the first tables in the order listed.
func (c *tablesCommand) sample(d design.Design, tables []textreport.Table) *jpeg.Frame {
	if c.File == nil {
		return nil
	}
	if info, err := os.Stat(*c.File); err == nil && info.Mode().IsRegular() && *c.File != outfile.Standard {
		if inputs, err := new(cli.InputFlags).Open(*c.File); err == nil {
			if frame, err := inputs.First().Frame(); err == nil && frame.Process != jpeg.Progressive {
				return frame
			}
		}
	}
	slots := design.MaxTables
	if d.TableCount != 0 {
		slots = d.TableCount
	}
	scan := jpeg.Scan{MCUs: 1}
	for pair := range slices.Chunk(tables[:min(slots, len(tables))], 2) {
		scan.Components = append(scan.Components, jpeg.ScanComponent{Blocks: 1, DC: pair[0].Table, AC: pair[len(pair)-1].Table})
	}
	return &jpeg.Frame{Precision: 8, Scans: []jpeg.Scan{scan}}
}
