package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// lineWalker gives each line of a strip its address, and stops for good rather than leave the destination.
type lineWalker struct {
	*config
	idle, placing, locating, offering, stopped bool
	shape                                      stripShape
	half, isChroma, isOutside                  bool
	lineNumber, x, y, topY                     uint32
	row, topRow, address                       uint32
}

func (r *lineWalker) wires(traits layoutTraits) (endsLine, endsStrip bool, lastPixel uint32) {
	endsLine = r.isChroma || r.y&1 != 0 || !traits.hasChroma
	return endsLine, endsLine && r.lineNumber == r.shape.lastLine, r.shape.lastColumn | common.Bit(r.isChroma || traits.isYUYV())
}

func (r *lineWalker) span(traits layoutTraits) lineSpan {
	_, endsStrip, lastPixel := r.wires(traits)
	return lineSpan{r.address, low(^(^lastPixel << traits.size), r.offsetBits), r.lineStart(r.half, r.lineNumber, r.isChroma), 0, endsStrip}
}

func (r *lineWalker) clock(writing bool, job *jobSettings, traits layoutTraits, shape stripShape, isClosed, spanReady bool) {
	was, leaves := *r, r.offering && spanReady
	endsLine, endsStrip, lastPixel := r.wires(traits)

	r.idle, r.placing = was.idle && !isClosed || leaves && endsStrip, was.idle && isClosed || leaves && !endsStrip
	r.locating, r.offering = was.placing, was.locating && !was.isOutside || was.offering && !spanReady
	r.stopped = was.stopped || was.locating && was.isOutside

	if was.idle {
		r.shape, r.lineNumber = shape, 0
	}
	if was.placing {
		r.isOutside = was.y >= job.roomHeight || was.x+lastPixel >= job.roomWidth
		if r.address = job.destination + was.row; was.isChroma {
			r.address = job.chroma + was.row>>1
		}
	}
	if was.locating {
		r.address = was.address + was.x<<traits.size
	}
	if leaves {
		if r.isChroma = !endsLine; endsStrip && !was.shape.endsRow {
			r.x, r.y, r.row = low(was.x+was.shape.lastColumn+1, 16), was.topY, was.topRow
		} else if endsLine {
			r.lineNumber, r.y, r.row = low(was.lineNumber+1, 5), low(was.y+1, 16), was.row+job.stride
		}
		if endsStrip && was.shape.endsRow {
			r.x, r.topY, r.topRow = 0, r.y, r.row
		}
		r.half = was.half != endsStrip
	}

	if !writing {
		r.idle, r.placing, r.locating, r.offering, r.stopped, r.half, r.isChroma = true, false, false, false, false, false, false
		r.x, r.y, r.topY, r.row, r.topRow = 0, 0, 0, 0, 0
	}
}

func (r *lineWalker) list(l probe.List) {
	l.Flag("idle", &r.idle)
	l.Flag("placing", &r.placing)
	l.Flag("locating", &r.locating)
	l.Flag("offering", &r.offering)
	l.Flag("stopped", &r.stopped)
	l.Flag("half", &r.half)
	l.Flag("is_chroma", &r.isChroma)
	l.Flag("is_outside", &r.isOutside)
	probe.Register(l, "last_column", r.offsetBits, &r.shape.lastColumn)
	probe.Register(l, "last_line", 5, &r.shape.lastLine)
	l.Flag("ends_row", &r.shape.endsRow)
	probe.Register(l, "line_number", 5, &r.lineNumber)
	probe.Register(l, "x", 16, &r.x)
	probe.Register(l, "y", 16, &r.y)
	probe.Register(l, "top_y", 16, &r.topY)
	probe.Register(l, "row", 32, &r.row)
	probe.Register(l, "top_row", 32, &r.topRow)
	probe.Register(l, "address", 32, &r.address)
}
