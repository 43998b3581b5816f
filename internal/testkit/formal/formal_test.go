package formal

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/tablegen"
)

// An edit replaces text that must occur exactly once in a part.
type edit struct{ part, old, new string }

func subject(t *testing.T, d design.Design, edits ...edit) Subject {
	t.Helper()
	testenv.Need(t, "ghdl", "yosys", "yosys-smtbmc", "z3")
	c, err := d.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	sources, err := rtlgen.Sources(c)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range edits {
		matches := 0
		for i, file := range sources {
			if file.Name == "tilthuff_"+e.part+".vhd" {
				matches = bytes.Count(file.Data, []byte(e.old))
				sources[i].Data = bytes.ReplaceAll(file.Data, []byte(e.old), []byte(e.new))
			}
		}
		if matches != 1 {
			t.Fatalf("%q occurs %d times in %s; bring this test's edit up to date", e.old, matches, e.part)
		}
	}
	verilog, err := synth.Verilog(t.Context(), rtlgen.Top(c), sources)
	if err != nil {
		t.Fatal(err)
	}
	return Subject{Circuit: c, Verilog: verilog}
}

func TestSlowProofs(t *testing.T) {
	for name, d := range map[string]design.Design{
		"paper":          {},
		"paper expander": {Expander: true, Tuple: tablegen.Tuple{4, 9, 3}, Precision: 12, Buffer: 5},
		"fast":           {Arch: design.Fast},
		"fast expander":  {Arch: design.Fast, Expander: true, Tuple: tablegen.Tuple{4, 9, 3}, Precision: 12, Buffer: 2},
		"pair":           {Arch: design.Pair},
		"pair wide":      {Arch: design.Pair, InputBytes: 4},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, window := subject(t, d), FastWindow
			if s.Circuit.Arch == design.Paper {
				window = PaperWindow
			}
			for _, property := range []Property{Hold, OutputBuffer, InputQueue, window} {
				t.Run(string(property), func(t *testing.T) {
					if err := s.Prove(t.Context(), property); err != nil {
						t.Error(err)
					}
				})
			}
		})
	}
}

func TestPixelsHold(t *testing.T) {
	for _, d := range []design.Design{{Pixels: design.RGB, PixelsPerClock: 2, MaxWidth: 16}, {Pixels: design.Grey, Order: design.MCUOrder}} {
		t.Run(string(d.Pixels), func(t *testing.T) {
			t.Parallel()
			if err := subject(t, d).Prove(t.Context(), PixelHold); err != nil {
				t.Error(err)
			}
		})
	}
}

// A short queue lets a trace fill it in a few clocks.
const shortQueueBits = 3

var shortQueue = edit{"config_pkg", fmt.Sprintf("queue_bits          : positive := %d;", design.QueueBits),
	fmt.Sprintf("queue_bits : positive := %d;", shortQueueBits)}

// Every RAM read may give any word, so a trace need not wait for the pairs to be built.
var noBuilding = edit{"pair_builder", "building    <= begins;", "building <= '0';"}

