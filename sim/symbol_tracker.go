package sim

// symbolTracker follows the place of each symbol in its block, and holds the
// symbol for one clock to check it.
type symbolTracker struct {
	opening, fresh, expectDC, damaged bool
	valid, wasDC, unassigned          bool
	position, heldRun, heldSize       uint32
}

func (t *symbolTracker) after(run uint32) uint32 { return t.position&63 + run + 1 }

func (t *symbolTracker) pastEnd() bool { return t.position > 64 }

// clock is an edge with the pipeline flowing.
func (t *symbolTracker) clock(done, ends bool, run, size uint32, assigned bool) {
	t.valid, t.fresh = done && !t.opening, done && ends
	t.heldRun, t.heldSize, t.unassigned, t.wasDC = run, size, !assigned, t.expectDC
	if done {
		if t.position = t.after(run); t.expectDC {
			t.position = 1
		}
		t.opening, t.expectDC = false, ends
	}
}

func (t *symbolTracker) clear() { t.opening, t.damaged = true, false }
