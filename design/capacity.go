package design

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

func (c *Circuit) checkPrecision(f *jpeg.Frame) error {
	if f.Precision > c.Precision {
		return &CapacityError{fmt.Sprintf("the file has %d-bit samples, but the design is for %d; set precision = %d", f.Precision, c.Precision, f.Precision)}
	}
	return nil
}

func (c *Circuit) checkFit(sets [][]*jpeg.Table) error {
	count := 0
	for _, set := range sets {
		count = max(count, len(set))
	}
	if count > MaxTables {
		return &CapacityError{fmt.Sprintf(`the file has %d different Huffman tables, and a ROM holds %d at most; set tables = "writable"`, count, MaxTables)}
	}
	if count > c.TableCount {
		return &CapacityError{fmt.Sprintf("the file needs %d Huffman tables at once, but the design holds %d; set table_count = %d", count, c.TableCount, count)}
	}
	words, err := wordsNeeded(c.Arch, c.Tuple, sets)
	if err != nil || words <= c.RAMWords {
		return err
	}
	problem := fmt.Sprintf("the tables need %d words with tuple %v, but the RAM has %d; set ram_words = %d", words, c.Tuple, c.RAMWords, words)
	if tuple, words := c.tupleThatFits(sets); tuple != nil {
		return &CapacityError{fmt.Sprintf("%s, or use tuple %v, which needs %d", problem, tuple, words)}
	}
	return &CapacityError{problem + " (none of the tuples tried would fit)"}
}

// tupleThatFits tries tuples of the form (first, k, k, ..., rest). The widest
// first lookup comes first, since it does most for speed.
func (c *Circuit) tupleThatFits(sets [][]*jpeg.Table) (tablegen.Tuple, int) {
	for first := tablegen.MaxAlignedLookup; first >= 1; first-- {
		for k := first; k >= 1 && 1<<first < c.RAMWords; k-- {
			rest := jpegCodeBits - first
			tuple := append(tablegen.Tuple{first}, slices.Repeat([]int{k}, rest/k)...)
			if rest%k != 0 {
				tuple = append(tuple, rest%k)
			}
			if words, err := wordsNeeded(c.Arch, tuple, sets); err == nil && words <= c.RAMWords {
				return tuple, words
			}
		}
	}
	return nil, 0
}
