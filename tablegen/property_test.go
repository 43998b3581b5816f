package tablegen_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

// randomTree grows a full tree of any tilt. Half its splits are of the leaf
// made last, which makes it deep.
func randomTree(r *rand.Rand, longest int) []tablegen.Codeword {
	leaves := []tablegen.Codeword{{Bits: 0, Length: 1}, {Bits: 1, Length: 1}}
	for range r.IntN(60) {
		i := len(leaves) - 1
		if r.IntN(2) == 0 {
			i = r.IntN(len(leaves))
		}
		if w := leaves[i]; w.Length < longest {
			leaves[i] = tablegen.Codeword{Bits: w.Bits<<1 | r.Uint32N(2), Length: w.Length + 1}
			leaves = append(leaves, tablegen.Codeword{Bits: leaves[i].Bits ^ 1, Length: w.Length + 1})
		}
	}
	return leaves
}

func thinned(r *rand.Rand, longest int) []tablegen.Codeword {
	return slices.DeleteFunc(randomTree(r, longest), func(tablegen.Codeword) bool { return r.IntN(3) == 0 })
}

func rightist(words []tablegen.Codeword) []tablegen.Codeword {
	counts := make([]int, 32)
	for _, w := range words {
		counts[w.Length-1]++
	}
	return must(tablegen.Canonical(counts, nil)).Words()
}

func mirrored(words []tablegen.Codeword) []tablegen.Codeword {
	for i := range words {
		words[i].Bits ^= 1<<words[i].Length - 1
	}
	return words
}

// mixedAction spreads the symbols over all sizes and makes a few illegal.
func mixedAction(symbol int) tablegen.Action {
	action := runAndSize(symbol)
	action.Illegal = symbol%13 == 5
	return action
}

// checkStyles checks the image of the codes in each style that allows the tuple.
func checkStyles(t *testing.T, tuple tablegen.Tuple, codes []tablegen.Code, spare int) {
	t.Helper()
	var sources []tablegen.Source
	for _, code := range codes {
		sources = append(sources, tablegen.Source{Tables: must(tablegen.Reduce(code, tuple)), Action: mixedAction})
	}
	checkImage(t, tablegen.Packed, tuple, sources, spare)
	if tuple.Max() <= tablegen.MaxAlignedLookup {
		checkImage(t, tablegen.Aligned, tuple, sources, spare)
	}
}

func TestImagesDecodeRandomCodes(t *testing.T) {
	for seed, shape := range []struct {
		name string
		draw func(r *rand.Rand, longest int) []tablegen.Codeword
	}{
		{"rightist", func(r *rand.Rand, longest int) []tablegen.Codeword { return rightist(randomTree(r, longest)) }},
		{"leftist", func(r *rand.Rand, longest int) []tablegen.Codeword { return mirrored(rightist(randomTree(r, longest))) }},
		{"neither", randomTree},
		{"incomplete", thinned},
		{"incomplete rightist", func(r *rand.Rand, longest int) []tablegen.Codeword { return rightist(thinned(r, longest)) }},
		{"empty", func(*rand.Rand, int) []tablegen.Codeword { return nil }},
		{"one symbol", func(r *rand.Rand, longest int) []tablegen.Codeword {
			length := 1 + r.IntN(longest)
			return []tablegen.Codeword{{Bits: r.Uint32() >> (32 - length), Length: length}}
		}},
	} {
		t.Run(shape.name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, uint64(seed)))
			for range 100 {
				var tuple tablegen.Tuple
				widest := []int{2, 4, 6, 8, 8, 12, 16}[r.IntN(7)]
				for left := []int{1 + r.IntN(10), 16, 1 + r.IntN(32)}[r.IntN(3)]; left > 0; left -= tuple[len(tuple)-1] {
					tuple = append(tuple, 1+r.IntN(min(left, widest)))
				}
				codes := make([]tablegen.Code, 1+r.IntN(5))
				for slot := range codes {
					words := shape.draw(r, tuple.Sum())
					for i := range words {
						words[i].Symbol = r.IntN(256)
					}
					codes[slot] = must(tablegen.Explicit(words))
				}
				checkStyles(t, tuple, codes, r.IntN(2)*r.IntN(5000))
			}
		})
	}
}

func TestImagesDecodeTheWidestFields(t *testing.T) {
	deepest := slices.Repeat([]int{1}, 32)
	for _, tuple := range []tablegen.Tuple{{16, 16}, {1, 16, 15}, {12, 12, 8}, deepest} {
		code := must(tablegen.Canonical(deepest, nil))
		checkStyles(t, tuple, []tablegen.Code{code, must(tablegen.Explicit(mirrored(code.Words())))}, 0)
	}
}
