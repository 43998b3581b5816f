package huffman

import (
	"cmp"
	"slices"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

const (
	symbols = 256
	// maxLength needs no enforcing: a code is only that deep if its counts grow
	// like the Fibonacci numbers, and a block has room for 28 levels of those.
	maxLength   = 1<<lengthWidth - 1
	lookupWidth = 10
)

// codeLengths has the length of each symbol's word, or 0 if it has none.
type codeLengths [symbols]uint8

// optimalLengths is Huffman's algorithm on two queues: the sorted leaves, and
// the merged nodes, which arise in order of weight. A lone symbol gets one bit.
func optimalLengths(counts *[symbols]int) (lengths codeLengths) {
	type node struct{ symbol, weight, parent, depth int }
	var nodes []node
	for symbol, count := range counts {
		if count > 0 {
			nodes = append(nodes, node{symbol: symbol, weight: count})
		}
	}
	slices.SortStableFunc(nodes, func(a, b node) int { return cmp.Compare(a.weight, b.weight) })

	leaves := len(nodes)
	nextLeaf, nextMerged := 0, leaves
	takeLightest := func() (weight int) {
		next := &nextMerged
		if nextLeaf < leaves && (nextMerged == len(nodes) || nodes[nextLeaf].weight <= nodes[nextMerged].weight) {
			next = &nextLeaf
		}
		nodes[*next].parent, weight = len(nodes), nodes[*next].weight
		*next++
		return weight
	}
	for range leaves - 1 {
		merged := node{weight: takeLightest() + takeLightest()}
		nodes = append(nodes, merged)
	}

	for i := len(nodes) - 2; i >= 0; i-- {
		nodes[i].depth = nodes[nodes[i].parent].depth + 1
	}
	for _, leaf := range nodes[:leaves] {
		lengths[leaf.symbol] = uint8(max(leaf.depth, 1))
	}
	return lengths
}

// valid reports whether the words fill the code space, or are one word of one bit.
func (lengths *codeLengths) valid() bool {
	var space, words uint64
	for _, length := range lengths {
		if length > 0 {
			space += 1 << (maxLength - length)
			words++
		}
	}
	return space == 1<<maxLength || words == 1 && space == 1<<(maxLength-1)
}

// A code is canonical: its words count up, in order of length and then of symbol.
type code struct {
	words    [symbols]uint32
	byLength [maxLength + 1][]byte
	lookup   [1 << lookupWidth]struct{ symbol, length uint8 } // length 0 if longer
}

func newCode(lengths codeLengths) *code {
	c := new(code)
	for symbol, length := range lengths {
		if length > 0 {
			c.byLength[length] = append(c.byLength[length], byte(symbol))
		}
	}
	var word uint32
	for length, group := range c.byLength {
		word <<= 1
		for _, symbol := range group {
			c.words[symbol] = word
			if spare := lookupWidth - length; spare >= 0 {
				for i := word << spare; i < (word+1)<<spare; i++ {
					c.lookup[i].symbol, c.lookup[i].length = symbol, uint8(length)
				}
			}
			word++
		}
	}
	return c
}

func (c *code) read(bits *bitio.Reader) byte {
	if hit := c.lookup[bits.Peek(lookupWidth)]; hit.length > 0 {
		bits.Skip(int(hit.length))
		return hit.symbol
	}
	for length := lookupWidth + 1; length <= maxLength; length++ {
		if group := c.byLength[length]; len(group) > 0 {
			if rank := bits.Peek(length) - c.words[group[0]]; rank < uint32(len(group)) {
				bits.Skip(length)
				return group[rank]
			}
		}
	}
	bits.Failf("the bits are no word of the block's code")
	return 0
}
