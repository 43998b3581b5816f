package design

import (
	"fmt"
	"math/bits"

	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/tablegen"
)

// The depths of an iCE40 block RAM, at its widest and at its narrowest
const shallowestBlock, deepestBlock = 256, 2048

// MemoryWords is the depth of the memory that holds a table RAM of so many words.
//
// A synthesiser saves blocks by stacking shallow ones, with a multiplexer behind
// them that lies in the lookup loop. At a power of two that saves nothing, so it
// gives each block some bits of every word. Fast therefore rounds up, as far as a
// block is deep. The words added are blank, and no table may use them.
func (a Arch) MemoryWords(ramWords int) int {
	if a.Style() != tablegen.Aligned || ramWords <= shallowestBlock || ramWords > deepestBlock {
		return ramWords
	}
	return 1 << bits.Len(uint(ramWords-1))
}

// PairBits is the size of the table of pairs, which is a RAM beside the table RAM. Only Pair has one.
func (a Arch) PairBits() int {
	if a != Pair {
		return 0
	}
	return pairs.TableBits
}

// BufferBits is the width of the output buffer, which holds a beat and, in Pair, its lead.
func (a Arch) BufferBits() int {
	const beatBits = 31
	if a != Pair {
		return beatBits
	}
	return beatBits + pairs.LeadBits
}

// pairSummary ends a circuit's summary.
func (a Arch) pairSummary() string {
	if a != Pair {
		return ""
	}
	return fmt.Sprintf(", and pairs in one of %d × %d", pairs.Pages<<pairs.IndexBits, pairs.WordBits)
}
