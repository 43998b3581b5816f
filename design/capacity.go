package design

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/jpeg"
)

func (c *Circuit) checkHeader(f *jpeg.Frame) error {
	width, height := c.InputScale.Of(f.Width), c.InputScale.Of(f.Height)
	switch {
	case f.Precision > c.Precision:
		return &CapacityError{fmt.Sprintf("the file has %d-bit samples, but the design is for %d; set precision = %d", f.Precision, c.Precision, f.Precision)}
	case c.MaxWidth != 0 && width > c.MaxWidth:
		return &CapacityError{fmt.Sprintf("the frame is %d pixels wide%s, but the design takes %d; set max_width = %d", width, c.atInputScale(), c.MaxWidth, width)}
	case c.MaxHeight != 0 && height > c.MaxHeight:
		return &CapacityError{fmt.Sprintf("the frame is %d pixels high%s, but the design takes %d; set max_height = %d", height, c.atInputScale(), c.MaxHeight, height)}
	}
	return nil
}

// atInputScale qualifies a frame's need, if the design could take it at another scale.
func (c *Circuit) atInputScale() string {
	if !c.Scaler {
		return ""
	}
	return fmt.Sprintf(" at scale %v", c.InputScale)
}

func (c *Circuit) checkFit(sets []tableSet) error {
	count := mostTables(sets)
	if count > MaxTables {
		return &CapacityError{fmt.Sprintf(`the file has %d different Huffman tables, and a ROM holds %d at most; set tables = "writable"`, count, MaxTables)}
	}
	if count > c.TableCount {
		return &CapacityError{fmt.Sprintf("the file needs %d Huffman tables at once, but the design holds %d; set table_count = %d", count, c.TableCount, count)}
	}
	words := c.wordsNeeded(sets)
	if words <= c.RAMWords {
		return nil
	}
	problem := fmt.Sprintf("the tables need %d words with tuple %v, but the RAM has %d; set ram_words = %d", words, c.Tuple, c.RAMWords, words)
	if tuple, words := c.tupleThatFits(sets); tuple != nil {
		return &CapacityError{fmt.Sprintf("%s, or use tuple %v, which needs %d", problem, tuple, words)}
	}
	return &CapacityError{problem + " (no tuple would fit)"}
}

func (c *Circuit) settleRAM(form jpegForm, reducer reducer, sets []tableSet) (err error) {
	if c.RAMClass != "" {
		c.RAMWords, err = c.classWords(form, c.RAMClass)
		c.RAMClass = ""
		if err == nil && c.RAMWords > MaxRAMWords {
			err = &SettingError{"ram_words", fmt.Sprintf("tuple %v would need %d words, and %d is the most; use narrower lookups", c.Tuple, c.RAMWords, MaxRAMWords)}
		}
		return err
	}
	if c.RAMWords != 0 {
		return nil
	}
	if c.Tables == Writable {
		standard, err := reducer.reduce(jpeg.StandardTables()[:min(4, c.TableCount)])
		if err != nil {
			return err
		}
		sets = slices.Concat(sets, standard)
	}
	words, err := form.defaultWords(c, sets)
	c.RAMWords = min(MaxRAMWords, 1<<bits.Len(uint(max(words, 1)-1)))
	return err
}

// classWords is the worst case when half the slots, rounded up, hold AC tables,
// and every table has all the symbols of the precision (T.81 F.1.2, F.1.5).
func (c *Circuit) classWords(form jpegForm, class RAMClass) (int, error) {
	symbols, gaps := make([]int, c.TableCount), 0
	for slot := range symbols {
		symbols[slot] = 16*(c.MaxSize()-1) + 2
		if slot%2 == 1 {
			symbols[slot] = c.MaxSize() + 1
		}
		gaps += form.gapWords(c, symbols[slot])
	}
	codes := bounds.Any
	if class == EncoderCodes {
		codes = bounds.Encoder
	}
	words, err := bounds.RAMWords(c.Arch.Style(), c.Tuple, codes, symbols)
	return words + gaps, err
}
