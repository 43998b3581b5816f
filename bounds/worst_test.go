package bounds_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/tablegen"
)

// checkedWorst is Worst, once tablegen has confirmed its witness.
func checkedWorst(t *testing.T, tuple tablegen.Tuple, symbols int, class bounds.Class) bounds.Witness {
	t.Helper()
	w := must(bounds.Worst(tuple, symbols, class))
	tables := reduce(w.Counts, tuple)
	used, narrowest := len(tables.Code.Words()), bounds.ClassOf(tables.Code)
	if tables.Words() != w.Words || len(w.Counts) != tuple.Sum() || used > symbols || narrowest > class ||
		class != bounds.Full && narrowest == bounds.Full {
		t.Fatalf("%v, %d symbols, %v: witness %v is a %v code of %d symbols and %d words",
			tuple, symbols, class, w, narrowest, used, tables.Words())
	}
	return w
}

func TestWorstKnownValues(t *testing.T) {
	for _, c := range []struct {
		tuple   tablegen.Tuple
		symbols int
		want    [3]int
	}{
		{tablegen.Tuple{4, 4, 4, 4}, 162, [3]int{284, 286, 336}},
		{tablegen.Tuple{4, 4, 4, 4}, 12, [3]int{40, 48, 100}},
		{tablegen.Tuple{6, 6, 4}, 162, [3]int{358, 358, 440}},
		{tablegen.Tuple{6, 6, 4}, 12, [3]int{96, 128, 224}},
		{tablegen.Tuple{8, 8}, 162, [3]int{662, 664, 920}},
		{tablegen.Tuple{8, 8}, 12, [3]int{264, 272, 770}},
		{tablegen.Tuple{9, 6}, 286, [3]int{852, 854, 918}}, // 852 is zlib's ENOUGH_LENS
		{tablegen.Tuple{6, 9}, 30, [3]int{592, 594, 1106}}, // 592 is zlib's ENOUGH_DISTS
	} {
		for _, class := range classes {
			if got := checkedWorst(t, c.tuple, c.symbols, class).Words; got != c.want[class] {
				t.Errorf("%v, %d symbols, %v: %d words, want %d", c.tuple, c.symbols, class, got, c.want[class])
			}
		}
	}
}

func TestWorstAgainstBruteForce(t *testing.T) {
	for _, limit := range []struct{ sum, symbols int }{{1, 4}, {2, 6}, {3, 10}, {4, 18}, {5, 20}, {6, 11}, {7, 6}} {
		codes := allCodes(limit.sum, limit.symbols)
		for _, tuple := range allTuples(limit.sum) {
			largest := make([][3]int, limit.symbols+1) // by exact symbols and class
			for _, code := range codes {
				cell := &largest[len(code.Words())][bounds.ClassOf(code)]
				*cell = max(*cell, must(tablegen.Reduce(code, tuple)).Words())
			}
			for _, class := range classes {
				want, fewest := 0, 0
				for symbols := 1; symbols <= limit.symbols; symbols++ {
					if words := slices.Max(largest[symbols][:class+1]); words > want {
						want, fewest = words, symbols
					}
					if want == 0 {
						continue // no full code has one symbol
					}
					w := checkedWorst(t, tuple, symbols, class)
					if used := len(canonical(w.Counts...).Words()); w.Words != want || used != fewest {
						t.Fatalf("%v, %d symbols, %v: %d words from %d symbols; brute force finds %d from %d",
							tuple, symbols, class, w.Words, used, want, fewest)
					}
				}
			}
		}
	}
}

func TestWitnessesOfAnyTuple(t *testing.T) {
	r := seeded(t)
	tuples := []tablegen.Tuple{{16}, {16, 16}, {1, 16, 15}, slices.Repeat(tablegen.Tuple{1}, 32)}
	for range 60 {
		tuples = append(tuples, randomTuple(r, 1+r.IntN(32), 1+r.IntN(14)))
	}
	for _, tuple := range tuples {
		for _, symbols := range []int{2 + r.IntN(bounds.MaxSymbols-1), bounds.MaxSymbols} {
			var words []int
			for _, class := range classes {
				words = append(words, checkedWorst(t, tuple, symbols, class).Words)
			}
			if !slices.IsSorted(words) {
				t.Errorf("%v, %d symbols: a wider class needs fewer words: %v", tuple, symbols, words)
			}
		}
	}
}

