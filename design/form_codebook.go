package design

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// CodebookForm takes bits and gives the symbols of any prefix code.
const CodebookForm Form = "codebook"

type codebookForm struct{}

func (codebookForm) name() Form { return CodebookForm }

func (codebookForm) chosenBy(d Design) bool { return d.Codebook != nil }

func (codebookForm) setDefaults(d *Design) { d.Arch = cmp.Or(d.Arch, Paper) }

func (codebookForm) defaultTuple(d Design, ofLoop tablegen.Tuple) tablegen.Tuple {
	return d.Codebook.tuple(ofLoop[0])
}

func (codebookForm) validate(d Design) error {
	if err := d.Codebook.validate(); err != nil {
		return &SettingError{"codebook", err.Error()}
	}
	if longest := d.Codebook.longest(); d.Tuple.Sum() < longest {
		return &SettingError{"tuple", fmt.Sprintf("%v sums to %d, but the code book's longest code has %d bits; try %v", d.Tuple, d.Tuple.Sum(), longest, d.Codebook.tuple(d.Tuple[0]))}
	}
	for _, setting := range []struct {
		key string
		set bool
	}{
		{"expander", d.Expander}, {"standalone", d.Standalone}, {"precision", d.Precision != 0},
		{"keep_tables", d.KeepTables}, {"input_bytes", d.InputBytes != 0 && d.InputBytes != 1}, {"max_width", d.MaxWidth != 0}, {"max_height", d.MaxHeight != 0},
		{"table_count", d.TableCount != 0 && d.TableCount != len(d.Codebook.Tables)},
	} {
		if setting.set {
			return &SettingError{setting.key, "this is for JPEG, and the design has a code book; remove the setting"}
		}
	}
	if d.Arch == Pair {
		return &SettingError{"arch", fmt.Sprintf("architecture %s pairs the AC symbols of JPEG, and the design has a code book; use %q or %q", Pair, Fast, Paper)}
	}
	if d.RAMClass != "" {
		return &SettingError{"ram_words", "classes of codes are for JPEG; give a number of words, or leave it out to fit the code book"}
	}
	return nil
}

func (codebookForm) checkKind(Design, *jpeg.Frame) error {
	return &SettingError{"codebook", "this design decodes its code book, not JPEG; leave out the picture or the codebook block"}
}

// build packs the book. A symbol word's value is the next table above the symbol.
func (f codebookForm) build(c *Circuit, sample *jpeg.Frame) error {
	if sample != nil {
		return f.checkKind(c.Design, sample)
	}
	book := c.Codebook
	c.TableCount = len(book.Tables)
	symbolBits := book.SymbolBits()
	var sources []tablegen.Source
	var codes []*tablegen.Tables
	for i, table := range book.Tables {
		code, err := book.code(i)
		if err != nil {
			return err
		}
		reduced, err := tablegen.Reduce(code, c.Tuple)
		if err != nil {
			return &SettingError{"tuple", err.Error()}
		}
		codes = append(codes, reduced)
		sources = append(sources, tablegen.Source{Tables: reduced, Action: func(entry int) tablegen.Action {
			return tablegen.Action{Value: table[entry].Next<<symbolBits | table[entry].Symbol, Size: table[entry].RawBits}
		}})
	}
	words := c.Arch.Style().Words(codes)
	if c.RAMWords == 0 {
		c.RAMWords = min(MaxRAMWords, max(4, 1<<bits.Len(uint(words-1))))
	}
	if words > c.RAMWords {
		return &CapacityError{fmt.Sprintf("the code book needs %d words with tuple %v, but the RAM has %d; raise ram_words, or use narrower lookups", words, c.Tuple, c.RAMWords)}
	}
	c.Layout = f.layout(c)
	image, err := c.Layout.Pack(sources)
	if err != nil {
		return &SettingError{"codebook", err.Error()}
	}
	c.Preload = &Setup{Image: image}
	return nil
}

func (codebookForm) checkBuilt(c *Circuit) error {
	sameSize := func(source tablegen.Source, table []BookEntry) bool {
		return source.Tables != nil && len(source.Tables.Code.Words()) == len(table)
	}
	sources := c.Preload.Image.Sources // none if the circuit was emptied
	if c.TableCount != len(c.Codebook.Tables) || len(sources) != 0 && !slices.EqualFunc(sources, c.Codebook.Tables, sameSize) {
		return errors.New("its code book is not that of its RAM image")
	}
	return nil
}

func (codebookForm) layout(c *Circuit) tablegen.Layout {
	return tablegen.NewLayout(c.Arch.Style(), c.Tuple, c.Codebook.SymbolBits()+bits.Len(uint(c.TableCount-1)), c.RAMWords)
}

// maxSize is at least 8, which the fast loop's window is laid out for;
// synthesis removes the bits that no symbol uses.
func (codebookForm) maxSize(c *Circuit) int {
	return max(8, c.Codebook.most(func(e BookEntry) int { return e.RawBits }))
}

func (codebookForm) summary(c *Circuit) string {
	return fmt.Sprintf("%s (%v), buffer %d, a code book in a %s RAM of %d × %d bits (%d words used)",
		c.Arch, c.Tuple, c.Buffer, c.Tables, c.RAMWords, c.Layout.WordBits, len(c.Preload.Image.Words))
}
