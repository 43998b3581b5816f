package idct

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// widths are the generics of a pass and its lanes.
type widths struct{ inBits, droppedBits, outBits int }

// operands are in offset binary.
type operands struct{ a, b, c, d, e, f, g, h uint32 }

// A lane makes two outputs of an 8-point inverse DCT on each clock, seven clocks
// late. The VHDL has the formulas.
type lane struct {
	widths
	saturation        pixel.Saturation
	zero              uint32
	hasScaler         bool
	lowestKept        int
	oddTrim, evenTrim [2][4]uint32 // by is_reduced and position

	positions, reduced uint32

	b16d, a2c, c2a, d8a, b8b, extraAD, extraC uint32
	f8e, f2e, extra8e, gh                     uint32

	extras, odd0, odd2, odd5, odd7, odd8, odd10 uint32
	even0, even4, even5, even12                 uint32

	trimmedExtras, oddPair0, oddPair5, oddPair8 uint32
	evenPair0, evenPair5                        uint32

	oddQuad0, oddQuad5, evenQuad0 uint32
	odd, even                     uint32
	wholeSum, wholeDifference     uint32
}

func newLane(w widths, hasScaler bool) lane {
	zero := uint32(1) << (w.inBits - 1)
	odd, even := (32768-29693)*zero, (32768-31522)*zero+1<<(w.droppedBits-1)
	n := lane{widths: w, zero: zero, saturation: w.saturation(), hasScaler: hasScaler, lowestKept: w.droppedBits * int(common.Bit(!hasScaler))}
	n.oddTrim[0] = [4]uint32{odd, odd + 11362 + 6436 + 2260, odd + 9633 + 2260, odd + 11362}
	n.oddTrim[1] = [4]uint32{odd, odd + 11362 + 6436 + 2260, odd + 9633 + 2260, odd + 11362 + 2}
	n.evenTrim[0] = [4]uint32{even + 1, even + 10704 + 8192, even + 10704 + 4433, even + 4433 + 8192}
	n.evenTrim[1] = [4]uint32{even, even + 10704 + 8192, even + 10704 + 4433, even + 4433 + 8192 + 1}
	return n
}

func (w widths) wholeBits() int { return w.inBits + 16 }

func (w widths) saturation() pixel.Saturation {
	return pixel.NewSaturation(w.wholeBits()-w.droppedBits, w.outBits)
}

