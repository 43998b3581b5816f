package explore

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// pairCounts are the pairs among some symbols, by the width of the first lookup. They take every
// AC table to have a page of pairs, so the model never finds more.
type pairCounts [pairs.IndexBits + 1]int64

// saved is the clocks that a design gains by them.
func (c *pairCounts) saved(arch design.Arch, tuple tablegen.Tuple) int64 {
	if arch != design.Pair {
		return 0
	}
	return c[tuple[0]]
}

// A pairFinder follows one scan.
type pairFinder struct {
	found   *pairCounts
	last    pairs.Symbol
	mayLead bool                      // last is an AC symbol early enough in its block
	taken   [pairs.IndexBits + 1]bool // it is the second of a pair
	next    int                       // zig-zag index
}

func (f *pairFinder) add(s jpeg.Symbol) {
	symbol := pairs.Symbol{CodeLength: s.CodeLength, Run: s.Run, Size: s.Size}
	if s.EndOfBlock && s.Size == 0 {
		symbol.Run = 0
	}
	fits, longest := f.mayLead && pairs.Fit(f.last, symbol), max(f.last.CodeLength, symbol.CodeLength)
	for root := range f.taken {
		if f.taken[root] = fits && longest <= root && !f.taken[root]; f.taken[root] {
			f.found[root]++
		}
	}
	f.last, f.mayLead, f.next = symbol, s.Class == jpeg.AC && f.next < pairs.FirstUnpaired, s.Index+1
}
