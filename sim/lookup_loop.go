package sim

import "github.com/tilthuff/tilthuff/design"

// lookupLoop is the part that the architectures differ in. Both have the same
// ports; a plain branch picks one, because an interface call on every clock
// would cost more than some parts do.
type lookupLoop struct {
	isFast bool
	ram    tableRAM
	paper  paperLoop
	fast   fastLoop
}

func newLookupLoop(c *design.Circuit) lookupLoop {
	return lookupLoop{isFast: c.Arch == design.Fast, ram: newTableRAM(c), paper: newPaperLoop(c), fast: newFastLoop(c)}
}

// symbol reads NDR as a symbol word.
func (l *lookupLoop) symbol() (value, size uint32, assigned bool) {
	if l.isFast {
		return l.fast.symbol(l.ram.ndr)
	}
	return l.paper.symbol(l.ram.ndr)
}

// consumed is the last bits consumed, which end in the last symbol's raw bits.
func (l *lookupLoop) consumed() uint32 {
	if l.isFast {
		return l.fast.window.behind
	}
	return l.paper.shifter.bso
}

// unread is the whole bytes that the loop has taken but not consumed.
func (l *lookupLoop) unread() uint8 {
	if l.isFast {
		return l.fast.window.unread()
	}
	return l.paper.input.unread()
}

// stalled is true if the next enabled clock only moves the window on.
func (l *lookupLoop) stalled() bool {
	if l.isFast {
		return l.fast.fullStep
	}
	return !l.paper.input.filled()
}

func (l *lookupLoop) clear() {
	l.fast.clear()
	l.paper.clear()
}
