package pairs

import (
	"slices"

	"github.com/tilthuff/tilthuff/tablegen"
)

// A Pair is two AC symbols that the core decodes on one clock.
type Pair struct {
	Lead, Second tablegen.Codeword
	Index        int // the stream's next bits
}

// Of lists the pairs of an AC code in order of index. It works from the code words alone, and
// so is a reference for the hardware, which finds them with first lookups of rootBits.
func Of(code tablegen.Code, rootBits int) (found []Pair) {
	short := slices.DeleteFunc(slices.Clone(code.Words()), func(w tablegen.Codeword) bool { return w.Length > rootBits })
	for _, lead := range short {
		for _, second := range short {
			if !Fit(symbolOf(lead), symbolOf(second)) {
				continue
			}
			spare := IndexBits - step(lead) - second.Length
			for raw := range 1 << size(lead) {
				prefix := (int(lead.Bits)<<size(lead)|raw)<<second.Length | int(second.Bits)
				for rest := range 1 << spare {
					found = append(found, Pair{lead, second, prefix<<spare | rest})
				}
			}
		}
	}
	slices.SortFunc(found, func(a, b Pair) int { return a.Index - b.Index })
	return found
}

func symbolOf(w tablegen.Codeword) Symbol { return Symbol{w.Length, run(w), size(w)} }

// A symbol without raw bits is EOB whatever its run, unless it is ZRL.
func run(w tablegen.Codeword) int {
	if size(w) == 0 && w.Symbol != 0xF0 {
		return 0
	}
	return w.Symbol >> 4
}

func size(w tablegen.Codeword) int { return w.Symbol & 15 }
func step(w tablegen.Codeword) int { return symbolOf(w).Step() }

// raw is the bits of the index that end in the lead's raw bits.
func (p Pair) raw() int { return p.Index >> (IndexBits - step(p.Lead)) & 15 }

// Value is the lead's coefficient (T.81 F.2.2.1).
func (p Pair) Value() int {
	ones := 1<<size(p.Lead) - 1
	value := p.raw() & ones
	if value <= ones/2 {
		value -= ones
	}
	return value
}

// Word is the pair as the table holds it.
func (p Pair) Word() uint16 {
	word := p.raw()<<12 | size(p.Second)<<9 | (run(p.Lead)+1+run(p.Second))<<6 | 1<<4 | (step(p.Lead) + step(p.Second))
	if size(p.Second) == 0 {
		word |= 1 << 5
	}
	return uint16(word)
}
