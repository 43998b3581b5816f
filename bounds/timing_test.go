package bounds_test

import (
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/tablegen"
)

func TestWorstTimingKnownValues(t *testing.T) {
	for _, c := range []struct {
		style                    tablegen.Style
		tuple                    tablegen.Tuple
		precision, lookup, input int
	}{
		// A 12-bit code takes a third clock for 6 + 11 bits, and a 16-bit code for its third lookup.
		{tablegen.Aligned, tablegen.Tuple{6, 6, 4}, 8, 64 * 3, 432},
		{tablegen.Aligned, tablegen.Tuple{6, 6, 4}, 12, 64 * 4, 496},
		{tablegen.Aligned, tablegen.Tuple{6, 5, 5}, 8, 64 * 4, 432},
		{tablegen.Aligned, tablegen.Tuple{2, 2, 2, 2, 2, 2, 2, 2}, 8, 64 * 8, 432},
		{tablegen.Aligned, tablegen.Tuple{8, 4, 4, 8}, 8, 64 * 3, 432}, // no code reaches the last stage
		{tablegen.Aligned, tablegen.Tuple{4, 4}, 8, 64 * 2, 304},
		{tablegen.Packed, tablegen.Tuple{6, 6, 4}, 8, 64 * 3, 432},
		{tablegen.Packed, tablegen.Tuple{4, 4, 4, 4}, 8, 64 * 4, 432},
		{tablegen.Packed, tablegen.Tuple{8, 8}, 8, 64*2 + 32, 432}, // every second symbol stalls
		{tablegen.Packed, tablegen.Tuple{16}, 8, 64 + 48, 432},     // steps of 27, 27, 27 and 15 bits stall thrice
	} {
		want := bounds.Timing{LookupClocks: c.lookup, InputClocks: c.input, Clocks: max(c.lookup, c.input)}
		if got := must(bounds.WorstTiming(c.style, c.tuple, c.precision)); got != want {
			t.Errorf("style %d, %v, %d bits: %+v, want %+v", c.style, c.tuple, c.precision, got, want)
		}
	}
	if got := must(bounds.WorstTiming(tablegen.Packed, tablegen.Tuple{6, 6, 4}, 8)).Ratio(); got != 6.75 {
		t.Errorf("ratio %v, want 6.75", got)
	}
}

// stepPacked runs one symbol through the Packed loop, a clock at a time.
func stepPacked(tuple tablegen.Tuple, position, length, size int) (next, clocks int) {
	for stage := 0; length > 0 || position >= 16; clocks++ {
		if position < 16 {
			position += min(length, tuple[stage])
			if length -= tuple[stage]; length <= 0 {
				position += size
			}
			stage++
		}
		if position >= 16 {
			position -= 16
		}
	}
	return position, clocks
}

func TestPackedTimingIsThatOfTheSlowestSteppedBlock(t *testing.T) {
	r := seeded(t)
	for range 20 {
		tuple, precision := randomTuple(r, 16, 16), 8+4*r.IntN(2)
		var reached [16]int // most clocks that end at each position, from any start
		slowest := 0
		for range 64 {
			before := reached
			for position := range before {
				for length := 1; length <= 16; length++ {
					for size := range precision + 4 {
						next, clocks := stepPacked(tuple, position, length, size)
						reached[next] = max(reached[next], before[position]+clocks)
						slowest = max(slowest, reached[next])
					}
				}
			}
		}
		if got := must(bounds.WorstTiming(tablegen.Packed, tuple, precision)).LookupClocks; got != slowest {
			t.Errorf("%v, %d bits: %d clocks, but stepping gives %d", tuple, precision, got, slowest)
		}
	}
}
