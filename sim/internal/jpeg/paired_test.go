package jpeg

import (
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
)

// The builder finds pairs by lookups, and package pairs from the code words.
func TestTheCoreBuildsThePairsOfRandomTables(t *testing.T) {
	found := 0
	for seed := range uint64(150) {
		frame, err := jpeg.Parse(jpegenc.Random(seed, jpegenc.Options{StandardTables: seed%10 == 0}).Data)
		if err != nil {
			t.Fatal(err)
		}
		root := 4 + int(seed%7)
		circuit, err := design.Design{Arch: design.Pair, Tuple: []int{root, 3, 13 - root}}.Build(frame)
		if err != nil {
			t.Fatal(err)
		}
		c, clocks, components := New(circuit), 0, frame.Scans[0].Components
		for c.Step(&common.Inputs{Start: true}); c.paired.builder.Building; clocks++ {
			c.Step(&common.Inputs{})
		}
		c.Step(&common.Inputs{})
		pages := 1 + int(common.Bit(len(components) > 1 && components[1].AC != components[0].AC))
		if clocks != pairs.BuildClocks(pages) {
			t.Errorf("seed %d: %d clocks for %d pages", seed, clocks, pages)
		}
		for page := range pages {
			var want [1 << pairs.IndexBits]common.PairWord
			for slot, table := range circuit.Preload.Tables {
				if table == components[page].AC {
					for _, p := range pairs.Of(circuit.Preload.Image.Sources[slot].Tables.Code, root) {
						want[p.Index], found = common.PairWord(p.Word()), found+1
					}
				}
			}
			for index, word := range want {
				if got := c.loop.Pairs.Memory[page<<pairs.IndexBits|index]; got != word && (got|word)&common.IsPair != 0 {
					t.Fatalf("seed %d, page %d: word %010b is %04x, want %04x", seed, page, index, got, word)
				}
			}
		}
	}
	if found < 10_000 {
		t.Errorf("only %d pairs were compared", found)
	}
}
