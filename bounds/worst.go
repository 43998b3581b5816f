package bounds

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/tablegen"
)

// MaxSymbols is the largest alphabet that Worst takes: that of Deflate.
const MaxSymbols = 288

// A Witness is a code whose tables are as large as its class allows.
type Witness struct {
	Words  int   // of its reduced tables
	Counts []int // for tablegen.Canonical: Counts[i] codes of length i+1, up to the tuple's sum
}

// Worst finds the largest reduced tables among the canonical codes of a class
// that have at most so many symbols and fit the tuple.
//
// The witness has the fewest symbols that reach that size. For Encoder and Any,
// up to 256 symbols and 16 bits, a JPEG DHT segment can hold it: no count is
// over 255 and no code is all ones. A Full code always has an all-ones code.
func Worst(tuple tablegen.Tuple, symbols int, class Class) (Witness, error) {
	if err := tuple.Validate(); err != nil {
		return Witness{}, err
	}
	if class > Any {
		return Witness{}, fmt.Errorf("%v is not a class of codes; use full, encoder or any", class)
	}
	if symbols < 1 || symbols > MaxSymbols {
		return Witness{}, fmt.Errorf("no worst case for %d symbols; give from 1 to %d", symbols, MaxSymbols)
	}
	switch class {
	case Any:
		// One symbol, alone at the greatest depth, gives the rightmost table of
		// every stage its full width. The others grow full trees to its left.
		w := newForest(tuple, symbols, true).worst(0)
		w.Counts[len(w.Counts)-1]++
		for _, bits := range tuple[1:] {
			w.Words += 1 << bits
		}
		return w, nil
	case Encoder:
		// The last leaf of a full tree has a sibling, so no table shrinks without it.
		w := newForest(tuple, symbols+1, false).worst(1)
		longest := len(w.Counts) - 1
		for w.Counts[longest] == 0 {
			longest--
		}
		w.Counts[longest]--
		return w, nil
	}
	if symbols < 2 {
		return Witness{}, fmt.Errorf("no full code has only 1 symbol; give from 2 to %d", MaxSymbols)
	}
	return newForest(tuple, symbols, false).worst(1), nil
}

// RAMWords is the exact worst-case size of an image that holds one code of the
// class for each entry of symbols, with at most that many symbols.
func RAMWords(style tablegen.Style, tuple tablegen.Tuple, class Class, symbols []int) (int, error) {
	if err := validateLayout(style, tuple); err != nil {
		return 0, err
	}
	words := style.RootWords(tuple, len(symbols))
	belowRoot := make([]int, len(symbols))
	for slot, count := range symbols {
		if first := slices.Index(symbols, count); first < slot {
			belowRoot[slot] = belowRoot[first]
		} else {
			witness, err := Worst(tuple, count, class)
			if err != nil {
				return 0, err
			}
			belowRoot[slot] = witness.Words - 1<<tuple[0]
		}
		words += belowRoot[slot]
	}
	return words, nil
}

func validateLayout(style tablegen.Style, tuple tablegen.Tuple) error {
	if style != tablegen.Packed && style != tablegen.Aligned {
		return fmt.Errorf("%d is not a table style; use Packed or Aligned", style)
	}
	if err := tuple.Validate(); err != nil {
		return err
	}
	if style == tablegen.Aligned && tuple.Max() > tablegen.MaxAlignedLookup {
		return fmt.Errorf("tuple %v has a lookup of %d bits; aligned tables allow at most %d", tuple, tuple.Max(), tablegen.MaxAlignedLookup)
	}
	return nil
}
