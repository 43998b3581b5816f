package tablegen_test

import (
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

func TestTupleSpellings(t *testing.T) {
	for _, text := range []string{
		"6,6,4", "6, 6, 4", " 6 , 6 , 4\n", "(6,6,4)", "( 6, 6, 4 )", "[6, 6, 4]",
		"6-6-4", "6 6 4", "6\t6  4", `"6,6,4"`, "'(6,6,4)'",
	} {
		got, err := tablegen.ParseTuple(text)
		if err != nil || !slices.Equal(got, tablegen.Tuple{6, 6, 4}) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"16", "1", "16,16", "7,5,4"} {
		if got := must(tablegen.ParseTuple(text)).String(); got != text {
			t.Errorf("%q comes back as %q", text, got)
		}
	}
}

func TestTupleErrors(t *testing.T) {
	for message, texts := range map[string][]string{
		"is empty":       {"", "  ", "()", `""`},
		"is not a tuple": {"6,,4", "6,6,", "six", "6.5,4", "(6,6,4", "(6,6,4]", "6;6;4", "6,6 4", "-6", "6--4", "99999999999999999999"},
		"from 1 to 16":   {"0", "6,0,4", "6,-6", "17", "664"},
		"sums to 33":     {"16,16,1"},
	} {
		for _, text := range texts {
			t.Run(text, func(t *testing.T) { wantError(t, errorOf(tablegen.ParseTuple(text)), message) })
		}
	}
}

func TestTupleMeasures(t *testing.T) {
	tuple := tablegen.Tuple{5, 7, 4}
	if tuple.Sum() != 16 || tuple.Max() != 7 || (tablegen.Tuple{}).Max() != 0 {
		t.Errorf("sum %d, max %d", tuple.Sum(), tuple.Max())
	}
	for length, want := range map[int]int{1: 1, 5: 1, 6: 2, 12: 2, 13: 3, 16: 3} {
		if got := tuple.Lookups(length); got != want {
			t.Errorf("%d bits take %d lookups, want %d", length, got, want)
		}
	}
}