// Moving a few codes of the witness is the likeliest way to beat it at sizes
// that brute force cannot reach.
func TestNoNeighbourBeatsTheWitness(t *testing.T) {
	r := seeded(t)
	for range 30 {
		tuple, symbols := randomTuple(r, 16, 7), 2+r.IntN(200)
		worst := checkedWorst(t, tuple, symbols, bounds.Any)
		for range 100 {
			counts := slices.Clone(worst.Counts)
			for range 1 + r.IntN(3) {
				from := r.IntN(len(counts))
				moved := r.IntN(min(counts[from], 8) + 1)
				counts[from] -= moved
				counts[r.IntN(len(counts))] += moved
			}
			code, err := tablegen.Canonical(counts, nil)
			if err == nil && must(tablegen.Reduce(code, tuple)).Words() > worst.Words {
				t.Fatalf("%v: counts %v beat the witness %v", tuple, counts, worst)
			}
		}
	}
}

func TestWitnessFitsADHT(t *testing.T) {
	r := seeded(t)
	tuples := []tablegen.Tuple{{16}, {15, 1}, {8, 8}, {7, 1, 8}, {7, 1}, {8, 1}, slices.Repeat(tablegen.Tuple{1}, 16)}
	for range 30 {
		tuples = append(tuples, randomTuple(r, 16, 10))
	}
	for _, tuple := range tuples {
		for _, class := range []bounds.Class{bounds.Encoder, bounds.Any} {
			counts := checkedWorst(t, tuple, 256, class).Counts
			words := canonical(counts...).Words()
			if slices.Max(counts) > 255 || !strings.Contains(words[len(words)-1].String(), "0") {
				t.Errorf("%v, %v: a DHT cannot hold %v", tuple, class, counts)
			}
		}
	}
}

func TestRAMWordsOfFourJPEGTables(t *testing.T) {
	for class, want := range map[bounds.Class]int{bounds.Encoder: 972, bounds.Any: 1328} {
		if got := must(bounds.RAMWords(tablegen.Packed, tablegen.Tuple{6, 6, 4}, class, []int{12, 162, 12, 162})); got != want {
			t.Errorf("%v: %d words, want %d", class, got, want)
		}
	}
}

func TestRAMWordsHoldsThePackedWitnesses(t *testing.T) {
	r := seeded(t)
	for range 100 {
		tuple, class := randomTuple(r, 16, 10), classes[r.IntN(len(classes))]
		symbols := make([]int, r.IntN(9))
		sources := make([]tablegen.Source, len(symbols))
		for slot := range symbols {
			symbols[slot] = []int{2, 12, 16, 162}[r.IntN(4)]
			sources[slot] = tablegen.Source{
				Tables: reduce(must(bounds.Worst(tuple, symbols[slot], class)).Counts, tuple),
				Action: func(int) tablegen.Action { return tablegen.Action{} },
			}
		}
		for _, style := range []tablegen.Style{tablegen.Packed, tablegen.Aligned} {
			words := must(bounds.RAMWords(style, tuple, class, symbols))
			image := must(tablegen.NewLayout(style, tuple, 4, words).Pack(sources))
			if len(image.Words) != words {
				t.Fatalf("style %d, %v, %v, %v: %d words, but the witnesses pack into %d", style, tuple, class, symbols, words, len(image.Words))
			}
		}
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, c := range []struct {
		tuple   tablegen.Tuple
		symbols int
	}{{tablegen.Tuple{6, 6, 4}, 162}, {tablegen.Tuple{6, 6, 6, 7, 7}, bounds.MaxSymbols}} {
		for _, class := range classes {
			b.Run(fmt.Sprintf("%v/%d/%v", c.tuple, c.symbols, class), func(b *testing.B) {
				for b.Loop() {
					must(bounds.Worst(c.tuple, c.symbols, class))
				}
			})
		}
	}
}
