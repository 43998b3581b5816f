package bounds_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/tablegen"
)

func TestTheoremKnownValues(t *testing.T) {
	for _, c := range []struct {
		tuple         tablegen.Tuple
		symbols, want int
	}{
		// The paper's Table 1. It prints 57 and 133 where its formula gives 52 and 132.
		{tablegen.Tuple{4, 4, 4, 4}, 162, 294},
		{tablegen.Tuple{6, 6, 4}, 162, 370},
		{tablegen.Tuple{8, 8}, 162, 737},
		{tablegen.Tuple{4, 4, 4}, 12, 52},
		{tablegen.Tuple{6, 6}, 12, 132},
		{tablegen.Tuple{8, 8}, 12, 512},
		// DC with the tuples uncut.
		{tablegen.Tuple{4, 4, 4, 4}, 12, 64},
		{tablegen.Tuple{6, 6, 4}, 12, 144},
	} {
		if got := must(bounds.Theorem(c.tuple, c.symbols)).Words(); got != c.want {
			t.Errorf("%v, %d symbols: %d words, want %d", c.tuple, c.symbols, got, c.want)
		}
	}
	if got := must(bounds.Theorem(tablegen.Tuple{6, 6, 4}, 162)); got != (bounds.Parts{Symbols: 162, Links: 83, Duplicates: 125}) {
		t.Errorf("parts %+v", got)
	}
}

func TestCodesThatExceedTheTheorem(t *testing.T) {
	for _, c := range []struct {
		counts         []int
		tuple          tablegen.Tuple
		words, theorem int
		whyNot         string
	}{
		{[]int{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 3, 1, 2, 1}, tablegen.Tuple{6, 6, 4}, 218, 144, "not full"},
		{[]int{2}, tablegen.Tuple{13, 3}, 8192, 8185, "root table"},
		// Full and tilted, with a longest code of the tuple's sum: the paper's premises all hold.
		{[]int{0, 0, 0, 15, 1, 0, 4}, tablegen.Tuple{1, 1, 1, 3, 1}, 40, 38, "Lemma 3 fails"},
	} {
		tables := reduce(c.counts, c.tuple)
		theorem := must(bounds.Theorem(c.tuple, len(tables.Code.Words()))).Words()
		applies, whyNot := bounds.TheoremApplies(tables.Code, c.tuple)
		if tables.Words() != c.words || theorem != c.theorem || applies || !strings.Contains(whyNot, c.whyNot) {
			t.Errorf("%v: %d words, theorem %d, applies %v, %q", c.counts, tables.Words(), theorem, applies, whyNot)
		}
	}
}

func TestTheoremPremises(t *testing.T) {
	for _, c := range []struct {
		code   string
		tuple  tablegen.Tuple
		whyNot string
	}{
		{"0 10 11", tablegen.Tuple{2, 2}, ""},
		{"00 01 1", tablegen.Tuple{1, 1}, ""},
		{"0 10 11", nil, "tuple is empty"},
		{"", tablegen.Tuple{2}, "no symbols"},
		{"0 10 11", tablegen.Tuple{1}, "reaches only 1"},
		{"0 10", tablegen.Tuple{2}, ": one longest code"},
		{"0 100", tablegen.Tuple{3}, "more than one"},
		{"0 100 101 11", tablegen.Tuple{3}, "not tilted"},
		{"0 10 11", tablegen.Tuple{3}, "root table"},
	} {
		applies, whyNot := bounds.TheoremApplies(parse(c.code), c.tuple)
		if applies != (c.whyNot == "") || applies != (whyNot == "") || !strings.Contains(whyNot, c.whyNot) {
			t.Errorf("%q, %v: %v, %q; want %q", c.code, c.tuple, applies, whyNot, c.whyNot)
		}
	}
}

// randomFullCode splits leaves at random, with a random liking for the deepest.
func randomFullCode(r *rand.Rand, longest int) tablegen.Code {
	lengths, liking := []int{1, 1}, r.Float64()
	for range r.IntN([]int{12, 40, 287}[r.IntN(3)]) {
		i := len(lengths) - 1
		if r.Float64() > liking {
			i = r.IntN(len(lengths))
		}
		if lengths[i] < longest {
			lengths[i]++
			lengths = append(lengths, lengths[i])
		}
	}
	counts := make([]int, longest)
	for _, length := range lengths {
		counts[length-1]++
	}
	return canonical(counts...)
}

// middleNeverRises tells the tuples for which Lemma 3 is true of every tree.
func middleNeverRises(tuple tablegen.Tuple) bool {
	for i := 2; i < len(tuple)-1; i++ {
		if tuple[i] > tuple[i-1] {
			return false
		}
	}
	return true
}

