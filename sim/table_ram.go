package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/tablegen"
)

// tableWord is a RAM word together with the wires that depend on it alone,
// which are worked out when it is written rather than each time it is read.
type tableWord struct {
	bits   uint32
	value  uint32
	target uint32 // of a link: the base (paper) or the pointer (fast)
	size   uint8
	step   uint8 // q + size (paper), or the step field (fast)
	m      uint8
	kind   wordKind
}

// wordKind is a set of flags; a plain symbol word has none.
type wordKind uint8

const (
	linkWord wordKind = 1 << iota
	longWord
	unassignedWord
)

// tableRAM is the table RAM with its read register, NDR.
type tableRAM struct {
	ndr         tableWord
	memory      []tableWord
	addressMask uint32
	circuit     *design.Circuit
}

func newTableRAM(c *design.Circuit) tableRAM {
	r := tableRAM{memory: make([]tableWord, 1<<c.Layout.AddressBits), addressMask: 1<<c.Layout.AddressBits - 1, circuit: c}
	r.ndr = r.split(0)
	for address := range r.memory {
		r.memory[address] = r.ndr
	}
	for address, bits := range c.Preload.Image.Words {
		r.memory[address] = r.split(bits)
	}
	return r
}

func (r *tableRAM) read(address uint32) { r.ndr = r.memory[address&r.addressMask] }

func (r *tableRAM) write(address, bits uint32) {
	if r.circuit.Tables != design.Fixed {
		r.memory[address&r.addressMask] = r.split(bits & (1<<r.circuit.Layout.WordBits - 1))
	}
}

func (r *tableRAM) split(bits uint32) tableWord {
	l := &r.circuit.Layout
	w := tableWord{bits: bits, value: l.Value.Get(bits), size: uint8(l.Size.Get(bits)), kind: wordKind(l.Link.Get(bits)) * linkWord}
	assigned := l.Assigned.Get(bits)
	if l.Style == tablegen.Packed {
		assigned = l.Q.Get(bits)
		w.target, w.m = 2*l.Base.Get(bits), uint8(l.M.Get(bits))
		w.step = (uint8(l.Q.Get(bits)) + w.size) & (1<<r.circuit.StepBits() - 1)
	} else {
		w.target, w.step = l.Pointer.Get(bits), uint8(l.Step.Get(bits))
		w.kind |= wordKind(l.Long.Get(bits)) * longWord
	}
	w.kind |= wordKind(bit(assigned == 0)) * unassignedWord
	return w
}
