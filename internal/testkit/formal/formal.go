// Package formal proves properties of the generated core, pixel decoder and memory form with Yosys
// and z3. The properties are SystemVerilog around GHDL's netlist of the unchanged VHDL.
package formal

import (
	"bytes"
	"context"
	"embed"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
)

//go:embed properties
var properties embed.FS

// A Property names a file under properties.
type Property string

// The properties.
const (
	Hold         Property = "hold"
	OutputBuffer Property = "output_buffer"
	InputQueue   Property = "input_queue"
	PaperWindow  Property = "paper_window"
	FastWindow   Property = "fast_window"
	PixelHold    Property = "pixel_hold" // the only one of a pixel decoder
)

// The properties of the memory form.
const (
	ReadRules   Property = "read_rules"
	WriteRules  Property = "write_rules"
	SpanBound   Property = "span_bound" // without the cropper
	BoxBound    Property = "box_bound"  // with it
	StrobeBound Property = "strobe_bound"
	WorkBound   Property = "work_bound" // with the setting progressive
)

// A Subject is a circuit to be reasoned about.
type Subject struct {
	Circuit   *design.Circuit
	Verilog   rtlgen.File // from synth.Verilog
	QueueBits int         // if it is not design.QueueBits

	edit func(properties []byte) []byte // lets a test spoil the property files
}

// A Failure is a trace that breaks an assertion.
type Failure struct {
	// FromReset is false for a failed induction step, whose first state may be unreachable.
	FromReset bool
	Assertion string // its file and line
}

func (f *Failure) Error() string {
	if f.FromReset {
		return "a trace from reset breaks the assertion at " + f.Assertion
	}
	return "the induction step fails at " + f.Assertion + "; either the design is wrong or a lemma is missing"
}

// inductionDepth is how many clocks the induction step may look back.
func (s Subject) inductionDepth() int {
	if s.Circuit.Form() == design.MemoryForm {
		return 1
	}
	return 2
}

// Prove shows by induction that the property holds for ever, or returns a *Failure.
func (s Subject) Prove(ctx context.Context, property Property) error {
	depth := strconv.Itoa(s.inductionDepth() + 1)
	return s.solve(ctx, property, "", []string{"--presat", "-t", depth}, []string{"-i", "-t", strconv.Itoa(s.inductionDepth())})
}

// Refute returns a *Failure if the property itself, without its lemmas, can be
// broken within so many clocks of reset. It tries only some inputs, so nil proves nothing.
func (s Subject) Refute(ctx context.Context, property Property, clocks int) error {
	return s.solve(ctx, property, "-DREFUTE", []string{"-t", strconv.Itoa(clocks)})
}

// script drops the power-up values, and then frees some signals; each select fails
// if the step after it would find nothing to change. The check refuses a probe whose
// signal no longer exists. Without async2sync, write_smt2 leaves out the assertions
// from Yosys 0.38 on.
const script = `read_verilog %[1]s; proc; select -assert-any a:init; setattr -unset init; setattr -mod -unset keep_hierarchy
read_verilog -sv -formal -DCORE=%[2]s %[3]s %[4]s; hierarchy -check -top bench; proc
%[5]s; opt_clean; check -assert
async2sync; opt -keepdc -nodffe -nosdff; wreduce -keepdc; opt_clean -purge; setundef -undriven -anyseq; write_smt2 model.smt2`

// setting gives the bench, and the steps that flatten it and free its signals. In a core
// every RAM read may give any word. In a pixel decoder all parts but the last may give anything.
// In the memory form its freedParts may.
func (s Subject) setting() (bench, freeing string) {
	if s.Circuit.Form() == design.MemoryForm {
		for _, part := range s.freedParts() {
			freeing += fmt.Sprintf("select -assert-any t:*_%[1]s*; cutpoint t:*_%[1]s*; ", part)
		}
		return "dma_bench.sv", freeing + "flatten"
	}
	if s.Circuit.Form() == design.PixelForm {
		parts := fmt.Sprintf("%[1]s/t:%[2]s_* %[1]s/output_stage %%d", rtlgen.Top(s.Circuit), strings.ToLower(s.Circuit.Prefix))
		return "pixel_bench.sv", fmt.Sprintf("select -assert-any %[1]s; cutpoint %[1]s; flatten", parts)
	}
	return "bench.sv", "flatten; select -assert-any t:$memrd*; cutpoint t:$memrd*; delete t:$memwr* t:$meminit*"
}

