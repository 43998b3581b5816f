package explore

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

func TestTuplesAreAllCompositions(t *testing.T) {
	for _, c := range []struct {
		arch         design.Arch
		stages, want int
	}{{design.Paper, 1, 1}, {design.Paper, 4, 1 + 15 + 105 + 455}, {design.Paper, 16, 1 << 15}, {design.Fast, 2, 9}} {
		all, err := tuples(c.arch, c.stages)
		distinct := map[string]bool{}
		for _, tuple := range all {
			distinct[tuple.String()] = true
		}
		if err != nil || len(all) != c.want || len(distinct) != c.want {
			t.Errorf("%v: %d tuples, %d distinct, error %v", c, len(all), len(distinct), err)
		}
	}
}

func TestScreenedWordsMatchTheBuiltTables(t *testing.T) {
	all, err := tuples(design.Fast, 5)
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		table, free := new(jpeg.Table), 1
		for i := range table.Counts {
			count := rapid.IntRange(0, min(2*free-1, 256-len(table.Symbols), 40)).Draw(t, "count")
			table.Counts[i], free = uint8(count), 2*free-count
			for range count {
				table.Symbols = append(table.Symbols, byte(len(table.Symbols)))
			}
		}
		tuple := rapid.SampledFrom(all).Draw(t, "tuple")
		reduced, err := design.Reduce(table, tuple)
		if err != nil {
			t.Fatal(err)
		}
		for _, style := range []tablegen.Style{tablegen.Packed, tablegen.Aligned} {
			words := wordsOf([]*jpeg.Table{table, table, table}, style, []tablegen.Tuple{tuple})
			if want := style.Words([]*tablegen.Tables{reduced, reduced, reduced}); words[0] != want {
				t.Fatalf("style %d: %d words, want %d", style, words[0], want)
			}
		}
	})
}

func TestBlocks(t *testing.T) {
	for _, c := range []struct {
		ram          RAM
		ice40, large int
	}{{RAM{1024, 15}, 4, 1}, {RAM{128, 16}, 1, 1}, {RAM{8, 31}, 2, 1}, {RAM{706, 13}, 3, 1}, {RAM{1025, 18}, 9, 2}, {RAM{4096, 17}, 18, 4}} {
		if a, b, x := c.ram.Blocks(ICE40), c.ram.Blocks(ECP5), c.ram.Blocks(Xilinx); a != c.ice40 || b != c.large || x != c.large {
			t.Errorf("%v: got %d, %d, %d", c, a, b, x)
		}
	}
}

func TestSpreadWeighsRepeatedValues(t *testing.T) {
	s := sample{}
	for _, value := range []float64{1, 1, 1, 5} {
		s.add(value)
	}
	if got, want := s.spread(), (Spread{Mean: 2, StdDev: 2, Min: 1, Median: 1, Max: 5}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
