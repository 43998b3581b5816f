package sim

// endsBlock tells whether the symbol in NDR is the last of its block. A run
// past 63 is found a clock later, and then forces the end.
func (t *symbolTracker) endsBlock(run, size uint32) bool {
	return t.opening || !t.expectDC && (t.damaged || t.after(run) == 64 || size|run&1 == 0)
}
