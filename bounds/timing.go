package bounds

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/tablegen"
)

const (
	blockSymbols = 64 // at most: each is worth one coefficient or more
	longestCode  = 16
	refillBits   = 16
	stuffedBytes = 2 // port bytes for a data byte of FF
)

// Timing is the most clocks that one JPEG block takes in a steady stream. It
// leaves out pipeline latency, restart markers, fill bytes and back-pressure.
type Timing struct {
	LookupClocks int // of the lookup loop, if input is always at hand
	InputClocks  int // of the byte-wide port, if every data byte is stuffed
	Clocks       int // the greater: the two work side by side
}

// Ratio is the decoder clocks per coefficient that keep up with every stream.
func (t Timing) Ratio() float64 { return float64(t.Clocks) / blockSymbols }

// WorstTiming bounds the slowest block for samples of 8 or 12 bits. It lets
// every symbol have any code length and up to precision+3 value bits.
func WorstTiming(style tablegen.Style, tuple tablegen.Tuple, precision int) (Timing, error) {
	if err := validateLayout(style, tuple); err != nil {
		return Timing{}, err
	}
	if precision != 8 && precision != 12 {
		return Timing{}, fmt.Errorf("%d is not a JPEG sample precision; use 8 or 12", precision)
	}
	longest, valueBits := min(longestCode, tuple.Sum()), precision+3
	t := Timing{InputClocks: blockSymbols * (longest + valueBits) / 8 * stuffedBytes}
	if style == tablegen.Aligned {
		t.LookupClocks = alignedClocks(tuple, longest, valueBits)
	} else {
		t.LookupClocks = packedClocks(tuple, longest, valueBits)
	}
	t.Clocks = max(t.LookupClocks, t.InputClocks)
	return t, nil
}

// lookupsOf gives the lookups of a code and the bits that its last one uses.
func lookupsOf(tuple tablegen.Tuple, length int) (lookups, lastBits int) {
	lookups = tuple.Lookups(length)
	return lookups, length - tuple[:lookups-1].Sum()
}

func alignedClocks(tuple tablegen.Tuple, longest, valueBits int) int {
	most := 0
	for length := 1; length <= longest; length++ {
		clocks, lastBits := lookupsOf(tuple, length)
		if lastBits+valueBits > tablegen.MaxStep {
			clocks++
		}
		most = max(most, clocks)
	}
	return blockSymbols * most
}

// packedClocks follows the bit position within a refill word. A step that
// passes two word boundaries leaves the loop a whole word behind, and it stalls
// for a clock. Only a symbol's last step can be that long.
func packedClocks(tuple tablegen.Tuple, longest, valueBits int) int {
	var symbol [refillBits][refillBits]int // most clocks from one position to another; 0 if no symbol leads there
	for length := 1; length <= longest; length++ {
		lookups, lastBits := lookupsOf(tuple, length)
		for from := range refillBits {
			for size := range valueBits + 1 {
				end := (from+length-lastBits)%refillBits + lastBits + size
				clocks := &symbol[from][end%refillBits]
				*clocks = max(*clocks, lookups+end/(2*refillBits))
			}
		}
	}
	var rest [refillBits]int // most clocks to the end of the block, by position
	for range blockSymbols {
		after := rest
		for from := range symbol {
			for to, clocks := range symbol[from] {
				if clocks > 0 {
					rest[from] = max(rest[from], clocks+after[to])
				}
			}
		}
	}
	return slices.Max(rest[:])
}
