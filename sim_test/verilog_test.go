package sim_test

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/rtlgen"
)

var onlyPasses = regexp.MustCompile(`^(PASS: [1-9]\d* (beats|bytes) as expected(; the picture is \S+)?\n)+$`)

func passesAsVerilog(t *testing.T, top builtTop) {
	testenv.Need(t, "verilator", "iverilog")
	netlist := top.netlist()
	// GHDL=false shows that the folder's netlists need no GHDL.
	if output := top.run("make", "-s", "GHDL=false", "verilog-"+top.entity); !onlyPasses.MatchString(output) {
		t.Errorf("Icarus:\n%s", output)
	}
	if top.circuit.Pixels != "" {
		top.checkSavedPicture("build/" + top.circuit.Prefix + "_netlist_picture.ppm")
	}
	if output := top.run("make", "GHDL=false", "lint-"+top.entity); !strings.Contains(output, "verilator --lint-only "+netlist.Name+"\n") ||
		strings.Contains(output, "%Warning") || bytes.Contains(netlist.Data, []byte("lint_off")) {
		t.Errorf("want a plain lint, with no warning and no waiver:\n%s", output)
	}
	kept := map[design.Arch]int{design.Paper: 1, design.Fast: 2, design.Pair: 2}[top.circuit.Arch]
	if top.circuit.Codebook != nil {
		kept-- // it has no block_end
	}
	if got := bytes.Count(netlist.Data, []byte(`(* keep_hierarchy = "yes" *)`)); got != kept {
		t.Errorf("%d modules are mapped alone, want %d", got, kept)
	}
	if top.run("make", "build/"+netlist.Name); !bytes.Equal(top.file("build/"+netlist.Name), netlist.Data) {
		t.Error("the Makefile's netlist differs from that of --verilog")
	}
}

// generateWithChangingTables is a core whose script loads tables between scans.
func generateWithChangingTables(t *testing.T) *generated {
	g := generate(t, design.Design{}, parseSample(t, jpegenc.Random(7, jpegenc.Options{MaxSide: 24}).Data))
	if !bytes.Contains(g.file("tilthuff_script.txt"), []byte("\n1 0 ")) {
		t.Fatal("the sample no longer changes its tables between scans; choose another")
	}
	return g
}

func TestVerilogTestbenchesLoadTablesAndNeedNoNetlist(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk", "iverilog")
	t.Parallel()
	g := generateWithChangingTables(t)
	output := g.run("make", "-s", "verilog")
	if strings.Count(output, "PASS: ") != 2 || !strings.Contains(output, "tilthuff_axi: Constants written as text, now numbers: nothing to patch") {
		t.Error(output)
	}
}

// A benchFault changes the lines of a testbench's data file, if it has that file.
type benchFault struct {
	file, complaint string
	change          func(lines []string) []string
}

var benchFaults = []benchFault{
	{"_expected.txt", "beat 100 is", withField(100, 0, "12345")},
	{"_expected.txt", "with tlast 1", withField(100, -1, "1")},
	{"_expected.txt", "more beats than expected", func(l []string) []string { return l[:100] }},
	{"_expected.txt", "the output stopped", func(l []string) []string { return append(l, l[0]) }},
	{"_info.txt", "an info record is", func(l []string) []string { return slices.Replace(l, 2, 3, "12345") }},
	{"_script.txt", "ends too soon", func(l []string) []string { return l[:len(l)-1] }},
}

// memoryFaults are for a testbench that compares a memory, and not a stream.
var memoryFaults = []benchFault{
	{"_expected.txt", "byte 0 is", withField(0, 0, "0")}, // a guard byte
	{"_expected.txt", "ends too soon", func(l []string) []string { return l[:len(l)-1] }},
	{"_jobs.txt", "the job's error is", withField(2, 3, "1")},
	{"_jobs.txt", "SIZE is not", withField(0, 4, "1")},
	{"_jobs.txt", "outside the memory", withField(1, 0, "1000000")},
}

// withField changes one number of a line. A negative field counts from the end.
func withField(line, field int, value string) func([]string) []string {
	return func(lines []string) []string {
		fields := strings.Fields(lines[line])
		fields[(field+len(fields))%len(fields)] = value
		return slices.Replace(lines, line, line+1, strings.Join(fields, " "))
	}
}

