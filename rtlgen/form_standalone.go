package rtlgen

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// standaloneParts are under hdl, in compile order.
var standaloneParts = []string{
	"standalone/input_stage", "standalone/marker_parser", "standalone/frame_header", "standalone/quant_reader",
	"standalone/huffman_store", "standalone/band_reader", "standalone/scan_header", "standalone/table_keeper", "standalone/table_builder", "standalone/mcu_counter",
	"standalone/scan_loader", "standalone/info_port", "standalone/standalone",
}

type standaloneForm struct{ coreForm }

func (standaloneForm) entity() string { return "standalone" }

func (standaloneForm) flags(*design.Circuit) []string { return []string{"--standalone"} }

// wrappers is none: the decoder builds its own tables, and needs no CPU.
func (standaloneForm) wrappers() []wrapper { return nil }

func (standaloneForm) datasheet(c *design.Circuit, _ *jpeg.Frame) (File, error) {
	return render(datasheetName, "standalone_datasheet.md.tmpl", configView{c})
}

// withBuilder is all the parts of a standalone decoder that follow its config_pkg.
func withBuilder(arch design.Arch) []string {
	return slices.Concat([]string{"standalone/tables_pkg"}, loopParts(arch), coreParts,
		[]string{"standalone/standard_pkg", "standalone/standalone_pkg", loops[arch].words}, standaloneParts)
}

func (standaloneForm) sources(c *design.Circuit) ([]File, error) {
	config, err := configPackage(c)
	if err != nil {
		return nil, err
	}
	parts, err := copyParts(c, []string{"common/logic_pkg"}, withBuilder(c.Arch))
	return append([]File{config}, parts...), err
}

// testbench returns the testbench, the sample's bytes, and the beats
// and geometry that package jpeg finds in them.
func (standaloneForm) testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	if err := CheckSelfContained(sample); err != nil {
		return nil, err
	}
	var input, expected, info bytes.Buffer
	writeDecimalBytes(&input, sample.Data)
	expect := func(kind sim.RecordKind, index, value int) { fmt.Fprintln(&info, int(kind)<<24|index<<16|value) }
	expect(sim.FrameStart, 0, 0)
	expect(sim.FramePrecision, 0, sample.Precision)
	expect(sim.FrameHeight, 0, sample.Height)
	expect(sim.FrameWidth, 0, sample.Width)
	expect(sim.FrameComponents, 0, len(sample.Components))
	for i, component := range sample.Components {
		expect(sim.ComponentID, i, component.ID)
	}
	for i := range sample.Scans {
		scan := &sample.Scans[i]
		for position, component := range scan.Components {
			expect(sim.ScanComponent, position, component.Index)
		}
		expect(sim.ScanStart, len(scan.Components), scan.MCUsWide)
		if err := writeExpectedBeats(&expected, sample, scan, c.Expander); err != nil {
			return nil, err
		}
	}
	expect(sim.FrameEnd, 0, 0)
	files, err := copyParts(c, []string{"bench/file_source", "bench/standalone_tb"})
	return append(files, File{c.Prefix + "_input.txt", input.Bytes()}, File{c.Prefix + "_expected.txt", expected.Bytes()},
		File{c.Prefix + "_info.txt", info.Bytes()}), err
}
