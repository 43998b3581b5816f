package sim_test

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/check"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A topLevel is an entity that users instantiate.
type topLevel struct {
	name, suffix string
	// plain has the defaults, and unusual has other widths and the optional parts.
	// Each runs in one architecture, which it may name.
	plain, unusual design.Design
	// wraps is set for a wrapper, which has a testbench only in Verilog, and no form in the verifier.
	wraps bool
	fault outputFault
}

// An outputFault is an edit of one VHDL file that makes some of the output's values wrong.
type outputFault struct {
	file string // after the prefix
	from *regexp.Regexp
	to   string
}

// wrongCoefficient flips a value's lowest bit wherever its sixth is set.
var wrongCoefficient = outputFault{"_core.vhd", regexp.MustCompile(`(m_axis_tdata +<= tdata_of\()(\w+)\);`), "$1$2(30 downto 1) & ($2(0) xor $2(5)));"}

// wrongPixel flips a pixel's lowest bit wherever its sixth is set.
var wrongPixel = outputFault{"_decoder.vhd", regexp.MustCompile(`(m_axis_tdata +<= std_logic_vector\()(\w+\.pixels)`), "$1$2(beat_pixels'high downto 1) & ($2(0) xor $2(5))"}

// wrongByte does the same to the lowest byte of a bus word.
var wrongByte = outputFault{"_dma.vhd", regexp.MustCompile(`(m_axi_wdata +<= std_logic_vector\()(\w+)`), "$1$2($2'high downto 1) & ($2(0) xor $2(5))"}

// topLevels lists the top of every form, and the wrappers. A new form also needs its row in scripts/debian13.sh.
func topLevels(t *testing.T) []topLevel {
	return []topLevel{
		{"core", "_core", design.Design{},
			design.Design{Tables: design.Fixed, Expander: true, Buffer: 33, Tuple: tablegen.Tuple{4, 4, 4, 4}, Prefix: "Jpeg_2"}, false, wrongCoefficient},
		{"wrapper", "_axi", design.Design{},
			design.Design{Precision: 12, TableCount: 7, RAMWords: 3000, Buffer: 2, Expander: true}, true, wrongCoefficient},
		{"standalone", "_standalone", design.Design{Standalone: true},
			design.Design{Standalone: true, Precision: 12, TableCount: 8, RAMWords: 3000, Buffer: 5, Expander: true}, false, wrongCoefficient},
		{"codebook", "_core", builtinDesign(t, "", "deflate-fixed", 0), randomBook(5), false, wrongCoefficient},
		{"pixels", "_decoder", design.Design{Pixels: design.RGB, Arch: design.Fast, MaxWidth: 370, MaxHeight: 3}, // its line buffer has three banks
			design.Design{Pixels: design.YCbCr, Arch: design.Paper, Order: design.MCUOrder, PixelsPerClock: 4, MaxWidth: 21, MaxHeight: 17, Prefix: "Jpeg_2"},
			false, wrongPixel},
		{"memory", "_dma", design.Design{Memory: true, Arch: design.Fast, MaxWidth: 19, MaxHeight: 9},
			design.Design{Memory: true, Arch: design.Paper, BusWidth: 128, Order: design.RasterOrder, PixelsPerClock: 2, MaxWidth: 21, MaxHeight: 17, Prefix: "Jpeg_2"},
			false, wrongByte},
	}
}

// scaledDesigns has, by the name of a top, a design with the scaler.
var scaledDesigns = map[string]design.Design{
	"pixels": {Pixels: design.Grey, Scaler: true, Arch: design.Fast, MaxWidth: 19, MaxHeight: 9},
	"memory": {Memory: true, Scaler: true, Arch: design.Fast, BusWidth: 32, MaxWidth: 19, MaxHeight: 9},
}

// pairedDesigns has one in architecture pair, with a wide input.
var pairedDesigns = map[string]design.Design{
	"core":       {Arch: design.Pair, InputBytes: 2},
	"wrapper":    {Arch: design.Pair, InputBytes: 4},
	"standalone": {Standalone: true, Arch: design.Pair, InputBytes: 4},
	"pixels":     {Pixels: design.Grey, Arch: design.Pair, InputBytes: 2, Order: design.MCUOrder, MaxWidth: 11, MaxHeight: 7},
	"memory":     {Memory: true, Arch: design.Pair, BusWidth: 32, MaxWidth: 11, MaxHeight: 7},
}

var progressiveDesigns = map[string]design.Design{
	"memory": {Memory: true, Progressive: true, Arch: design.Fast, MaxWidth: 61, MaxHeight: 45},
}

// A builtTop is a top in a folder written with --verilog.
type builtTop struct {
	topLevel
	*generated
	entity string
}

