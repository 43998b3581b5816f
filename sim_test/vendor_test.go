package sim_test

import (
	"fmt"
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// No vendor tool is at hand, so these commands stand in for theirs, and print each file that exists.
const vendorStubs = `proc show {path} { if {[file exists $path]} { puts [file tail $path] } }
proc add_files {option paths} { foreach path $paths { show $path } }
proc set_global_assignment {option kind path} { show $path }
set ::quartus(qip_path) [file normalize {a folder}]
source [file join {a folder} [lindex $argv 0]]
`

func TestVendorScriptsAddEverySource(t *testing.T) {
	testenv.Need(t, "tclsh")
	g := generate(t, design.Design{Prefix: "cam"}, nil)
	sources := tools.Names(g.sources())
	g.run("sh", "-c", `mkdir 'a folder' && mv cam* 'a folder'`)
	g.put(rtlgen.File{Name: "stubs.tcl", Data: []byte(vendorStubs)})
	for script, want := range map[string][]string{
		"cam.qip": sources, "cam_vivado.tcl": slices.Concat(sources, []string{"cam_core_vivado.vhd", "cam_axi_vivado.vhd"}),
	} {
		if got := strings.Fields(g.run("tclsh", "stubs.tcl", script)); !slices.Equal(got, want) {
			t.Errorf("%s adds %v, want %v", script, got, want)
		}
	}
}

func TestVivadoShellsFitTheirTops(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	for _, c := range []struct {
		design        design.Design
		entity, buses string
		more          string // that the shell has
	}{
		{design.Design{}, "core", "s_axis:m_axis", `aresetn : signal is "POLARITY ACTIVE_LOW"`},
		{design.Design{}, "axi", "s_axi:s_axis:m_axis", `irq : signal is "xilinx.com:signal:interrupt:1.0 irq INTERRUPT"`},
		{design.Design{}, "axi", "s_axi:s_axis:m_axis", `s_axi_wstrb : signal is "xilinx.com:interface:aximm:1.0 s_axi WSTRB"`},
		{builtinDesign(t, "", "deflate-fixed", 0), "core", "s_axis:m_axis", `aclk : signal is "xilinx.com:signal:clock:1.0 aclk CLK"`},
		{design.Design{Standalone: true}, "standalone", "s_axis:m_axis:m_info", `"xilinx.com:interface:axis:1.0 m_info TREADY"`},
		{design.Design{Pixels: design.Grey, Order: design.MCUOrder, MaxWidth: 8}, "decoder", "s_axis:m_axis", `"xilinx.com:interface:axis:1.0 m_axis TKEEP"`},
		{design.Design{Pixels: design.RGB, PixelsPerClock: 4, MaxWidth: 8}, "decoder", "s_axis:m_axis", "std_logic_vector(95 downto 0)"},
		{scaledDesigns["pixels"], "decoder", "s_axis:m_axis", "=> scale"},
		{design.Design{Memory: true, BusWidth: 64, MaxWidth: 8}, "dma", "s_axi:m_axi", `"xilinx.com:interface:aximm:1.0 m_axi ARCACHE"`},
	} {
		g, top := generate(t, c.design, nil), "tilthuff_"+c.entity
		shell := g.file(top + "_vivado.vhd")
		for _, want := range []string{"ASSOCIATED_BUSIF " + c.buses + ",", c.more} {
			if !strings.Contains(string(shell), want) {
				t.Errorf("the shell of %s lacks %s", top, want)
			}
		}
		// Types and directions are checked in analysis, and widths in elaboration.
		g.run("ghdl", slices.Concat([]string{"-a", "--std=93", "--warn-error"}, tools.Names(g.sources()), []string{top + "_vivado.vhd"})...)
		g.run("ghdl", "--elab-run", "--std=93", top+"_vivado", "--no-run")
	}
}

var portDeclaration = regexp.MustCompile(`(?m)^    (\w+) +: (in|out) +(std_logic(?:_vector)?)`)

// Names, directions and types are read from the text. The shells then hold the widths to the description.
func TestEachTopHasThePortsOfItsDescription(t *testing.T) {
	designs := slices.Collect(maps.Values(scaledDesigns))
	for _, level := range topLevels(t) {
		designs = append(designs, level.plain)
	}
	for _, d := range designs {
		g := generate(t, d, nil)
		entities, err := sim.Entities(g.circuit)
		if err != nil {
			t.Fatal(err)
		}
		for i, top := range ports.Of(g.circuit) {
			described, declared := []string{"aclk in std_logic"}, []string(nil)
			for _, port := range top.Ports {
				kind, _, _ := strings.Cut(port.Type(), "(")
				described = append(described, fmt.Sprint(port.Name, " ", port.Direction(), " ", kind))
				if !slices.ContainsFunc(entities[i].Ports, func(s sim.Signal) bool { return s.Name == port.Name }) {
					t.Errorf("the model of %s gives no value of %s", top.Name, port.Name)
				}
			}
			for _, match := range portDeclaration.FindAllSubmatch(g.file(top.Name+".vhd"), -1) {
				declared = append(declared, fmt.Sprintf("%s %s %s", match[1], match[2], match[3]))
			}
			slices.Sort(described)
			if slices.Sort(declared); !slices.Equal(declared, described) {
				t.Errorf("%s.vhd declares %v, but package ports has %v", top.Name, declared, described)
			}
			if !strings.Contains(string(g.file("DATASHEET.md")), top.Table()) {
				t.Errorf("the datasheet lacks the ports of %s", top.Name)
			}
		}
	}
}

func TestMakeCleanLeavesNothingOfGHDLsLLVMBackEnd(t *testing.T) {
	testenv.Need(t, "ghdl-llvm", "make")
	t.Parallel()
	ghdl, err := exec.LookPath("ghdl-llvm")
	if err != nil {
		t.Fatal(err)
	}
	g := generate(t, design.Design{Prefix: "Jpeg_2"}, nil)
	before := g.run("ls", "-A")
	g.run("make", "GHDL="+ghdl)
	g.run("make", "clean")
	if after := g.run("ls", "-A"); after != before {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}
}
