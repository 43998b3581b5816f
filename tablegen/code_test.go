package tablegen_test

import (
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

func TestCanonicalGivesTableK3(t *testing.T) {
	code := standardSources(tablegen.Tuple{16})[0].Tables.Code
	const want = "00 010 011 100 101 110 1110 11110 111110 1111110 11111110 111111110"
	if got := spell(code); got != want || code.MaxLength() != 9 {
		t.Errorf("got %s, longest %d", got, code.MaxLength())
	}
}

func TestCanonicalSymbols(t *testing.T) {
	numbered := must(tablegen.Canonical([]int{1, 2}, nil)).Words()
	listed := must(tablegen.Canonical([]int{1, 2}, []int{9, 8, 7})).Words()
	for i := range 3 {
		if numbered[i].Symbol != i || listed[i].Symbol != 9-i {
			t.Errorf("code %d has symbols %d and %d", i, numbered[i].Symbol, listed[i].Symbol)
		}
	}
}

func TestCanonicalErrors(t *testing.T) {
	for _, counts := range [][]int{{3}, {2, 1}, {1, 3}, {0, 4, 0, 0, 1}, {1, 1, 1, 3}, {7: 257}, {0: 2, 31: 1}} {
		wantError(t, errorOf(tablegen.Canonical(counts, nil)), "over-subscribed")
	}
	wantError(t, errorOf(tablegen.Canonical([]int{1, -1}, nil)), "cannot be negative")
	wantError(t, errorOf(tablegen.Canonical([]int{32: 1}, nil)), "at most 32 bits")
	wantError(t, errorOf(tablegen.Canonical([]int{2}, []int{5})), "2 codes, but 1 symbols")
	wantError(t, errorOf(tablegen.Canonical(nil, []int{5})), "0 codes, but 1 symbols")
}

func TestExplicitSortsLeftToRight(t *testing.T) {
	code := must(tablegen.Explicit([]tablegen.Codeword{{Bits: 1, Length: 1}, {Bits: 0, Length: 2}, {Bits: 3, Length: 3}}))
	if got := spell(code); got != "00 011 1" {
		t.Errorf("got %s", got)
	}
}

func TestExplicitErrors(t *testing.T) {
	for _, c := range []struct {
		words []tablegen.Codeword
		want  string
	}{
		{[]tablegen.Codeword{{Length: 0}}, "lengths run from 1 to 32"},
		{[]tablegen.Codeword{{Length: 33}}, "lengths run from 1 to 32"},
		{[]tablegen.Codeword{{Bits: 4, Length: 2}}, "does not fit"},
		{[]tablegen.Codeword{{Bits: 1, Length: 2}, {Bits: 1, Length: 2}}, "not a prefix code"},
		{[]tablegen.Codeword{{Bits: 0, Length: 5}, {Bits: 0, Length: 1}}, "not a prefix code"},
		{[]tablegen.Codeword{{Bits: 7, Length: 3}, {Bits: 0, Length: 1}, {Bits: 1, Length: 1}}, "not a prefix code"},
	} {
		wantError(t, errorOf(tablegen.Explicit(c.words)), c.want)
	}
}
