package design

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// StandaloneForm takes whole files and gives their coefficients: it is the core,
// a marker parser and a table builder.
const StandaloneForm Form = "standalone"

// standaloneComponents is how many components the hardware's frame header holds.
const standaloneComponents = 4

type standaloneForm struct{ coreForm }

func (standaloneForm) name() Form { return StandaloneForm }

func (standaloneForm) chosenBy(d Design) bool { return d.Standalone }

func (s standaloneForm) validate(d Design) error {
	if d.Tables == Fixed {
		return &SettingError{"tables", "a standalone decoder builds its own tables, so they cannot be fixed; remove one of the two settings"}
	}
	return s.coreForm.validate(d)
}

func (standaloneForm) summary(c *Circuit) string {
	return fmt.Sprintf("standalone %s (%v), buffer %d, %d-bit, %d tables built in a RAM of %d × %d bits",
		c.Arch, c.Tuple, c.Buffer, c.Precision, c.TableCount, c.RAMWords, c.Layout.WordBits) + c.Arch.pairSummary()
}

func (s standaloneForm) defaultWords(c *Circuit, sets []tableSet) (int, error) {
	worst, err := c.classWords(s, AnyCodes)
	return max(worst, c.builderWords(sets)), err
}

func (standaloneForm) checkFrame(c *Circuit, f *jpeg.Frame, sets []tableSet) error {
	if len(f.Components) > standaloneComponents {
		return &CapacityError{fmt.Sprintf("the file has %d components, and a standalone decoder takes %d; use the core with a host",
			len(f.Components), standaloneComponents)}
	}
	if words := c.builderWords(sets); words > c.RAMWords && mostTables(sets) <= c.TableCount {
		return &CapacityError{fmt.Sprintf("the hardware's table builder needs %d words with tuple %v, but the RAM has %d; set ram_words = %d",
			words, c.Tuple, c.RAMWords, words)}
	}
	return nil
}

// AllocationBits is the width of the table builder's count of words taken. It
// has room for the DC and the AC table of a component both to overflow the RAM.
func (c *Circuit) AllocationBits() int { return max(c.Layout.AddressBits, c.Tuple.Max()) + 2 }

// builderWords is the RAM that the hardware's table builder takes for the largest
// set. It keeps a root for every slot, and then places each table as its walk
// from right to left meets it, at a multiple of its size if tables are aligned.
func (c *Circuit) builderWords(sets []tableSet) (most int) {
	for _, set := range sets {
		words := c.TableCount << c.Tuple[0]
		for _, reduced := range set.reduced {
			words = c.placeBelow(reduced, 0, words)
		}
		most = max(most, words)
	}
	return most
}

func (c *Circuit) placeBelow(t *tablegen.Tables, partial, words int) int {
	for _, entry := range slices.Backward(t.Partials[partial].Entries) {
		if entry.Kind == tablegen.Link {
			size := len(t.Partials[entry.Next].Entries)
			if c.Arch.Style() == tablegen.Aligned {
				words = (words + size - 1) / size * size
			}
			words = c.placeBelow(t, entry.Next, words+size)
		}
	}
	return words
}

// gapWords bounds the words that the builder skips to align the tables of one
// code. A gap comes only before a table larger than the last one placed. Tables
// with one parent shrink from right to left, so that is a code's first table, the
// first under a narrower stage, or one whose right neighbour has tables below it.
func (standaloneForm) gapWords(c *Circuit, symbols int) (words int) {
	if c.Arch.Style() != tablegen.Aligned {
		return 0
	}
	parents := 1
	for stage := 1; stage < len(c.Tuple); stage++ {
		size, gaps := 1<<c.Tuple[stage], 0
		if stage == 1 || c.Tuple[stage] > c.Tuple[stage-1] {
			gaps = parents
		}
		// But for the rightmost, a table with others below it has more leaves than words.
		parents = 1 + (symbols-1)/(size+1)
		if stage < len(c.Tuple)-1 {
			gaps += parents
		}
		words += gaps * (size - 2)
	}
	return words
}
