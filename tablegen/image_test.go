package tablegen_test

import (
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

func TestPaperWordHas13Bits(t *testing.T) {
	l := tablegen.NewLayout(tablegen.Packed, tablegen.Tuple{6, 6, 4}, 4, 1024)
	got := []tablegen.Field{l.Link, l.Q, l.Value, l.Size, l.M, l.Base}
	want := []tablegen.Field{
		{Low: 12, Bits: 1}, {Low: 8, Bits: 4}, {Low: 4, Bits: 4}, {Low: 0, Bits: 4}, {Low: 9, Bits: 3}, {Low: 0, Bits: 9},
	}
	if l.WordBits != 13 || l.AddressBits != 10 || !slices.Equal(got, want) {
		t.Errorf("got %+v", l)
	}
	if got := tablegen.NewLayout(tablegen.Packed, l.Tuple, 4, 1025).WordBits; got != 14 {
		t.Errorf("1,025 words need %d bits, want 14", got)
	}
}

func TestStandardTablesDecode(t *testing.T) {
	for _, tuple := range []tablegen.Tuple{{4, 4, 4, 4}, {6, 6, 4}, {8, 8}, {7, 5, 4}, {1, 12, 3}} {
		sources := standardSources(tuple)
		for _, style := range styles {
			checkImage(t, style, tuple, sources, 0)
		}
	}
}

func TestPackErrors(t *testing.T) {
	tuple := tablegen.Tuple{6, 6, 4}
	pack := func(style tablegen.Style, tuple tablegen.Tuple, valueBits, words int, sources []tablegen.Source) error {
		return errorOf(tablegen.NewLayout(style, tuple, valueBits, words).Pack(sources))
	}
	for _, style := range styles {
		sources := standardSources(tuple)
		wantError(t, pack(style, tuple, 4, 512, sources), "need 706 words")
		wantError(t, pack(style, tuple, 30, 1024, sources), "32 is the most")
		wantError(t, pack(style, tablegen.Tuple{8, 8}, 4, 1024, sources), "reduced for tuple 6,6,4")
		for _, action := range []tablegen.Action{{Value: 16}, {Value: -1}, {Size: 16}, {Size: -1}} {
			sources[3].Action = func(int) tablegen.Action { return action }
			wantError(t, pack(style, tuple, 4, 1024, sources), "a value below 16 and at most 15 raw bits")
		}
	}
	wantError(t, pack(tablegen.Aligned, tablegen.Tuple{13, 3}, 4, 1<<16, nil), "at most 12")
}
