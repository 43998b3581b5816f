package jpeg

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// symbolTracker follows the place of each symbol in its block, and holds the
// symbol for one clock to check it.
type symbolTracker struct {
	opening  bool // the restart interval has had no lookup yet
	fresh    bool // a block has just ended, and the next begins
	expectDC bool // the symbol in NDR is the first of its block
	damaged  bool // the restart interval has had a fault

	// The symbol being checked
	valid, wasDC                bool
	position, heldRun, heldSize uint8
	heldKind                    common.WordKind
	leadSpan                    uint8 // no register: the indices that a pair's lead covers
}

func (t *symbolTracker) pastEnd() bool    { return t.position > 64 }
func (t *symbolTracker) unassigned() bool { return t.heldKind&common.UnassignedWord != 0 }

// forced is true if the block ends whatever the symbol is. damaged is the register before the edge.
func (t *symbolTracker) forced(damaged bool) bool { return t.opening || damaged && !t.expectDC }

// check is the part of an edge that judges the symbol being checked. It returns out_damaged.
func (t *symbolTracker) check(overrun bool) bool {
	fault := overrun || t.unassigned() || t.pastEnd()
	t.damaged = t.damaged || t.valid && fault
	return t.damaged || fault
}

// hold and then, if a symbol is done, finish are an edge with room.
func (t *symbolTracker) hold(ndr *common.TableWord) {
	t.heldRun, t.heldSize, t.heldKind, t.wasDC = uint8(ndr.Value), ndr.Size, ndr.Kind, t.expectDC
	t.valid, t.fresh = false, false
}

// holdSecond follows hold in architecture pair.
func (t *symbolTracker) holdSecond(pair common.PairWord) {
	isPair := -pair.Count() // a mask, since no processor can predict it
	t.leadSpan = (t.heldRun + 1) & isPair
	t.heldRun ^= (t.heldRun ^ (pair.Skip()-t.leadSpan)&3) & isPair
	t.heldSize ^= (t.heldSize ^ pair.Size()) & isPair
}

// ends tells whether the symbol that hold has just taken ends its block.
func (t *symbolTracker) ends(damaged bool) bool {
	return endsBlock(t.heldRun, t.heldSize, t.position, t.forced(damaged), t.expectDC)
}

func (t *symbolTracker) finish(ends bool) {
	if t.position = t.position&63 + t.leadSpan + t.heldRun + 1; t.expectDC {
		t.position = 1
	}
	t.valid, t.opening = !t.opening, false
	t.fresh, t.expectDC = ends, ends
}

func (t *symbolTracker) clear() { t.opening, t.damaged = true, false }

func (t *symbolTracker) reset() { t.valid = false }

func (t *symbolTracker) list(l probe.List) {
	l.Flag("opening", &t.opening)
	l.Flag("fresh", &t.fresh)
	l.Flag("expect_dc", &t.expectDC)
	l.Flag("damaged", &t.damaged)
	probe.Register(l, "position", 7, &t.position)
	probe.Register(l, "held_run", 4, &t.heldRun)
	probe.Register(l, "held_size", 4, &t.heldSize)
	l.Flag("valid", &t.valid)
	l.Flag("was_dc", &t.wasDC)
	l.Condition("unassigned", t.unassigned)
}
