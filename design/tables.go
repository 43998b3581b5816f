package design

import (
	"fmt"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// Reduce builds the reduced tables of one Huffman table.
func Reduce(table *jpeg.Table, tuple tablegen.Tuple) (*tablegen.Tables, error) {
	counts := make([]int, len(table.Counts))
	for i, count := range table.Counts {
		counts[i] = int(count)
	}
	symbols := make([]int, len(table.Symbols))
	for i, symbol := range table.Symbols {
		symbols[i] = int(symbol)
	}
	code, err := tablegen.Canonical(counts, symbols)
	if err != nil {
		return nil, &CapacityError{fmt.Sprintf("%v table %d is damaged: %v", table.Class, table.ID, err)}
	}
	return tablegen.Reduce(code, tuple)
}

func (c *Circuit) pack(tables []*jpeg.Table) (*tablegen.Image, error) {
	sources := make([]tablegen.Source, len(tables))
	for slot, table := range tables {
		reduced, err := Reduce(table, c.Tuple)
		if err != nil {
			return nil, err
		}
		sources[slot] = tablegen.Source{Tables: reduced, Action: symbolAction(table.Class, c.MaxSize())}
	}
	return c.Layout.Pack(sources)
}

// symbolAction gives JPEG symbols their meaning. Like libjpeg, it takes every
// AC symbol of size 0 but ZRL for EOB, which the hardware knows as run 0, size 0.
func symbolAction(class jpeg.Class, maxSize int) func(int) tablegen.Action {
	return func(symbol int) tablegen.Action {
		run, size := symbol>>4, symbol&15
		if class == jpeg.DC {
			run, size = 0, symbol
		}
		if size == 0 && run != 15 {
			run = 0
		}
		return tablegen.Action{Value: run, Size: size, Illegal: size > maxSize}
	}
}

// wordsNeeded is the RAM that the largest set of tables takes.
func wordsNeeded(arch Arch, tuple tablegen.Tuple, sets [][]*jpeg.Table) (int, error) {
	words := 0
	for _, set := range sets {
		codes := make([]*tablegen.Tables, len(set))
		for slot, table := range set {
			var err error
			if codes[slot], err = Reduce(table, tuple); err != nil {
				return 0, err
			}
		}
		words = max(words, arch.Style().Words(codes))
	}
	return words, nil
}
