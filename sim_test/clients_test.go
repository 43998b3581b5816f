//go:build clients

// These tests need Python packages, so scripts/clients.sh runs them and go test alone does not.

package sim_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// forEachForm runs a test on a folder of each form. The pixel decoder's design is the caller's.
func forEachForm(t *testing.T, pixels design.Design, test func(*generated)) {
	t.Parallel()
	for name, d := range map[string]design.Design{
		"pixels": pixels, "core": {Prefix: "Jpeg_2"}, "standalone": {Standalone: true}, "codebook": builtinDesign(t, "", "deflate-fixed", 0),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(generate(t, d, nil).withVerilog())
		})
	}
}

var smallestPixels = design.Design{Pixels: design.Grey, Order: design.MCUOrder, MaxWidth: 19, MaxHeight: 9}

// outerCore is a user's core that depends on the folder's, given its prefix, the prefix
// in lower case, and the lines of the user's own testbench files.
const outerCore = `CAPI=2:
name: ::outer:0

filesets:
  decoder:
    depend: ["tilthuff:jpeg:%s"]
  board:
    files: [outer.v: {file_type: verilogSource}]
  bench:
    file_type: vhdlSource
    files:%[3]s
      - outer_tb.vhd

targets:
  sim:
    flow: sim
    flow_options: {tool: ghdl}
    filesets: [decoder, bench]
    toplevel: outer_tb
  ice40:
    flags: {%[2]s_verilog: true}
    flow: icestorm
    flow_options:
      yosys_synth_options: [-no-rw-check]
      nextpnr_options: [--hx8k, --package, ct256, --seed, "1"]
    filesets: [decoder, board]
    toplevel: outer
`

// putOuterCore adds a core with an entity around the shipped testbench, and a module around the top.
func (g *generated) putOuterCore() {
	entities, err := sim.Entities(g.circuit)
	if err != nil {
		g.t.Fatal(err)
	}
	top := entities[0].Name
	ports, connections := "input aclk", ".aclk(aclk)"
	for _, port := range entities[0].Ports {
		ports += fmt.Sprintf(", %s [%d:0] %s", map[bool]string{true: "input", false: "output"}[port.Input], port.Bits-1, port.Name)
		connections += fmt.Sprintf(", .%s(%[1]s)", port.Name)
	}
	bench := regexp.MustCompile(`(?s)\n  bench:.*?files:(.*?)\n\n`).FindSubmatch(g.file(g.circuit.Prefix + ".core"))[1]
	g.put(rtlgen.File{Name: "outer.core", Data: fmt.Appendf(nil, outerCore, g.circuit.Prefix, strings.ToLower(g.circuit.Prefix), bench)},
		rtlgen.File{Name: "outer.v", Data: fmt.Appendf(nil, "module outer(%s);\n  %s inner(%s);\nendmodule\n", ports, top, connections)},
		rtlgen.File{Name: "outer_tb.vhd", Data: fmt.Appendf(nil, "entity outer_tb is end;\narchitecture a of outer_tb is begin inner : entity work.%s_tb; end;\n", top)})
}

// fusesoc keeps away from the user's own libraries and cache.
func (g *generated) fusesoc(target, core string) (string, error) {
	g.put(rtlgen.File{Name: "fusesoc.conf", Data: []byte("[main]\ncache_root = build/cache\nlibrary_root = build/libraries\n")})
	return g.try("fusesoc", "--config", "fusesoc.conf", "--cores-root", ".", "run", "--work-root", "build/"+target, "--clean", "--target", target, core)
}

func TestClientFuseSoC(t *testing.T) {
	testenv.Need(t, "fusesoc", "ghdl", "make", "yosys", "nextpnr-ice40", "icepack")
	forEachForm(t, smallestPixels, func(g *generated) {
		g.putOuterCore()
		own := "tilthuff:jpeg:" + g.circuit.Prefix
		for _, core := range []string{own, "outer"} {
			if output, err := g.fusesoc("sim", core); err != nil || !strings.Contains(output, "PASS: ") {
				g.t.Errorf("simulating %s: %v\n%s", core, err, output)
			}
		}
		if output, err := g.fusesoc("ice40", "outer"); err != nil {
			g.t.Fatalf("building: %v\n%s", err, output)
		}
		usesRAM := regexp.MustCompile(`ICESTORM_RAM: +[1-9]`)
		if len(g.file("build/ice40/outer_0.bin")) == 0 || !usesRAM.Match(g.file("build/ice40/next.log")) {
			g.t.Error("the bitstream has no decoder")
		}
		g.spoilABeat()
		if output, err := g.fusesoc("sim", own); err == nil || !strings.Contains(output, "beat 100 is") {
			g.t.Errorf("a wrong beat gives %v:\n%s", err, output)
		}
	})
}

