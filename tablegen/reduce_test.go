package tablegen_test

import (
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

func TestPaperTable2(t *testing.T) {
	for _, c := range []struct {
		tuple tablegen.Tuple
		words [4]int // luma DC and AC, then chroma
		total int
	}{
		{tablegen.Tuple{4, 4, 4, 4}, [4]int{34, 198, 40, 202}, 474},
		{tablegen.Tuple{6, 6, 4}, [4]int{72, 268, 96, 270}, 706},
		{tablegen.Tuple{8, 8}, [4]int{258, 528, 264, 530}, 1580},
	} {
		var words [4]int
		var codes []*tablegen.Tables
		for i, source := range standardSources(c.tuple) {
			words[i], codes = source.Tables.Words(), append(codes, source.Tables)
		}
		if total := tablegen.Packed.Words(codes); words != c.words || total != c.total {
			t.Errorf("%v: %v and %d in all, want %v and %d", c.tuple, words, total, c.words, c.total)
		}
	}
}

func TestUnreducedWords(t *testing.T) {
	// The longest luma DC code has 9 bits, so one table of 3 bits stands for one of 6.
	dc := standardSources(tablegen.Tuple{6, 6, 4})[0].Tables
	if got := dc.UnreducedWords(); got != 128 {
		t.Errorf("%d words, want 128", got)
	}
}

func TestReduceErrors(t *testing.T) {
	code := must(tablegen.Canonical([]int{12: 1}, nil))
	wantError(t, errorOf(tablegen.Reduce(code, tablegen.Tuple{6, 6})), "lengthen the tuple")
	wantError(t, errorOf(tablegen.Reduce(code, nil)), "is empty")

	var sparse []tablegen.Codeword
	for i := range uint32(100) {
		sparse = append(sparse, tablegen.Codeword{Bits: i << 16, Length: 32})
	}
	wantError(t, errorOf(tablegen.Reduce(must(tablegen.Explicit(sparse)), tablegen.Tuple{16, 16})), "use narrower lookups")
}
