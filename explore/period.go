package explore

import "github.com/tilthuff/tilthuff/design"

// built is the memory that holds a table RAM.
func (r RAM) built(arch design.Arch) RAM { return RAM{arch.MemoryWords(r.Words), r.WordBits} }

// period is the length of a clock on an iCE40, against that with a RAM of 1,024 words.
// The factors are from placements of fast, and serve for pair too; paper is taken to have one clock.
func period(arch design.Arch, ramWords int) float64 {
	switch {
	case arch == design.Paper || ramWords <= 1024:
		return 1
	case ramWords <= 2048:
		return 1.04 // the address has twice the blocks to reach
	}
	return 1.2 // no block is so deep, so a multiplexer joins several
}
