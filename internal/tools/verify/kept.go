package verify

import (
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

const fixKeepTables = "set keep_tables = true, or add --keep-tables"

// checkKeptTables says why a decoder with keep_tables may not hold the tables that a frame leaves out.
func checkKeptTables(f StreamFrame) error {
	switch {
	case f.Frame.Displaced:
		return codes.Refuse(f.Frame, "this frame leaves out Huffman tables, and needs others than the last ones defined; "+
			"if it needs the standard ones, turn keep_tables off")
	case f.tablesMayDiffer && leavesOutTables(f.Frame):
		return codes.Refuse(f.Frame, "this frame leaves out tables, and with keep_tables an earlier frame's error or recoding can lose or spoil them; send the tables again")
	}
	return nil
}

func leavesOutTables(f *jpeg.Frame) bool {
	borrowed := func(table *jpeg.Table) bool { return table != nil && !slices.Contains(f.Tables, table) }
	return f.Inherits || lacksQuantiser(f) || slices.ContainsFunc(f.Scans, func(scan jpeg.Scan) bool {
		return slices.ContainsFunc(scan.Components, func(c jpeg.ScanComponent) bool { return borrowed(c.DC) || borrowed(c.AC) })
	})
}

func lacksQuantiser(f *jpeg.Frame) bool {
	return slices.ContainsFunc(f.Components, func(c jpeg.Component) bool { return c.Quant == nil })
}

// checkOnePass says why a standalone decoder cannot decode a frame that the core can.
func checkOnePass(c *design.Circuit, f *jpeg.Frame) error {
	err := rtlgen.CheckSelfContained(f)
	switch {
	case f.HeightFromDNL && c.Form().GivesPixels():
		return codes.Refuse(f, "a DNL segment gives this frame's height, and the pixel decoder needs it before the scan; add --recode to move it")
	case err == nil || f.HeightFromDNL:
		return err
	case c.KeepTables:
		return nil
	}
	return codes.Refuse(f, "this frame uses Huffman tables from earlier in the file; "+fixKeepTables)
}

// quantiserWarnings explains the hardware's warning of an undefined quantisation table.
func quantiserWarnings(c *design.Circuit, f *jpeg.Frame, got *Received) []string {
	if got.Warnings&sim.UndefinedQuantiser == 0 {
		return nil
	}
	warning := "the hardware warned that the frame uses a quantisation table which it has not defined"
	if f.Inherits && !c.KeepTables {
		warning += "; to take it from earlier in the file, " + fixKeepTables
	}
	return []string{warning}
}
