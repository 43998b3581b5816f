package sim

import "github.com/tilthuff/tilthuff/tablegen"

// window is the fast loop's view of the stream:
//
//	behind | ahead | older, newer (from bit offset on)
type window struct {
	behind uint32
	ahead  uint64 // left-aligned
	words  uint32 // older, then newer
	offset uint32

	aheadBits  uint32
	aheadMask  uint64
	behindMask uint32
}

func newWindow(widestLookup, maxSize int) window {
	bits := uint32(tablegen.MaxStep + widestLookup)
	return window{aheadBits: bits, aheadMask: ^(^uint64(0) >> bits), behindMask: 1<<maxSize - 1}
}

func (w *window) unread() uint8 { return uint8((w.aheadBits + 32 - w.offset) / 8) }

// advance consumes step bits, and tells whether that took the word on offer.
func (w *window) advance(step uint32, word uint16) (take bool) {
	bits := w.ahead | uint64(w.words<<(w.offset&15))<<32>>(w.aheadBits&63)
	w.behind = uint32(bits>>56<<16|bits>>48) << (step & 15) >> 16 & w.behindMask
	w.ahead = bits << (step & 15) & w.aheadMask
	sum := w.offset + step
	w.offset = sum & 15
	w.words = uint32((uint64(w.words)<<16 | uint64(word)) << (sum & 16) >> 16)
	return sum >= 16
}

func (w *window) clear() { w.offset = (w.aheadBits + 32 - 3*tablegen.MaxStep) & 15 }
