package rtlgen

import (
	"bytes"
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// coreParts are under hdl, in compile order.
var coreParts = []string{
	"jpeg/control", "jpeg/scan_registers", "jpeg/splitter", "jpeg/unstuffer", "jpeg/leftover_check", "jpeg/block_sequencer", "jpeg/base_store", "jpeg/block_end",
	"jpeg/symbol_tracker", "jpeg/converter", "jpeg/predictor", "jpeg/expander", "pair/pair_builder", "pair/lead_stage", "jpeg/core",
}

type coreForm struct{ jpegInput }

func (coreForm) entity() string { return "core" }

func (coreForm) flags(*design.Circuit) []string { return nil }

func (coreForm) sources(c *design.Circuit) ([]File, error) { return preloaded(c, coreParts) }

func (coreForm) wrappers() []wrapper {
	return []wrapper{{"axi", axiWrapper, func(c *design.Circuit) ([]File, error) {
		driver, err := cDriver(c)
		return append(driver, memImage(c)), err
	}}}
}

// testbench returns the core's testbench, its script for the sample, and
// the beats that the reference decoder expects.
func (coreForm) testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	var script, expected bytes.Buffer
	loaded := c.Preload.Image
	for i := range sample.Scans {
		scan := &sample.Scans[i]
		setup, err := c.Setup(sample, scan)
		if err != nil {
			return nil, err
		}
		if setup.Image != loaded {
			for address, word := range setup.Image.Words {
				fmt.Fprintln(&script, 1, address, word)
			}
			loaded = setup.Image
		}
		for address, value := range setup.Registers {
			fmt.Fprintln(&script, 2, address, value)
		}
		fmt.Fprintln(&script, 3, len(scan.Data))
		writeDecimalBytes(&script, scan.Data)
		if err := writeExpectedBeats(&expected, sample, scan, c.Expander); err != nil {
			return nil, err
		}
	}
	files, err := copyParts(c, []string{"bench/core_tb"})
	return append(files, File{c.Prefix + "_script.txt", script.Bytes()}, File{c.Prefix + "_expected.txt", expected.Bytes()}), err
}

func (coreForm) datasheet(c *design.Circuit, sample *jpeg.Frame) (File, error) {
	view := datasheetView{hostView: hostView{configView{c}}, Fields: wordFields(c), Slots: slotMaps(c)}
	options := sim.Options{Sink: sim.SymbolSink, Observe: func(clock *sim.Clock) {
		if view.FirstBeat == 0 && clock.Core.Outputs().OutValid {
			view.FirstBeat = clock.Number + 1
		}
	}}
	if c.Expander {
		options.Sink = sim.CoefficientSink
	}
	var err error
	if view.Run, err = sim.Run(context.Background(), c, sample, options); err != nil {
		return File{}, err
	}
	return render(datasheetName, "datasheet.md.tmpl", view)
}
