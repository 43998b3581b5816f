package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/tablegen"
)

// The low fields of an aligned word, which are the same in every design.
const (
	alignedLink       = 1 << 4
	alignedPointerLow = 5
	alignedSizeLow    = 5
	alignedLong       = 1 << 9
	alignedAssigned   = 1 << 10
	alignedValueLow   = 11
)

// fastLoop is the lookup loop of architecture fast.
type fastLoop struct {
	fullStep bool
	priming  uint8 // a one for each step before the last
	window   window
	address  alignedAddress

	valueMask uint32
}

func newFastLoop(c *design.Circuit) fastLoop {
	return fastLoop{
		window:    newWindow(c.Tuple.Max(), c.MaxSize()),
		address:   alignedAddress{uint32(c.Tuple[0]), 1<<c.Tuple[0] - 1, 1<<c.Tuple[1:].Max() - 1},
		valueMask: 1<<c.Layout.Value.Bits - 1,
	}
}

func (l *fastLoop) symbol(ndr uint32) (value, size uint32, assigned bool) {
	return ndr >> alignedValueLow & l.valueMask, ndr >> alignedSizeLow & 15, ndr&alignedAssigned != 0
}

// clock is an edge with the loop enabled and a word on offer.
func (l *fastLoop) clock(ram *tableRAM, word uint16, root uint32) (done, take bool) {
	ndr := ram.ndr
	step, link, unfinished := ndr&15, ndr&alignedLink != 0, ndr&(alignedLong|alignedLink) == alignedLong
	if l.fullStep {
		step, link, unfinished = tablegen.MaxStep, false, l.priming&1 != 0
		l.priming >>= 1
	}
	l.fullStep = unfinished
	take = l.window.advance(step, word)
	index := l.address.index(l.window.ahead)
	switch {
	case unfinished:
	case link:
		ram.read(l.address.linked(ndr>>alignedPointerLow, index))
	default:
		ram.read(l.address.rooted(root, index))
		done = true
	}
	return done, take
}

func (l *fastLoop) clear() {
	l.fullStep, l.priming = true, 3
	l.window.clear()
}
