package sim

import "github.com/tilthuff/tilthuff/design"

// tableRAM is the table RAM with its read register, NDR.
type tableRAM struct {
	ndr         uint32
	memory      []uint32
	addressMask uint32
	wordMask    uint32
	fixed       bool
}

func newTableRAM(c *design.Circuit) tableRAM {
	r := tableRAM{
		memory:      make([]uint32, 1<<c.Layout.AddressBits),
		addressMask: 1<<c.Layout.AddressBits - 1,
		wordMask:    1<<c.Layout.WordBits - 1,
		fixed:       c.Tables == design.Fixed,
	}
	copy(r.memory, c.Preload.Image.Words)
	return r
}

func (r *tableRAM) read(address uint32) { r.ndr = r.memory[address&r.addressMask] }

func (r *tableRAM) write(address, word uint32) {
	if !r.fixed {
		r.memory[address&r.addressMask] = word & r.wordMask
	}
}
