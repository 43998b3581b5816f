package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The pieces of a line, which the VHDL explains
const (
	plainPiece = 1 << iota
	pairedPiece
	tailPiece
)

// boxWalker gives each line of a strip its address, and stops for good rather than leave the destination.
type boxWalker struct {
	*config
	idle, seeking, placing, locating, offering, stopped bool

	leftX, rightX, evenX, firstY, lastY, pending   uint32
	half, isTooWide, isOutside, atLastY, hasMarked bool
	y, markedY, row, markedRow, address            uint32
	firstByte, lastByte, storedOffset              uint32
}

func (r *boxWalker) piece() uint32 { return r.pending & -r.pending }

func (r *boxWalker) endsStrip() bool { return r.piece() == r.pending && r.atLastY }

func (r *boxWalker) span(traits layoutTraits) lineSpan {
	line := r.lineStart(r.half, low(r.y, 5), traits.hasChroma && r.piece() == pairedPiece)
	return lineSpan{r.address, r.lastByte, line | r.storedOffset>>r.byteBits, low(r.storedOffset, r.byteBits), r.endsStrip()}
}

func (r *boxWalker) pieces(traits layoutTraits, line uint32) uint32 {
	isYUYV, leftIsOdd := traits.isYUYV(), r.leftX&1 != 0
	hasEven := !(leftIsOdd && r.leftX == r.rightX)
	return common.OnlyIf(isYUYV && r.rightX&1 == 0, tailPiece) |
		common.OnlyIf(hasEven && (isYUYV || traits.hasChroma && line&1 == 0), pairedPiece) | common.OnlyIf(leftIsOdd || !isYUYV, plainPiece)
}

func (r *boxWalker) clock(writing bool, job *jobSettings, traits layoutTraits, box *pixelBox, isClosed, spanReady bool) {
	was, piece, endsStrip := *r, r.piece(), r.endsStrip()
	leaves := was.offering && spanReady
	endsLine, arrives, isLost := leaves && piece == was.pending, was.seeking && was.y == was.firstY, was.y>>16 != 0

	r.idle, r.seeking = was.idle && !isClosed || leaves && endsStrip, was.idle && isClosed || was.seeking && !(arrives || isLost)
	r.placing, r.locating = arrives || leaves && !endsStrip, was.placing
	r.offering = was.locating && !was.isOutside || was.offering && !spanReady
	r.stopped = was.stopped || was.locating && was.isOutside || was.seeking && isLost

	if was.idle {
		if r.leftX, r.rightX, r.firstY, r.lastY = box.firstX, box.lastX, box.firstY, box.lastY; job.view.Mirrors {
			r.leftX, r.rightX = r.rightX, r.leftX
		}
	}
	if was.seeking {
		r.evenX, r.pending = low(was.leftX+was.leftX&1, 16), was.pieces(traits, was.firstY)
		r.isTooWide = was.leftX > was.rightX || was.rightX|common.Bit(traits.isPaired) >= job.roomWidth
	}
	if endsLine {
		r.pending = was.pieces(traits, ^was.y)
	} else if leaves {
		r.pending = was.pending &^ piece
	}

	switch steps := was.seeking && !(arrives || isLost) || endsLine && !was.atLastY; {
	case was.seeking && was.markedY == was.firstY:
		r.y, r.row = was.markedY, was.markedRow
	case steps && job.view.Flips && was.hasMarked:
		r.y, r.row = low(was.y-1, 17), was.row-job.stride
	case steps:
		r.y, r.row = low(was.y+1, 17), was.row+job.stride
	}
	if arrives && !(job.view.Transposes && was.hasMarked) {
		r.markedY, r.markedRow, r.hasMarked = was.firstY, was.row, true
	}

	if was.placing {
		fromX := common.OnlyIf(piece == plainPiece, was.leftX) | common.OnlyIf(piece == pairedPiece, was.evenX) | common.OnlyIf(piece == tailPiece, was.rightX)
		r.firstByte = fromX<<traits.size | common.OnlyIf(piece == tailPiece, 3)
		if r.lastByte = low(^(^was.rightX<<traits.size)|common.Bit(piece == pairedPiece), r.offsetBits); traits.isYUYV() && piece != pairedPiece {
			r.lastByte = low(r.firstByte, r.offsetBits)
		}
		r.isOutside, r.atLastY = was.y >= job.roomHeight || was.isTooWide, low(was.y, 16) == was.lastY
		if r.address = job.destination + was.row; traits.hasChroma && piece == pairedPiece {
			r.address = job.chroma + was.row>>1
		}
	}
	if was.locating {
		r.address, r.lastByte, r.storedOffset = was.address+was.firstByte, low(was.lastByte-was.firstByte, r.offsetBits), r.ringOffset(was.firstByte, was.y, traits)
	}
	r.half = was.half != (leaves && endsStrip)

	if !writing {
		r.idle, r.seeking, r.placing, r.locating, r.offering, r.stopped, r.half, r.hasMarked = true, false, false, false, false, false, false, false
		r.y, r.markedY, r.row, r.markedRow = 0, 0, 0, 0
	}
}

func (r *boxWalker) list(l probe.List) {
	l.Flag("idle", &r.idle)
	l.Flag("seeking", &r.seeking)
	l.Flag("placing", &r.placing)
	l.Flag("locating", &r.locating)
	l.Flag("offering", &r.offering)
	l.Flag("stopped", &r.stopped)
	probe.Register(l, "left_x", 16, &r.leftX)
	probe.Register(l, "right_x", 16, &r.rightX)
	probe.Register(l, "even_x", 16, &r.evenX)
	probe.Register(l, "first_y", 16, &r.firstY)
	probe.Register(l, "last_y", 16, &r.lastY)
	probe.Register(l, "pending", 3, &r.pending)
	l.Flag("half", &r.half)
	l.Flag("is_too_wide", &r.isTooWide)
	l.Flag("is_outside", &r.isOutside)
	l.Flag("at_last_y", &r.atLastY)
	l.Flag("has_marked", &r.hasMarked)
	probe.Register(l, "y", 17, &r.y)
	probe.Register(l, "marked_y", 16, &r.markedY)
	probe.Register(l, "row", 32, &r.row)
	probe.Register(l, "marked_row", 32, &r.markedRow)
	probe.Register(l, "address", 32, &r.address)
	probe.Register(l, "first_byte", 18, &r.firstByte)
	probe.Register(l, "last_byte", r.offsetBits, &r.lastByte)
	probe.Register(l, "stored_offset", r.offsetBits, &r.storedOffset)
}