// mustFailWith requires each make target to complain while a file has other text.
func (g *generated) mustFailWith(name, text, complaint string, targets ...string) {
	g.t.Helper()
	defer g.put(rtlgen.File{Name: name, Data: g.file(name)})
	g.put(rtlgen.File{Name: name, Data: []byte(text)})
	for _, target := range targets {
		if output, err := g.try("make", "-s", target); err == nil || !strings.Contains(output, complaint) {
			g.t.Errorf("make %s should fail with %q, but gives %v:\n%s", target, complaint, err, output)
		}
	}
}

func (g *generated) mustCatch(fault benchFault, targets ...string) {
	g.t.Helper()
	name := g.circuit.Prefix + fault.file
	lines := strings.Split(strings.TrimSpace(string(g.file(name))), "\n")
	g.mustFailWith(name, strings.Join(fault.change(lines), "\n"), fault.complaint, targets...)
}

func TestSlowEveryVerilogTestbenchCanFail(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "iverilog")
	t.Parallel()
	for _, top := range topLevels(t) {
		t.Run(top.name, func(t *testing.T) {
			t.Parallel()
			g := generate(t, top.plain, nil).withVerilog()
			entity := g.circuit.Prefix + top.suffix
			mustFail := func(name, text, complaint string) { g.mustFailWith(name, text, complaint, "verilog-"+entity) }
			faults, unknowns := benchFaults, map[string]string{"m_axis_tdata": "beat 0 is x", "m_axis_tvalid": "tvalid is x"}
			if g.circuit.Memory {
				faults, unknowns = memoryFaults, map[string]string{"m_axi_wdata": "is x, expected", "m_axi_wvalid": "a valid is x", "m_axi_wlast": "wlast does not"}
			}
			for _, fault := range faults {
				if slices.ContainsFunc(g.files, func(f rtlgen.File) bool { return f.Name == g.circuit.Prefix+fault.file }) {
					g.mustCatch(fault, "verilog-"+entity)
				}
			}
			for port, complaint := range unknowns {
				driver := regexp.MustCompile(`(?s)(module ` + entity + `\n.*?assign ` + port + ` = )[^;]*`) // the top's own
				mustFail(entity+".v", driver.ReplaceAllString(string(g.file(entity+".v")), "${1}'bx"), complaint)
			}
			heldInReset := strings.NewReplacer(".aresetn(aresetn)", ".aresetn(1'b0)", "#(PATIENCE)", "#(1000)")
			mustFail(entity+"_tb.v", heldInReset.Replace(string(g.file(entity+"_tb.v"))), "the decoder has stopped")
		})
	}
}

func TestNetlistsShareAProject(t *testing.T) {
	testenv.Need(t, "ghdl", "iverilog")
	t.Parallel()
	// The wrapper of the first has a core inside, and so might have had a module a_axi_core.
	g := generate(t, design.Design{Prefix: "a", Tables: design.Fixed}, nil).withVerilog()
	g.put(generate(t, design.Design{Prefix: "a_axi", Arch: design.Fast, Expander: true}, nil).withVerilog().files...)
	for _, top := range []string{"a_core", "a_axi", "a_axi_core", "a_axi_axi"} {
		if output := g.run("sh", "-c", "iverilog -s "+top+"_tb -o all.vvp *.v && vvp -n all.vvp"); !onlyPasses.MatchString(output) {
			t.Errorf("%s:\n%s", top, output)
		}
	}
}

func TestANetThatGHDLDeclaresTwiceIsRefused(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk")
	t.Parallel()
	source := rtlgen.File{Name: "twice.vhd", Data: []byte(`entity part is port (a : in bit; y : out bit); end;
architecture a of part is begin y <= not a; end;
entity twice is port (a : in bit; y : out bit); end;
architecture a of twice is
  signal one_y : bit := '0';
begin
  one : entity work.part port map (a, one_y);
  y <= one_y;
end;`)}
	const complaint = "declares one_y twice in twice"
	if _, err := synth.Verilog(t.Context(), "twice", []rtlgen.File{source}); err == nil || !strings.Contains(err.Error(), complaint) {
		t.Errorf("synth.Verilog gives %v", err)
	}
	g := generate(t, design.Design{}, nil)
	g.put(source)
	if output, err := g.try("make", "SOURCES=twice.vhd", "build/twice.v"); err == nil || !strings.Contains(output, complaint) {
		t.Errorf("make gives %v:\n%s", err, output)
	}
}