// registers are those that are compared with the model.
func (top builtTop) registers() []sim.Signal {
	entities, err := sim.Entities(top.circuit)
	if err != nil {
		top.t.Fatal(err)
	}
	return entities[slices.IndexFunc(entities, func(e sim.Entity) bool { return e.Name == top.entity })].Registers
}

// Any two of top, architecture and design come together at least once.
func TestEveryForm(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk")
	t.Parallel()
	for i, top := range topLevels(t) {
		for j, d := range []design.Design{top.plain, top.unusual, scaledDesigns[top.name], pairedDesigns[top.name], progressiveDesigns[top.name]} {
			variant := []string{"plain", "unusual", "scaled", "paired", "progressive"}[j]
			if j >= 2 && d.Arch == "" {
				continue
			}
			arch := cmp.Or(d.Arch, bothArchitectures[(i+j)%2])
			t.Run(top.name+"/"+string(arch)+"/"+variant, func(t *testing.T) {
				t.Parallel()
				d.Arch = arch
				g := generate(t, d, nil).withVerilog()
				check := func(name string, test func(*testing.T, builtTop)) {
					t.Run(name, func(t *testing.T) {
						own := *g
						own.t = t
						test(t, builtTop{top, &own, g.circuit.Prefix + top.suffix})
					})
				}
				check("flip-flops", listsItsFlipFlops)
				if g.circuit.Pixels != "" {
					check("memories", listsItsMemories)
				}
				check("Verilog", passesAsVerilog)
				if !top.wraps {
					check("VHDL", passesAsVHDL)
				}
				if variant == "plain" {
					check("wrong output", wrongOutputIsCaught) // last: it spoils the folder
				}
			})
		}
	}
}

func passesAsVHDL(t *testing.T, top builtTop) {
	for _, standard := range []string{"93", "08"} {
		// Anything but the verdict would be a warning.
		if output := top.run("make", "-s", "STD="+standard); !onlyPasses.MatchString(output) {
			t.Errorf("VHDL-%s:\n%s", standard, output)
		}
	}
	if top.circuit.Pixels != "" {
		top.checkSavedPicture("build/" + top.circuit.Prefix + "_picture.ppm")
	}
}

// wrongOutputIsCaught requires both shipped testbenches and the verifier to find the fault.
func wrongOutputIsCaught(t *testing.T, top builtTop) {
	testenv.Need(t, "iverilog")
	name := top.circuit.Prefix + top.fault.file
	wrong := top.fault.from.ReplaceAll(top.file(name), []byte(top.fault.to))
	if bytes.Equal(wrong, top.file(name)) {
		t.Fatalf("%s no longer has %s", name, top.fault.from)
	}
	top.put(rtlgen.File{Name: name, Data: wrong})
	// make must convert the VHDL again, even if the edit came in the same tick of the clock as the last conversion.
	top.run("rm", "-f", top.entity+".v", "build/"+top.entity+".v")
	mustFail := func(target string) {
		if output, err := top.try("make", "-s", target); err == nil || !regexp.MustCompile(`(beat|byte) \d+ is`).MatchString(output) {
			t.Errorf("make %s should find a wrong value, but gives %v:\n%s", target, err, output)
		}
	}
	if mustFail("verilog-" + top.entity); top.wraps {
		return
	}
	mustFail("test")

	request := &check.Request{Design: top.circuit.Design}
	if top.circuit.Form().TakesJPEG() {
		sample, err := rtlgen.Sample(top.circuit)
		if err != nil {
			t.Fatal(err)
		}
		top.put(rtlgen.File{Name: "sample.jpg", Data: sample.Data})
		request.Files = []string{top.folder.Path("sample.jpg")}
	}
	inputs, err := request.Input.Open(request.Files...)
	if err != nil {
		t.Fatal(err)
	}
	v := verify.Verifier{Sink: sim.SymbolSink, Seed: 1, Edit: func(file rtlgen.File) ([]byte, error) {
		if file.Name == name {
			return wrong, nil
		}
		return file.Data, nil
	}}
	err = request.Run(t.Context(), &v, inputs, func(_ *cli.Input, verdict verify.Verdict) error { return verdict.Err })
	if mismatch, found := errors.AsType[*cosim.Mismatch](err); !found || !strings.HasSuffix(mismatch.Signal, "data") {
		t.Errorf("the verifier should find wrong data, but gives %v", err)
	}
}

func (g *generated) withVerilog() *generated {
	g.t.Helper()
	netlists, err := synth.VerilogFiles(g.t.Context(), g.circuit)
	if err != nil {
		g.t.Fatal(err)
	}
	g.put(netlists...)
	g.files = append(g.files, netlists...)
	return g
}

func (top builtTop) netlist() rtlgen.File {
	return rtlgen.File{Name: top.entity + ".v", Data: top.file(top.entity + ".v")}
}
