package explore

import (
	"fmt"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// codeBits is the longest JPEG code, and so the sum of every tuple.
const codeBits = 16

// tuples lists every tuple that the architecture can build, fewest stages first.
func tuples(arch design.Arch, maxStages int) (all []tablegen.Tuple, err error) {
	for stages := 1; stages <= maxStages; stages++ {
		for _, cuts := range combin.Combinations(codeBits-1, stages-1) {
			var tuple tablegen.Tuple
			for _, cut := range append(cuts, codeBits-1) {
				tuple = append(tuple, cut+1-tuple.Sum())
			}
			if (design.Design{Arch: arch, Tuple: tuple}).Validate() == nil {
				all = append(all, tuple)
			}
		}
	}
	if all == nil {
		return nil, &design.SettingError{Key: "arch", Problem: fmt.Sprintf("%s cannot decode a code in one lookup; allow more stages", arch)}
	}
	return all, nil
}

// stageWords holds the words that some codes need in a stage after the first,
// by the stage's depth and width. It sizes any tuple without building a table.
type stageWords [codeBits][codeBits + 1]int

func (w *stageWords) add(table *jpeg.Table) {
	for depth := 1; depth < codeBits; depth++ {
		// Codes come in order of length, so the last under a prefix gives its height.
		code, prefix, height := 0, -1, 0
		closeTable := func() {
			for width := 1; height > 0 && depth+width <= codeBits; width++ {
				w[depth][width] += 1 << min(width, height)
			}
		}
		for i, count := range table.Counts {
			for below := i + 1 - depth; count > 0; count, code = count-1, code+1 {
				if below < 1 {
					continue
				}
				if code>>below != prefix {
					closeTable()
				}
				prefix, height = code>>below, below
			}
			code <<= 1
		}
		closeTable()
	}
}

// wordsOf gives, by tuple, the words that the tables take together.
func wordsOf(tables []*jpeg.Table, style tablegen.Style, tuples []tablegen.Tuple) []int {
	words := make([]int, len(tuples))
	var stages stageWords
	for _, table := range tables {
		stages.add(table)
	}
	for i, tuple := range tuples {
		total, depth := style.RootWords(tuple, len(tables)), tuple[0]
		for _, width := range tuple[1:] {
			total += stages[depth][width]
			depth += width
		}
		words[i] = total
	}
	return words
}
