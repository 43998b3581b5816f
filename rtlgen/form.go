package rtlgen

import (
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// forms lists every form.
var forms = map[design.Form]form{
	design.CoreForm:       coreForm{},
	design.StandaloneForm: standaloneForm{},
	design.PixelForm:      pixelForm{},
	design.MemoryForm:     memoryForm{},
	design.CodebookForm:   codebookForm{},
}

// A form is what the folder of one design.Form holds. One that extends another
// embeds it, and overrides what differs.
type form interface {
	input
	// entity follows the prefix in the top entity's name. hdl/bench has its ENTITY_tb.v and ENTITY_cocotb.py.
	entity() string
	// flags are those that choose the form, and its own settings.
	flags(*design.Circuit) []string
	// sources returns the top entity's VHDL, in compile order.
	sources(*design.Circuit) ([]File, error)
	// wrappers are the other entities that a user may instantiate.
	wrappers() []wrapper
	// testbench returns the VHDL of entity <Top>_tb, and then its data files.
	testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error)
	datasheet(c *design.Circuit, sample *jpeg.Frame) (File, error)
}

// A peripheral is a form whose top entity is itself driven by a CPU.
type peripheral interface {
	// software is what a CPU and its SoC need to use it.
	software(*design.Circuit) ([]File, error)
}

// An input is what a form decodes, and so where its tables come from and what their words mean.
type input interface {
	// title goes before "decoder".
	title() string
	// tableFlags are the flags that shape the tables.
	tableFlags(*design.Circuit) string
	// cite completes a command, of which the second word is the design's flags, with the files that it reads.
	cite(c *design.Circuit, command []string, o Origin, cited *citations) []string
	// sample is the testbench's picture, given that of the user or nil.
	sample(c *design.Circuit, given *jpeg.Frame) (*jpeg.Frame, error)

	// valueFields divides the value of a symbol word.
	valueFields(*design.Circuit) []wordField
	slotName(c *design.Circuit, slot int) (class string, id int)
	describeCode(c *design.Circuit, slot int, code tablegen.Codeword) string
}

// A wrapper is an entity around a form's top.
type wrapper struct {
	entity string // as of a form
	// sources is its VHDL besides the top's, and software what a CPU needs to use it.
	sources, software func(*design.Circuit) ([]File, error)
}

// A loop is the parts of one design.Arch, under hdl and in compile order.
type loop struct {
	parts []string
	words string // the table builder's part that makes the loop's words
}

// loops lists every architecture.
var loops = map[design.Arch]loop{
	design.Paper: {
		parts: []string{"paper/input_buffer", "paper/masker", "paper/output_shifter", "paper/address_generator", "paper/paper_loop"},
		words: "standalone/packed_words",
	},
	design.Fast: alignedLoop,
	design.Pair: alignedLoop,
}

var alignedLoop = loop{
	parts: []string{"fast/window", "fast/aligned_address", "pair/pair_table", "fast/fast_loop"},
	words: "standalone/aligned_words",
}

// check is the first step of every exported function; the rest may then index forms and loops.
func check(c *design.Circuit) error {
	if err := c.Check(); err != nil {
		return err
	}
	if forms[c.Form()] == nil || loops[c.Arch].parts == nil {
		return fmt.Errorf("there is no VHDL for form %s with architecture %s", c.Form(), c.Arch)
	}
	return nil
}
