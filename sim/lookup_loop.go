package sim

import "github.com/tilthuff/tilthuff/design"

// lookupLoop is the part that the architectures differ in. Both have the same
// ports; a plain branch picks one, because an interface call on every clock
// would cost more than some parts do.
type lookupLoop struct {
	isFast bool
	// consumed is the last bits consumed, which end in the last symbol's raw
	// bits: the register "behind" of the fast loop, or the paper's BSo.
	consumed, consumedMask uint32
	ram                    tableRAM
	paper                  paperLoop
	fast                   fastLoop
}

func newLookupLoop(c *design.Circuit) lookupLoop {
	return lookupLoop{
		isFast: c.Arch == design.Fast, consumedMask: 1<<c.MaxSize() - 1,
		ram: newTableRAM(c), paper: newPaperLoop(c), fast: newFastLoop(c),
	}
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
