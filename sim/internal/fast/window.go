package fast

import (
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/tablegen"
)

// window is the fast loop's view of the stream:
//
//	behind | ahead | older, newer (from bit offset on) | word
type window struct {
	ahead  uint64 // left-aligned
	words  uint32 // older, then newer
	offset uint8

	aheadBits uint8
	aheadMask uint64
}

func newWindow(indexBits int) window {
	bits := uint8(tablegen.MaxStep + indexBits)
	return window{aheadBits: bits, aheadMask: ^(^uint64(0) >> bits)}
}

func (w *window) unread() uint8 { return (w.aheadBits + 32 - w.offset) / 8 }

// nextBehind is the bits that a step passes over, after copies of no meaning.
func (w *window) nextBehind(step uint8) uint32 {
	return uint32(w.ahead>>56<<16|w.ahead>>48) << (step & 31) >> 16
}

// clock is an edge with advance high, but for behind. take is 1 if it took the word on offer.
func (w *window) clock(step uint8, word uint16) (take uint8) {
	tail := uint64(w.words) << 32 << (w.offset & 63) >> (w.aheadBits & 63)
	w.ahead = (w.ahead | tail) << (step & 63) & w.aheadMask
	sum := w.offset + step
	w.offset = sum & 15
	w.words = uint32((uint64(w.words)<<16 | uint64(word)) << (sum & 16) >> 16)
	return sum >> 4
}

func (w *window) clear() {
	startOffset := w.aheadBits + 32 - 3*tablegen.MaxStep
	w.offset = startOffset & 15
}

func (w *window) list(l probe.List) {
	l.Computed("older", 16, func() uint64 { return uint64(w.words >> 16) })
	probe.Register(l, "newer", 16, &w.words)
	probe.Register(l, "offset", 4, &w.offset)
	l.Computed("ahead", int(w.aheadBits), func() uint64 { return w.ahead >> (64 - w.aheadBits) })
}
