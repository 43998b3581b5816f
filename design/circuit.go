package design

import (
	"errors"
	"fmt"
	"math/bits"
	"reflect"
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// QueueBits is the address width of the input queue, which holds 16-bit words.
const QueueBits = 7

// A Circuit is a design with every capacity settled, and the contents of its
// RAM and scan registers at power-up. The model and the VHDL are made from it.
type Circuit struct {
	Design
	Layout  tablegen.Layout
	Preload *Setup
}

// A CapacityError says that the input is too large for the design, and what to change.
type CapacityError struct{ Problem string }

func (e *CapacityError) Error() string { return e.Problem }

// Build settles the capacities that are unset so that every scan of the sample
// fits, and preloads its first scan; fixed tables hold those of all its scans.
// A nil sample stands for the standard tables; a code book takes none.
//
// A RAM left unset is a power of two. With writable tables it holds at least
// the standard ones, and there are at least four slots. That of a standalone
// decoder holds any legal tables.
func (d Design) Build(sample *jpeg.Frame) (*Circuit, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	c := &Circuit{Design: d.WithDefaults()}
	if err := d.form().build(c, sample); err != nil {
		return nil, err
	}
	return c, nil
}

// Check refuses a circuit that Build cannot have made: nil, zero, or edited so that
// its parts disagree. The other methods of Circuit assume one that passes.
func (c *Circuit) Check() error {
	if problem := c.disagreement(); problem != nil {
		return fmt.Errorf("the circuit is not as Design.Build made it (%w); change the design, and build it again", problem)
	}
	return nil
}

func (c *Circuit) disagreement() error {
	if c == nil || c.Preload == nil || c.Preload.Image == nil {
		return errors.New("it is empty")
	}
	if err := c.Validate(); err != nil {
		return err
	}
	if !reflect.DeepEqual(c.Design, c.WithDefaults()) || c.RAMWords == 0 {
		return fmt.Errorf("%s is unset", c.firstUnset())
	}
	form, image := c.form(), c.Preload.Image
	if err := form.checkBuilt(c); err != nil {
		return err
	}
	if !reflect.DeepEqual(c.Layout, form.layout(c)) || !reflect.DeepEqual(c.Layout, image.Layout) {
		return errors.New("its table words are laid out for other settings")
	}
	if len(image.Words) > c.RAMWords || len(image.Sources) > c.TableCount {
		return errors.New("its tables do not fit its RAM")
	}
	packed, err := c.Layout.Pack(image.Sources)
	if err == nil && (len(packed.Words) != len(image.Words) || !slices.EqualFunc(packed.Bases, image.Bases, slices.Equal)) {
		return errors.New("its RAM image is not that of its tables")
	}
	return err
}

// firstUnset names a setting that Build would have filled in.
func (c *Circuit) firstUnset() string {
	filled := c.WithDefaults()
	for i, want := range filled.settings() {
		if c.settings()[i].value != want.value {
			return want.key
		}
	}
	return "ram_words"
}

// Summary gives the circuit's parameters in one line, capacities that grew included.
func (c *Circuit) Summary() string { return c.form().summary(c) }

// Emptied is the circuit with nothing preloaded, so that all of its tables and
// scan registers must come through the write port, as a standalone decoder's do.
func (c *Circuit) Emptied() *Circuit {
	empty := *c
	empty.Preload = &Setup{Image: &tablegen.Image{Layout: c.Layout}}
	return &empty
}

// AtScale is the same circuit, with another InputScale.
func (c *Circuit) AtScale(scale Scale) *Circuit {
	scaled := *c
	scaled.InputScale = scale
	return &scaled
}

// MaxSize is the most raw bits that can follow a code.
func (c *Circuit) MaxSize() int { return c.form().maxSize(c) }

// SlotBits is the width of a table's slot number.
func (c *Circuit) SlotBits() int { return max(1, bits.Len(uint(c.TableCount-1))) }

// ReachBits is how far past ACC the paper loop looks in one clock: over the
// longest step, then over the next index.
func (c *Circuit) ReachBits() int { return 2*c.Tuple.Max() + c.MaxSize() }

// IBRBits is the width of the paper loop's input buffer.
func (c *Circuit) IBRBits() int { return (15 + c.ReachBits() + 15) / 16 * 16 }

// StageBits is the width of the paper loop's stage counter.
func (c *Circuit) StageBits() int { return max(1, bits.Len(uint(len(c.Tuple)-1))) }

// StepBits is the width of the paper loop's step, q + size.
func (c *Circuit) StepBits() int { return max(4, bits.Len(uint(c.Tuple.Max()+c.MaxSize()))) }
