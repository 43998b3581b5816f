package sim

// baseStore holds the root tables that the next symbol may start in.
type baseStore struct {
	heldAC uint8
}

// clock takes up a new block's AC table. The VHDL shows it before the edge too.
func (b *baseStore) clock(scan *scanRegisters, upcoming uint32, newBlock bool) {
	if newBlock {
		b.heldAC = scan.acSlots[upcoming&3]
	}
}

func (b *baseStore) root(scan *scanRegisters, upcoming uint32, endsBlock bool) uint8 {
	if endsBlock {
		return scan.dcSlots[upcoming&3]
	}
	return b.heldAC
}