func withFallingMiddle(tuple tablegen.Tuple) tablegen.Tuple {
	if tuple = slices.Clone(tuple); len(tuple) > 2 {
		slices.SortFunc(tuple[1:len(tuple)-1], func(a, b int) int { return b - a })
	}
	return tuple
}

// checkLemmas holds the real tables of a full tilted code against each lemma
// and the theorem. TheoremApplies must catch exactly the failures of Lemma 3.
func checkLemmas(t *testing.T, code tablegen.Code, tuple tablegen.Tuple) {
	t.Helper()
	tables, symbols := must(tablegen.Reduce(code, tuple)), len(code.Words())
	duplicates, tallest := make([]int, len(tuple)), make([]int, len(tuple))
	for _, p := range tables.Partials {
		level := func(e tablegen.Entry) int {
			if e.Kind == tablegen.Link {
				return p.Height + 1
			}
			return e.Code.Length - p.Depth + 1
		}
		left, right := level(p.Entries[0]), level(p.Entries[len(p.Entries)-1])
		repeats := len(p.Entries) - len(slices.Compact(slices.Clone(p.Entries)))
		if most := must(bounds.Lemma1(min(left, right), max(left, right))); repeats > most {
			t.Fatalf("%v, %v: a table has %d duplicates; Lemma 1 allows %d", code.Words(), tuple, repeats, most)
		}
		duplicates[p.Stage] += repeats
		tallest[p.Stage] = max(tallest[p.Stage], p.Height+1)
	}
	for stage, height := range tallest {
		if height > 0 && duplicates[stage] > must(bounds.Lemma2(height)) {
			t.Fatalf("%v, %v: stage %d has %d duplicates, more than Lemma 2 allows", code.Words(), tuple, stage, duplicates[stage])
		}
	}
	links, allowed := len(tables.Partials)-1, must(bounds.Lemma3(tuple, symbols))
	applies, whyNot := bounds.TheoremApplies(code, tuple)
	if applies != (links <= allowed) || !applies && middleNeverRises(tuple) {
		t.Fatalf("%v, %v: %d links, and Lemma 3 allows %d; applies %v, %q", code.Words(), tuple, links, allowed, applies, whyNot)
	}
	if most := must(bounds.Theorem(tuple, symbols)).Words(); applies && tables.Words() > most {
		t.Fatalf("%v, %v: %d words; the theorem allows %d", code.Words(), tuple, tables.Words(), most)
	}
}

func TestLemmasOnRandomFullTiltedTrees(t *testing.T) {
	r := seeded(t)
	for range 1000 {
		code := randomFullCode(r, 2+r.IntN(23))
		if r.IntN(2) == 0 {
			code = mirror(code)
		}
		tuple := randomTuple(r, code.MaxLength()+r.IntN(4), min(code.MaxLength(), 1+r.IntN(10)))
		checkLemmas(t, code, tuple)
		checkLemmas(t, code, withFallingMiddle(tuple))
	}
}

func TestLemmasOnAllSmallTrees(t *testing.T) {
	codes := slices.DeleteFunc(allCodes(6, 18), func(c tablegen.Code) bool { return bounds.ClassOf(c) != bounds.Full })
	for _, tuple := range allTuples(6) {
		for _, code := range codes {
			if code.MaxLength() >= tuple[0] {
				checkLemmas(t, code, tuple)
			}
		}
	}
}

// The paper's Figure 6: complete down to the left height, then one inner node a level.
func TestLemmas1And2AreReached(t *testing.T) {
	for right := 2; right <= 10; right++ {
		for left := 2; left <= right; left++ {
			counts := make([]int, right-1)
			for level := left; level <= right; level++ {
				counts[level-2] = 1
			}
			counts[left-2] = 1<<(left-1) - 1
			counts[right-2]++
			tables := reduce(counts, tablegen.Tuple{right - 1})
			duplicates := tables.Words() - len(tables.Code.Words())
			if duplicates != must(bounds.Lemma1(left, right)) || left == 2 && duplicates != must(bounds.Lemma2(right)) {
				t.Errorf("heights %d and %d: the lemmas miss %d duplicates", left, right, duplicates)
			}
		}
	}
}

func TestTheoremCoversTheExactFullBound(t *testing.T) {
	r := seeded(t)
	for range 200 {
		tuple := withFallingMiddle(randomTuple(r, 16, 1+r.IntN(12)))
		symbols := tuple[0] + 1 + r.IntN(200)
		if exact, theorem := must(bounds.Worst(tuple, symbols, bounds.Full)), must(bounds.Theorem(tuple, symbols)); exact.Words > theorem.Words() {
			t.Errorf("%v, %d symbols: %v exceeds the theorem's %d", tuple, symbols, exact, theorem.Words())
		}
	}
}