// freedParts are those of the memory form that may give anything.
func (s Subject) freedParts() []string {
	parts := []string{"job_registers", "pixel_path", "block_ram"}
	if s.Circuit.Progressive {
		parts = append(parts, "work_reader", "work_queue")
	}
	if s.Circuit.Cropper {
		return append(parts, "pixel_locator", "pixel_placer")
	}
	return append(parts, "strip_packer")
}

var provedParts = regexp.MustCompile(`_(job_control|job_check|source_reader|metadata_skipper|line_walker|box_walker|burst_planner|burst_writer|work_writer)$`)

var module = regexp.MustCompile(`(?ms)^(module (\S+).*?\);).*?^endmodule`)

// netlist leaves only the ports of the parts that are freed, which Yosys would take long to read.
func (s Subject) netlist() rtlgen.File {
	file := s.Verilog
	var isProved func(name string) bool
	switch s.Circuit.Form() {
	case design.PixelForm:
		isProved = func(name string) bool { return strings.Contains(name, "_output_stage") }
	case design.MemoryForm:
		isProved = provedParts.MatchString
	default:
		return file
	}
	file.Data = module.ReplaceAllFunc(file.Data, func(text []byte) []byte {
		match := module.FindSubmatch(text)
		if name := string(match[2]); name == rtlgen.Top(s.Circuit) || isProved(name) {
			return text
		}
		return fmt.Appendf(nil, "%s\nendmodule", match[1])
	})
	return file
}

var failedAssertion = regexp.MustCompile(`Assert failed in bench: (\S+)`)

// checkModel refuses a model that any design would satisfy.
func checkModel(folder tools.Folder, property Property) error {
	model, err := os.ReadFile(folder.Path("model.smt2"))
	if err == nil && !bytes.Contains(model, []byte("\n; yosys-smt2-assert ")) {
		return fmt.Errorf("the model of %s holds no assertion, so it would prove nothing", property)
	}
	return err
}

func (s Subject) solve(ctx context.Context, property Property, defines string, runs ...[]string) error {
	files := []rtlgen.File{s.netlist(), s.parameters(), {Name: "property.sv", Data: fmt.Appendf(nil, "`include \"%s.sv\"\n", property)}}
	bench, freeing := s.setting()
	for _, name := range []string{bench, "stream.sv", "bursts.sv", "spans.sv", "sharing.sv", string(property) + ".sv"} {
		text, err := properties.ReadFile("properties/" + name)
		if err != nil {
			return err
		}
		if s.edit != nil {
			text = s.edit(text)
		}
		files = append(files, rtlgen.File{Name: name, Data: text})
	}
	folder, err := tools.NewFolder(files...)
	if err != nil {
		return err
	}
	defer folder.Remove()
	if _, err := folder.Run(ctx, "yosys", "-q", "-p", fmt.Sprintf(script, s.Verilog.Name, rtlgen.Top(s.Circuit), defines, bench, freeing)); err != nil {
		return err
	}
	if err := checkModel(folder, property); err != nil {
		return err
	}
	for _, args := range runs {
		output, err := folder.Run(ctx, "yosys-smtbmc", append(append([]string{"-s", "z3", "--unroll", "--logic", "QF_BV", "--noprogress"}, args...), "model.smt2")...)
		if match := failedAssertion.FindSubmatch(output); match != nil {
			return &Failure{FromReset: args[0] != "-i", Assertion: string(match[1])}
		}
		if err != nil {
			return err
		}
		if !bytes.Contains(output, []byte("Status: PASSED")) {
			return fmt.Errorf("yosys-smtbmc gave no verdict:\n%s", output)
		}
	}
	return nil
}
