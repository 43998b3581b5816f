package raster

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// lineReader asks the line buffer for the words of each line of the picture.
type lineReader struct {
	*layout
	waiting, reading bool

	y, line, otherLine            uint32
	atTop, atBottom               bool
	slice, sliceAbove, otherSlice uint32
	stocked                       uint32
	smoothedDown, blending        uint32 // a bit for each plane

	spansLeft, span, mcuStart uint32
	pending                   uint32 // likewise
	lastSpan, neighbourIsRead bool

	base, offset, address uint32
	earlyTarget, target   uint32
	valid, blends, leaves uint32
	freed                 bool
}

// A lineRead is the line buffer's read port.
type lineRead struct {
	valid, blends  bool
	address, plane uint32
}

func (r *lineReader) out() lineRead {
	return lineRead{pixel.At(r.valid, 1), pixel.At(r.blends, 1), r.address, r.target}
}

// wanted is the planes that need a word for a span.
func wanted(frame *pixel.Frame, span uint32) (planes uint32) {
	for p := range frame.Plane {
		planes |= common.Bit(frame.Plane[p].Present && startsSample(span, frame.Plane[p].HRatio)) << p
	}
	return planes
}

func (r *lineReader) clock(frame *pixel.Frame, ring sliceRing, rowWritten, advance, start, reset bool) {
	r.freed = advance && pixel.At(r.leaves, 1)
	if advance || r.waiting {
		r.walk(frame, ring, advance)
	}
	r.stocked = (r.stocked + common.OnlyIf(rowWritten, slicesInRow(frame))) & 31
	r.smoothedDown = r.smoothed(frame) & frame.EvenDown

	if start {
		r.waiting, r.y, r.atTop, r.line, r.slice, r.stocked = true, 0, true, 0, 0, 0
	}
	if reset {
		r.waiting, r.reading, r.pending, r.neighbourIsRead = false, false, 0, false
		r.earlyTarget, r.target, r.valid, r.leaves, r.freed = 0, 0, 0, 0, false
	}
}

// walk is the part of an edge that a stall in the middle of a line holds still.
func (r *lineReader) walk(frame *pixel.Frame, ring sliceRing, advance bool) {
	endsSlice := r.line == frame.LargestV
	hasNeighbour := r.y&1 == 1 && r.y != frame.LastY || r.y&1 == 0 && !r.atTop
	looksDown := r.smoothedDown != 0 && hasNeighbour && endsSlice
	begins := r.waiting && r.stocked > common.Bit(looksDown)

	chosen := uint32(1) << bits.Len32(r.pending) >> 1
	forNeighbour := chosen&r.blending != 0 && !r.neighbourIsRead
	rest := r.pending &^ common.OnlyIf(!forNeighbour, chosen)
	endsSpan := r.reading && advance && rest == 0
	endsLine := endsSpan && r.lastSpan

	if advance {
		r.address, r.target = (r.base+r.offset)&r.addressMask, r.earlyTarget

		plane, slice, line := frame.FormatOf(chosen>>1), r.slice, r.line
		if forNeighbour {
			slice, line = r.otherSlice, r.otherLine
		}
		r.base = (slice + r.mcuStart) & r.addressMask
		r.offset = r.wordInMCU(plane, reduced(line, plane.VRatio), reduced(r.span, plane.HRatio))
		r.earlyTarget = common.OnlyIf(!forNeighbour, chosen)
		r.valid = pixel.Shifted(r.valid, r.pending != 0)
		r.blends = pixel.Shifted(r.blends, r.neighbourIsRead)
		if r.smoothedDown != 0 {
			r.leaves = pixel.Shifted(r.leaves, endsLine && r.line == 0 && !r.atTop)
		} else {
			r.leaves = pixel.Shifted(r.leaves, endsLine && endsSlice)
		}
	}

	if r.waiting {
		r.atBottom = r.y == frame.LastY
		r.blending = common.OnlyIf(hasNeighbour, r.smoothedDown)
		r.otherLine = ^r.line & (frame.LargestV&2 | 1)
		if r.otherSlice = r.slice; endsSlice {
			r.otherSlice = r.following(ring, r.slice)
		} else if r.line == 0 {
			r.otherSlice = r.sliceAbove
		}
		r.spansLeft, r.lastSpan, r.span, r.mcuStart = frame.LastX>>3, frame.LastX>>3 == 0, 0, 0
		r.pending = common.OnlyIf(begins, wanted(frame, 0))
	}
	if r.reading && advance {
		r.neighbourIsRead, r.pending = forNeighbour, rest
	}
	if endsSpan {
		if r.span == frame.LargestH {
			r.span, r.mcuStart = 0, (r.mcuStart+frame.Blocks)&r.addressMask
		} else {
			r.span = (r.span + 1) & 3
		}
		r.pending = common.OnlyIf(!r.lastSpan, wanted(frame, r.span))
		r.lastSpan, r.spansLeft = r.spansLeft == 1, (r.spansLeft-1)&0x1FFF
	}
	if endsLine {
		r.y, r.atTop, r.line = (r.y+1)&0xFFFF, false, common.OnlyIf(!endsSlice, (r.line+1)&3)
		if endsSlice {
			r.sliceAbove, r.slice = r.slice, r.otherSlice
		}
	}

	r.waiting = r.waiting && !begins || endsLine && !r.atBottom
	r.reading = begins || r.reading && !endsLine
	r.stocked -= common.Bit(endsLine && endsSlice)
}

func (r *lineReader) list(l probe.List) {
	l.Flag("waiting", &r.waiting)
	l.Flag("reading", &r.reading)
	probe.Register(l, "y", 16, &r.y)
	l.Flag("at_top", &r.atTop)
	l.Flag("at_bottom", &r.atBottom)
	probe.Register(l, "line", 2, &r.line)
	probe.Register(l, "other_line", 2, &r.otherLine)
	probe.Register(l, "slice", r.addressBits, &r.slice)
	probe.Register(l, "slice_above", r.addressBits, &r.sliceAbove)
	probe.Register(l, "other_slice", r.addressBits, &r.otherSlice)
	probe.Register(l, "stocked", 5, &r.stocked)
	probe.Register(l, "smoothed_down", 3, &r.smoothedDown)
	probe.Register(l, "blending", 3, &r.blending)
	probe.Register(l, "spans_left", 13, &r.spansLeft)
	l.Flag("last_span", &r.lastSpan)
	probe.Register(l, "span", 2, &r.span)
	probe.Register(l, "mcu_start", r.addressBits, &r.mcuStart)
	probe.Register(l, "pending", 3, &r.pending)
	l.Flag("neighbour_is_read", &r.neighbourIsRead)
	probe.Register(l, "base", r.addressBits, &r.base)
	probe.Register(l, "offset", r.BlockTotalBits(), &r.offset)
	probe.Register(l, "address", r.addressBits, &r.address)
	probe.Register(l, "early_target", 3, &r.earlyTarget)
	probe.Register(l, "target", 3, &r.target)
	probe.Register(l, "valid", 2, &r.valid)
	probe.Register(l, "blends", 2, &r.blends)
	probe.Register(l, "leaves", 2, &r.leaves)
	l.Flag("freed", &r.freed)
}
