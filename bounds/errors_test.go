package bounds_test

import (
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/tablegen"
)

func errorOf[T any](_ T, err error) error { return err }

func TestBadArguments(t *testing.T) {
	tuple, wide := tablegen.Tuple{6, 6, 4}, tablegen.Tuple{13, 3}
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(bounds.Worst(nil, 12, bounds.Any)), "tuple is empty"},
		{errorOf(bounds.Worst(tuple, 0, bounds.Any)), "from 1 to 288"},
		{errorOf(bounds.Worst(tuple, 289, bounds.Encoder)), "from 1 to 288"},
		{errorOf(bounds.Worst(tuple, 1, bounds.Full)), "from 2 to 288"},
		{errorOf(bounds.Worst(tuple, 12, 3)), "Class(3) is not a class"},
		{errorOf(bounds.RAMWords(tablegen.Packed, nil, bounds.Any, nil)), "tuple is empty"},
		{errorOf(bounds.RAMWords(tablegen.Packed, tuple, bounds.Any, []int{12, -1})), "-1 symbols"},
		{errorOf(bounds.RAMWords(tablegen.Aligned, wide, bounds.Any, []int{12})), "at most 12"},
		{errorOf(bounds.RAMWords(2, tuple, bounds.Any, []int{12})), "not a table style"},
		{errorOf(bounds.Lemma1(1, 3)), "from 2 to 17"},
		{errorOf(bounds.Lemma1(4, 3)), "no greater than the right"},
		{errorOf(bounds.Lemma1(2, 18)), "from 2 to 17"},
		{errorOf(bounds.Lemma2(1)), "from 2 to 17"},
		{errorOf(bounds.Lemma2(18)), "from 2 to 17"},
		{errorOf(bounds.Theorem(tuple, 0)), "0 symbols"},
		{errorOf(bounds.Theorem(tablegen.Tuple{0}, 12)), "from 1 to 16"},
		{errorOf(bounds.WorstTiming(tablegen.Packed, tuple, 10)), "use 8 or 12"},
		{errorOf(bounds.WorstTiming(tablegen.Aligned, wide, 8)), "at most 12"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got error %v, want one that says %q", i, c.err, c.want)
		}
	}
}
