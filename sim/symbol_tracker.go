package sim

// symbolTracker follows the place of each symbol in its block, and holds the
// symbol for one clock to check it.
type symbolTracker struct {
	opening, fresh, expectDC, damaged bool
	valid, wasDC                      bool
	position, heldRun, heldSize       uint8
	heldKind                          wordKind
}

func (t *symbolTracker) after(run uint8) uint8 { return t.position&63 + run + 1 }

func (t *symbolTracker) pastEnd() bool    { return t.position > 64 }
func (t *symbolTracker) unassigned() bool { return t.heldKind&unassignedWord != 0 }

// hold and then, if a symbol is done, finish are an edge with the pipeline flowing.
func (t *symbolTracker) hold(ndr *tableWord) {
	t.heldRun, t.heldSize, t.heldKind, t.wasDC = uint8(ndr.value), ndr.size, ndr.kind, t.expectDC
	t.valid, t.fresh = false, false
}

func (t *symbolTracker) finish(ends bool) {
	if t.position = t.after(t.heldRun); t.expectDC {
		t.position = 1
	}
	t.valid, t.opening = !t.opening, false
	t.fresh, t.expectDC = ends, ends
}

func (t *symbolTracker) clear() { t.opening, t.damaged = true, false }
