package design

import (
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A Form is the kind of top-level circuit that a design gives. The AXI4-Lite
// wrapper is no form of its own: it comes with every core.
type Form string

// forms lists every form. A design has the first that its settings choose.
var forms = []form{memoryForm{}, pixelForm{}, codebookForm{}, standaloneForm{}, coreForm{}}

// A form is all that this package does differently for one Form. One that extends
// another embeds it, and overrides what differs.
type form interface {
	name() Form
	chosenBy(Design) bool

	// setDefaults fills in the architecture, and the settings that are the form's own.
	setDefaults(*Design)
	// defaultTuple adapts the lookup loop's own.
	defaultTuple(d Design, ofLoop tablegen.Tuple) tablegen.Tuple
	// validate checks the settings whose rules depend on the form, with defaults filled in.
	validate(Design) error

	// checkKind refuses a frame that no capacity would let the form decode.
	checkKind(Design, *jpeg.Frame) error
	// build settles the capacities of a valid design, and gives it its layout and preload.
	build(c *Circuit, sample *jpeg.Frame) error
	// checkBuilt refuses a circuit whose capacities or slots build cannot have given.
	checkBuilt(*Circuit) error

	layout(*Circuit) tablegen.Layout
	maxSize(*Circuit) int
	summary(*Circuit) string
}

// A jpegForm is a form that decodes JPEG. They share coreForm's build, which asks them this.
type jpegForm interface {
	form
	// defaultWords is the least RAM that the form gets if the design sets none.
	defaultWords(c *Circuit, sets []tableSet) (int, error)
	// gapWords bounds the RAM that is lost between the tables of one code.
	gapWords(c *Circuit, symbols int) int
	// checkFrame refuses a frame that is too large for the form's own parts.
	checkFrame(c *Circuit, f *jpeg.Frame, sets []tableSet) error
}

func (d Design) form() form {
	return forms[slices.IndexFunc(forms, func(f form) bool { return f.chosenBy(d) })]
}

// Form is the form that the settings choose.
func (d Design) Form() Form { return d.form().name() }

// GivesPixels tells whether the form holds the pixel decoder.
func (f Form) GivesPixels() bool { return f == PixelForm || f == MemoryForm }

// TakesJPEG tells whether the form decodes JPEG, and so whether Build takes a sample.
func (f Form) TakesJPEG() bool {
	return slices.ContainsFunc(forms, func(known form) bool {
		_, ok := known.(jpegForm)
		return ok && known.name() == f
	})
}
