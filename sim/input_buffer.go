package sim

// inputBuffer is the paper's IBR, ACC and BSi.
type inputBuffer struct {
	ibr uint64 // left-aligned
	acc uint32

	ibrBits   uint32
	reachMask uint64
}

func (b *inputBuffer) filled() bool { return b.acc < 16 }

// bsi is the stream from the current position on, left-aligned.
func (b *inputBuffer) bsi() uint64 { return b.ibr << (b.acc & 15) & b.reachMask }

func (b *inputBuffer) unread() uint8 { return uint8((b.ibrBits - b.acc) >> 3 & 15) }

// clock moves the position by step, and tells whether that took the word on offer.
func (b *inputBuffer) clock(step uint32, word uint16) (take bool) {
	sum := b.acc + step
	refill := bit(sum >= 16) << 4
	b.ibr = b.ibr<<(refill&16) | uint64(word)>>((16-refill)&31)<<((64-b.ibrBits)&63)
	b.acc = sum - refill
	return refill != 0
}

func (b *inputBuffer) clear() { b.acc = b.ibrBits }