func TestSlowBrokenDesignsFail(t *testing.T) {
	paper, fast := design.Design{Buffer: 2}, design.Design{Arch: design.Fast, Buffer: 2}
	pixels := design.Design{Pixels: design.Grey, Order: design.MCUOrder}
	for name, c := range map[string]struct {
		design   design.Design
		property Property
		fault    edit
	}{
		"a beat is withdrawn":         {paper, Hold, edit{"output_buffer", "(head_valid and not out_ready)", "'0'"}},
		"the expander does not wait":  {design.Design{Arch: design.Fast, Buffer: 2, Expander: true}, Hold, edit{"expander", " and out_ready = '1' then", " then"}},
		"the buffer is full too late": {fast, OutputBuffer, edit{"output_buffer", "level = buffer_depth - 1", "level = buffer_depth"}},
		"the queue never says stop":   {paper, InputQueue, edit{"input_queue", "<= nearly;", "<= '0';"}},
		"a lookup before IBR is full": {paper, PaperWindow, edit{"input_buffer", "filled <= in_word;", "filled <= '1';"}},
		"IBR takes a wrong word":      {paper, PaperWindow, edit{"input_buffer", ") & word;", ") & not word;"}},
		"the window starts a bit off": {fast, FastWindow, edit{"window", "- 3 * max_step;", "- 3 * max_step - 1;"}},
		"the window loses a word":     {fast, FastWindow, edit{"window", "older <= newer;", "older <= word;"}},
		"a pair is read a step early": {design.Design{Arch: design.Pair, Buffer: 2}, FastWindow, edit{"pair_table", "chosen or (3 downto 0 => full_step)", "chosen"}},
		"a pixel is overwritten":      {pixels, PixelHold, edit{"output_stage", "if stalled = '0' then", "if stalled = '0' or in_valid = '1' then"}},
		"pixel_damaged comes early":   {pixels, PixelHold, edit{"decoder", "pixel_damaged <= head.damaged;", "pixel_damaged <= beat.damaged;"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			edits := []edit{shortQueue, c.fault}
			if c.design.Arch == design.Pair {
				edits = append(edits, noBuilding)
			}
			s := subject(t, c.design, edits...)
			s.QueueBits = shortQueueBits
			err := s.Refute(t.Context(), c.property, 32)
			if _, refuted := errors.AsType[*Failure](err); !refuted {
				t.Errorf("no trace breaks %s: %v", c.property, err)
			}
			if _, failed := errors.AsType[*Failure](s.Prove(t.Context(), c.property)); !failed {
				t.Errorf("the proof of %s does not fail", c.property)
			}
		})
	}
}

// Otherwise the short queue, and not the fault, might be what fails above.
func TestShortQueueIsSound(t *testing.T) {
	t.Parallel()
	s := subject(t, design.Design{}, shortQueue)
	s.QueueBits = shortQueueBits
	if err := s.Prove(t.Context(), InputQueue); err != nil {
		t.Error(err)
	}
}

func TestAProbeWithoutItsSignalIsAnError(t *testing.T) {
	t.Parallel()
	err := subject(t, design.Design{}).Prove(t.Context(), FastWindow)
	if err == nil || !strings.Contains(err.Error(), "no driver") {
		t.Errorf("architecture paper has no fast window, but the proof gives: %v", err)
	}
}

func TestSlowAProofOfNothingIsAnError(t *testing.T) {
	t.Parallel()
	for complaint, spoil := range map[string]*strings.Replacer{
		"holds no assertion": strings.NewReplacer("assert (", "assume ("),
		"unsatisfiable":      strings.NewReplacer("assume (!aresetn)", "assume (!aresetn && aresetn)"),
	} {
		s := subject(t, design.Design{})
		s.edit = func(text []byte) []byte { return []byte(spoil.Replace(string(text))) }
		if err := s.Prove(t.Context(), Hold); err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("want the complaint %q, got %v", complaint, err)
		}
	}
}

// wordsMeetAssumption follows the links in the words themselves, as the hardware does.
func wordsMeetAssumption(c *design.Circuit, words []uint32, base, indexBits, stage int) bool {
	l := &c.Layout
	for _, word := range words[base:][:1<<indexBits] {
		if l.Link.Get(word) == 0 {
			if int(l.Q.Get(word)) > c.Tuple[stage] || int(l.Size.Get(word)) > c.MaxSize() {
				return false
			}
		} else if stage == len(c.Tuple)-1 ||
			!wordsMeetAssumption(c, words, 2*int(l.Base.Get(word)), c.Tuple[stage+1]-int(l.M.Get(word)), stage+1) {
			return false
		}
	}
	return true
}

func TestTablesMeetTheAssumption(t *testing.T) {
	tuples := []tablegen.Tuple{{6, 6, 4}, {4, 9, 3}, {8, 8}, {2, 2, 3, 3, 6}}
	for seed := range 200 {
		frame, err := jpeg.Parse(jpegenc.Random(uint64(seed), jpegenc.Options{MaxSide: 24}).Data)
		if err != nil {
			t.Fatal(err)
		}
		c, err := design.Design{Tuple: tuples[seed%len(tuples)]}.Build(frame)
		if err != nil {
			t.Fatal(err)
		}
		for slot := range c.Preload.Tables {
			if !wordsMeetAssumption(c, c.Preload.Image.Words, slot<<c.Tuple[0], c.Tuple[0], 0) {
				t.Errorf("seed %d, slot %d: a word is outside the assumption of paper_window.sv", seed, slot)
			}
		}
	}
}
