package sim

// endsBlock tells whether the symbol that the tracker has just taken from NDR is
// the last of its block. A run past 63 is found a clock later; damaged then
// forces the end.
func (t *symbolTracker) endsBlock(damaged bool) bool {
	return t.opening || !t.expectDC && (t.heldSize|t.heldRun&1 == 0 || t.after(t.heldRun) == 64 || damaged)
}