func TestClientFuseSoCSimulatesTheMemoryForm(t *testing.T) {
	testenv.Need(t, "fusesoc", "ghdl", "make")
	t.Parallel()
	if output, err := generate(t, scaledDesigns["memory"], nil).fusesoc("sim", "tilthuff:jpeg:tilthuff"); err != nil || !strings.Contains(output, "PASS: ") {
		t.Errorf("%v\n%s", err, output)
	}
}

func (g *generated) spoilABeat() {
	name := g.circuit.Prefix + "_expected.txt"
	lines := withField(100, 0, "12345")(strings.Split(string(g.file(name)), "\n"))
	g.put(rtlgen.File{Name: name, Data: []byte(strings.Join(lines, "\n"))})
}

// cocotbPasses requires the test of every top to run and pass.
func (g *generated) cocotbPasses(settings ...string) {
	g.t.Helper()
	tops, _, err := rtlgen.FolderSources(g.circuit)
	if output := g.run("make", append(settings, "-s", "cocotb")...); err != nil || strings.Count(output, "TESTS=1 PASS=1") != len(tops) {
		g.t.Errorf("%v: %v\n%s", settings, err, output)
	}
	if g.circuit.Pixels != "" {
		g.checkSavedPicture("build/" + g.circuit.Prefix + "_cocotb_picture.ppm")
	}
}

func TestClientCocotb(t *testing.T) {
	testenv.Need(t, "cocotb-config", "ghdl", "make", "iverilog")
	forEachForm(t, design.Design{Pixels: design.RGB, PixelsPerClock: 2, MaxWidth: 21, MaxHeight: 17}, cocotbChecksTheOutput)
}

// The memory form is not one of forEachForm's, since its ports fit no iCE40.
func TestClientCocotbRunsJobsInAnAxiRam(t *testing.T) {
	testenv.Need(t, "cocotb-config", "ghdl", "make", "iverilog")
	t.Parallel()
	cocotbChecksTheOutput(generate(t, design.Design{Memory: true, BusWidth: 64, MaxWidth: 21, MaxHeight: 17}, nil).withVerilog())
}

func cocotbChecksTheOutput(g *generated) {
	before := g.run("ls", "-A")
	g.cocotbPasses()
	g.cocotbPasses("SIM=icarus")
	g.spoilABeat()
	tops, _, _ := rtlgen.FolderSources(g.circuit)
	if output, err := g.try("make", "-sk", "cocotb"); err == nil || strings.Count(output, "TESTS=1 PASS=0") != len(tops) ||
		!strings.Contains(output, "are not the reference decoder's") {
		g.t.Errorf("a wrong beat gives %v:\n%s", err, output)
	}
	if g.run("make", "clean"); g.run("ls", "-A") != before {
		g.t.Error("make clean leaves files")
	}
}

func TestClientCocotbScales(t *testing.T) {
	testenv.Need(t, "cocotb-config", "ghdl", "make")
	t.Parallel()
	generate(t, design.Design{Pixels: design.Grey, Order: design.MCUOrder, Scaler: true, PixelsPerClock: 4, MaxWidth: 21, MaxHeight: 9}, nil).cocotbPasses()
	generate(t, scaledDesigns["memory"], nil).cocotbPasses()
}

func TestClientCocotbLoadsTables(t *testing.T) {
	testenv.Need(t, "cocotb-config", "ghdl", "make")
	t.Parallel()
	generateWithChangingTables(t).cocotbPasses()
}

func TestClientCocotbSavesAUsersPictureInEachFormat(t *testing.T) {
	testenv.Need(t, "cocotb-config", "ghdl", "make")
	t.Parallel()
	for _, format := range []design.PixelFormat{design.RGB565, design.YCbCr, design.Grey} {
		g := generate(t, design.Design{Pixels: format, Order: design.MCUOrder, MaxWidth: 19, MaxHeight: 9}, nil)
		g.put(rtlgen.File{Name: "my photo.jpg", Data: g.sample().Data})
		g.spoilABeat() // which must not matter
		g.cocotbPasses("JPEG=my photo.jpg")
	}
}