// clock returns the registers sum and difference, which a lane has only without the scaler.
func (n *lane) clock(x *operands, position uint32, isReduced bool) (sum, difference uint32) {
	sum, difference = n.saturation.Of(n.wholeSum), n.saturation.Of(n.wholeDifference)

	n.wholeSum = (n.even + n.odd) >> (n.lowestKept & 31)
	n.wholeDifference = (n.zero<<16 + n.even - n.odd) >> (n.lowestKept & 31)

	if n.odd = n.oddQuad0 + 32*n.oddQuad5; pixel.At(n.reduced, 3) && n.positions>>6&3 == 2 {
		n.odd ^= n.zero<<16 - 1
	}
	n.even = n.evenQuad0 + n.evenTrim[n.reduced>>3&1][n.positions>>6&3]

	n.oddQuad0 = n.trimmedExtras + n.oddPair0
	n.oddQuad5 = n.oddPair5 + 8*n.oddPair8
	n.evenQuad0 = n.evenPair0 + 32*n.evenPair5

	n.trimmedExtras = n.extras + n.oddTrim[n.reduced>>1&1][n.positions>>2&3]
	n.oddPair0 = n.odd0 + 4*n.odd2
	n.oddPair5 = n.odd5 + 4*n.odd7
	n.oddPair8 = n.odd8 + 4*n.odd10
	n.evenPair0 = n.even0 + 16*n.even4
	n.evenPair5 = n.even5 + 128*n.even12

	n.extras = n.extraAD + n.extraC
	n.odd0 = n.b16d + 2*n.a2c
	n.odd2 = n.d8a + 8*n.c2a
	n.odd5 = n.b8b + 2*n.d8a
	n.odd7 = n.d8a + n.b16d
	n.odd8 = n.c2a + 4*n.a2c
	n.odd10 = n.b8b + 4*n.c2a
	n.even0 = n.f8e + n.extra8e
	n.even4 = n.f8e + 2*n.f8e
	n.even5 = n.f2e + 8*n.f8e
	n.even12 = n.f2e + 2*n.gh

	ones := 2*n.zero - 1
	n.b16d = x.b + 16*x.d
	n.a2c = x.a + 2*x.c
	n.c2a = x.c + 2*x.a
	n.d8a = x.d + 8*x.a
	n.b8b = x.b + 8*x.b
	if isReduced {
		n.extraAD = [4]uint32{n.zero, n.zero, x.a, x.a}[position&3]
		n.extraC = [4]uint32{n.zero, n.zero, n.zero, x.c}[position&3]
		n.extra8e = [2]uint32{n.zero, x.e ^ ones}[position&1] + 8*x.e
	} else {
		n.extraAD = [4]uint32{x.a, x.d ^ ones, x.a, x.d}[position&3]
		n.extraC = [4]uint32{x.c, n.zero, n.zero, x.c}[position&3]
		n.extra8e = [2]uint32{x.e ^ ones, n.zero}[position&1] + 8*x.e
	}
	n.f8e = x.f + 8*x.e
	n.f2e = x.f + 2*x.e
	n.gh = x.g + x.h

	n.positions, n.reduced = n.positions<<2|position, pixel.Shifted(n.reduced, isReduced)
	return sum, difference
}

func (n *lane) list(l probe.List, sum, difference *uint32) {
	for _, r := range []struct {
		name     string
		moreBits int // than an operand has
		value    *uint32
	}{
		{"b_16d", 5, &n.b16d}, {"a_2c", 2, &n.a2c}, {"c_2a", 2, &n.c2a}, {"d_8a", 4, &n.d8a}, {"b_8b", 4, &n.b8b},
		{"extra_ad", 0, &n.extraAD}, {"extra_c", 0, &n.extraC},
		{"f_8e", 4, &n.f8e}, {"f_2e", 2, &n.f2e}, {"extra_8e", 4, &n.extra8e}, {"g_h", 1, &n.gh},
		{"extras", 1, &n.extras}, {"odd0", 5, &n.odd0}, {"odd2", 6, &n.odd2}, {"odd5", 5, &n.odd5},
		{"odd7", 5, &n.odd7}, {"odd8", 4, &n.odd8}, {"odd10", 5, &n.odd10},
		{"even0", 5, &n.even0}, {"even4", 5, &n.even4}, {"even5", 7, &n.even5}, {"even12", 3, &n.even12},
		{"trimmed_extras", 11, &n.trimmedExtras}, {"odd_pair0", 8, &n.oddPair0}, {"odd_pair5", 8, &n.oddPair5},
		{"odd_pair8", 7, &n.oddPair8}, {"even_pair0", 9, &n.evenPair0}, {"even_pair5", 10, &n.evenPair5},
		{"odd_quad0", 11, &n.oddQuad0}, {"odd_quad5", 10, &n.oddQuad5}, {"even_quad0", 15, &n.evenQuad0},
		{"odd", 15, &n.odd}, {"even", 15, &n.even},
	} {
		probe.Register(l, r.name, n.inBits+r.moreBits, r.value)
	}
	probe.Register(l, "positions", 8, &n.positions)
	probe.Register(l, "whole_sum", n.wholeBits()-n.lowestKept, &n.wholeSum)
	probe.Register(l, "whole_difference", n.wholeBits()-n.lowestKept, &n.wholeDifference)
	if n.hasScaler {
		probe.Register(l, "reduced", 4, &n.reduced)
		return
	}
	probe.Register(l, "sum", n.outBits, sum)
	probe.Register(l, "difference", n.outBits, difference)
}
