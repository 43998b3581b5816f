package bounds

import (
	"fmt"

	"github.com/tilthuff/tilthuff/tablegen"
)

const (
	// maxHeight is that of a partial tree under the widest lookup, of 16 bits.
	// As in the paper, the root of a tree is level 1.
	maxHeight = 17
	// maxTheoremSymbols keeps every sum within a 32-bit int.
	maxTheoremSymbols = 1 << 29
)

// Lemma1 is the most duplicate words in the reduced table of a full rightist
// partial tree whose leftmost and rightmost leaves are at the given levels.
// The root is level 1. For a leftist tree, swap them.
func Lemma1(left, right int) (int, error) {
	if left < 2 || left > right || right > maxHeight {
		return 0, fmt.Errorf("no rightist partial tree has heights %d and %d; they run from 2 to %d, the left no greater than the right", left, right, maxHeight)
	}
	return 1<<(right-1) - 1<<(left-1) + left - right, nil
}

// Lemma2 is the most duplicate words in all reduced tables of one stage of a
// full tilted tree, if the tallest of its partial trees has the given height.
func Lemma2(height int) (int, error) {
	if height < 2 || height > maxHeight {
		return 0, fmt.Errorf("no partial tree has height %d; heights run from 2 to %d", height, maxHeight)
	}
	return stageDuplicates(height), nil
}

func stageDuplicates(height int) int { return 1<<(height-1) - height }

// Lemma3 is the paper's bound on the link words of a full tilted tree. Its
// proof takes the worst tree to have every leaf in the last stage. That can be
// wrong if the tuple's entries rise anywhere between its second and its last
// but one, and a tree may then have more links.
func Lemma3(tuple tablegen.Tuple, symbols int) (int, error) {
	if err := tuple.Validate(); err != nil {
		return 0, err
	}
	if symbols < 1 || symbols > maxTheoremSymbols {
		return 0, fmt.Errorf("no bound for %d symbols; give from 1 to %d", symbols, maxTheoremSymbols)
	}
	links, tables := 0, ceilDiv(symbols, 2)
	for stage := len(tuple) - 1; stage > 0; stage-- {
		links += tables
		tables = ceilDiv(tables, 1<<tuple[stage-1])
	}
	return links, nil
}

// Parts are the terms of the theorem's bound, in words.
type Parts struct {
	Symbols    int
	Links      int // Lemma 3
	Duplicates int // Lemma 2, for every stage
}

// Words is the bound itself.
func (p Parts) Words() int { return p.Symbols + p.Links + p.Duplicates }

// Theorem is the paper's bound on the reduced tables of a code with so many
// symbols. It holds only where TheoremApplies; use Worst to size a RAM.
func Theorem(tuple tablegen.Tuple, symbols int) (Parts, error) {
	links, err := Lemma3(tuple, symbols)
	if err != nil {
		return Parts{}, err
	}
	parts := Parts{Symbols: symbols, Links: links}
	for _, bits := range tuple {
		parts.Duplicates += stageDuplicates(bits + 1)
	}
	return parts, nil
}

// TheoremApplies reports whether the theorem's proof holds for the code under
// the tuple. If not, whyNot is a clause that names the first premise to fail.
func TheoremApplies(code tablegen.Code, tuple tablegen.Tuple) (applies bool, whyNot string) {
	longest := code.MaxLength()
	switch err := tuple.Validate(); {
	case err != nil:
		return false, err.Error()
	case longest == 0:
		return false, "the code has no symbols"
	case longest > tuple.Sum():
		return false, fmt.Sprintf("the longest code has %d bits, and tuple %v reaches only %d", longest, tuple, tuple.Sum())
	case ClassOf(code) == Encoder:
		return false, "the tree is not full: one longest code is unused"
	case ClassOf(code) == Any:
		return false, "the tree is not full: more than one longest code is unused"
	case TiltOf(code) == Neither:
		return false, "the tree is not tilted: its leaves get both deeper and shallower from left to right"
	case longest < tuple[0]:
		return false, fmt.Sprintf("the tree is %d bits deep, and its root table cannot be reduced from %d", longest, tuple[0])
	}
	words := code.Words()
	allowed, err := Lemma3(tuple, len(words))
	if err != nil {
		return false, err.Error()
	}
	if links := countLinks(words, tuple); links > allowed {
		return false, fmt.Sprintf("Lemma 3 fails for tuple %v: it allows %d link words, and the tables have %d", tuple, allowed, links)
	}
	return true, ""
}

// countLinks counts the inner nodes where the tuple cuts the tree of words,
// which are in order from left to right.
func countLinks(words []tablegen.Codeword, tuple tablegen.Tuple) int {
	links, depth := 0, 0
	for _, bits := range tuple {
		depth += bits
		last := int64(-1)
		for _, w := range words {
			if w.Length <= depth {
				continue
			}
			if node := int64(w.Bits >> (w.Length - depth)); node != last {
				links, last = links+1, node
			}
		}
	}
	return links
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
