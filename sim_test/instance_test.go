package sim_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/rtlgen"
)

var (
	vhdlPort    = regexp.MustCompile(`=> (\w+),? +-- (?:in|out) +(.*)`)
	verilogPort = regexp.MustCompile(`\((\w+)\),? +// (?:in|out)put(.*)`)
)

// pasted has each instantiation of the datasheet in a language, and the signals that its comments describe.
func pasted(g *generated, language string, port *regexp.Regexp, declaration string) (instances, signals []string) {
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(string(g.file("DATASHEET.md")), -1) {
		var declared strings.Builder
		for _, match := range port.FindAllStringSubmatch(block[1], -1) {
			fmt.Fprintf(&declared, declaration, match[1], match[2])
		}
		instances, signals = append(instances, block[1]), append(signals, declared.String())
	}
	return instances, signals
}

func TestDatasheetInstantiationsCompile(t *testing.T) {
	testenv.Need(t, "ghdl", "iverilog", "make")
	t.Parallel()
	for _, d := range []design.Design{
		{Arch: design.Pair, InputBytes: 2}, {Standalone: true}, {Pixels: design.Grey, Order: design.MCUOrder, Scaler: true}, {Memory: true},
		builtinDesign(t, design.Fast, "deflate-fixed", 0),
	} {
		t.Run(string(d.Form()), func(t *testing.T) {
			t.Parallel()
			g := generate(t, d, nil)
			tops, sources, _ := rtlgen.FolderSources(g.circuit)
			vhdl, signals := pasted(g, "vhdl", vhdlPort, "signal %s : %s;\n")
			verilog, wires := pasted(g, "verilog", verilogPort, "wire %[2]s %[1]s;\n")
			if len(vhdl) != len(tops) || len(verilog) != len(tops) {
				t.Fatalf("%d tops have %d and %d instantiations", len(tops), len(vhdl), len(verilog))
			}
			g.analyse(sources...)
			for i, top := range tops {
				g.put(rtlgen.File{Name: "mine.vhd", Data: fmt.Appendf(nil,
					"library ieee; use ieee.std_logic_1164.all; entity mine is end; architecture a of mine is\n%sbegin\n%send;", signals[i], vhdl[i])},
					rtlgen.File{Name: "mine.v", Data: fmt.Appendf(nil, "`default_nettype none\nmodule mine;\n%s%sendmodule\n`default_nettype wire\n", wires[i], verilog[i])})
				g.run("ghdl", "-a", "--std=93", "mine.vhd")
				g.run("ghdl", "--elab-run", "--std=93", "mine", "--stop-time=0ns")
				g.run("make", "build/"+top+".v")
				if said := g.run("iverilog", "-Wportbind", "-s", "mine", "-o", "mine.vvp", "mine.v", "build/"+top+".v"); said != "" {
					t.Errorf("%s: %s", top, said)
				}
			}
		})
	}
}
