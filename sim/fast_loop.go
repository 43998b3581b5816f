package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/tablegen"
)

// fastLoop is the lookup loop of architecture fast.
type fastLoop struct {
	fullStep bool
	priming  uint8 // a one for each step before the last
	window   window
	address  alignedAddress
}

func newFastLoop(c *design.Circuit) fastLoop {
	return fastLoop{
		window:  newWindow(c.Tuple.Max()),
		address: alignedAddress{1 << c.Tuple[0], 1<<c.Tuple[1:].Max() - 1},
	}
}

// clockFast is an edge with the loop enabled and a word on offer.
func (l *lookupLoop) clockFast(word uint16, root uint8) (done bool, take uint8) {
	f := &l.fast
	step, kind := l.ram.ndr.step, l.ram.ndr.kind&(linkWord|longWord)
	if f.fullStep {
		step, kind = tablegen.MaxStep, wordKind(f.priming&1)*longWord
		f.fullStep, f.priming = false, f.priming>>1
	}
	l.consumed = f.window.behind(step) & l.consumedMask
	take = f.window.advance(step, word)
	switch index := f.address.index(f.window.ahead); kind {
	case 0:
		l.ram.read(f.address.rooted(root, index))
		return true, take
	case longWord:
		f.fullStep = true
	default:
		l.ram.read(f.address.linked(l.ram.ndr.target, index))
	}
	return false, take
}

func (f *fastLoop) clear() {
	f.fullStep, f.priming = true, 3
	f.window.clear()
}
