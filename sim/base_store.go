package sim

// baseStore picks the root table of the next symbol.
type baseStore struct {
	heldAC uint8
}

// clock returns the root, as it stands before the edge.
func (b *baseStore) clock(scan *scanRegisters, upcoming uint32, newBlock, endsBlock bool) (root uint32) {
	if newBlock {
		b.heldAC = scan.acSlots[upcoming&3]
	}
	if endsBlock {
		return uint32(scan.dcSlots[upcoming&3])
	}
	return uint32(b.heldAC)
}
