package progressive

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// workWalker names the blocks of a pass, in the order in which its scan codes them.
type workWalker struct {
	loading, judging, adding, offering bool
	position, h, v, x, y               uint32
	rowStart, mcuStart, number         uint32
	firstBlock, offset                 uint32
	lastH, lastV, xStep, yStep         uint32
	endsMCU, atRight, atEnd            bool
}

func (r *workWalker) tag() blockTag {
	return blockTag(r.number<<4 | r.position<<2 | common.Bit(r.endsMCU)<<1 | common.Bit(r.endsMCU && r.atRight && r.atEnd))
}

func (r *workWalker) clock(start bool, pass *workPass, frame *pixel.Frame, lastColumn, lastRow uint32, taken, reset bool) {
	was, isLone := *r, pass.highest == 0
	endsH, endsV := was.h == was.lastH, was.v == was.lastV
	r.loading, r.judging, r.adding, r.offering = start || taken && !was.tag().endsPass(), was.loading, was.judging, was.adding || was.offering && !taken

	if was.loading {
		plane := &frame.Plane[field(pass.planes, was.position)%3]
		r.lastH, r.lastV, r.firstBlock = plane.H, plane.V, plane.FirstBlock
		if r.xStep, r.yStep = frame.LargestH, frame.LargestV; isLone {
			r.xStep, r.yStep = plane.HRatio, plane.VRatio
		}
	}
	if was.judging {
		r.offset = low(was.firstBlock+was.v*(was.lastH+1)+was.h, 4)
		r.endsMCU = isLone || endsH && endsV && was.position == pass.highest
		r.atRight, r.atEnd = was.x+was.xStep >= lastColumn, was.y+was.yStep >= lastRow
	}
	if was.adding {
		r.number = low(was.mcuStart+was.offset, NumberBits)
	}

	if taken {
		nextMCU := low(was.mcuStart+frame.Blocks, NumberBits)
		r.h = common.OnlyIf(!(endsH || isLone && was.atRight), low(was.h+1, 2))
		switch {
		case !isLone:
			if endsH {
				r.v = common.OnlyIf(!endsV, low(was.v+1, 2))
			}
			if endsH && endsV {
				r.position = common.OnlyIf(!was.endsMCU, low(was.position+1, 2))
			}
			if was.endsMCU {
				r.mcuStart = nextMCU
			}
		case !was.atRight:
			if endsH {
				r.mcuStart = nextMCU
			}
		case !endsV:
			r.v, r.mcuStart = low(was.v+1, 2), was.rowStart
		default:
			r.v, r.mcuStart, r.rowStart = 0, nextMCU, nextMCU
		}
		if was.endsMCU {
			if r.x = low(was.x+was.xStep+1, 13); was.atRight {
				r.x, r.y = 0, low(was.y+was.yStep+1, 13)
			}
		}
	}

	if start {
		r.position, r.h, r.v, r.x, r.y, r.rowStart, r.mcuStart = 0, 0, 0, 0, 0, 0, 0
	}
	if reset {
		r.loading, r.judging, r.adding, r.offering = false, false, false, false
	}
}

func (r *workWalker) list(l probe.List) {
	l.Flag("loading", &r.loading)
	l.Flag("judging", &r.judging)
	l.Flag("adding", &r.adding)
	l.Flag("offering", &r.offering)
	probe.Register(l, "position", 2, &r.position)
	probe.Register(l, "h", 2, &r.h)
	probe.Register(l, "v", 2, &r.v)
	probe.Register(l, "x", 13, &r.x)
	probe.Register(l, "y", 13, &r.y)
	probe.Register(l, "row_start", NumberBits, &r.rowStart)
	probe.Register(l, "mcu_start", NumberBits, &r.mcuStart)
	probe.Register(l, "number", NumberBits, &r.number)
	probe.Register(l, "first_block", 4, &r.firstBlock)
	probe.Register(l, "offset", 4, &r.offset)
	probe.Register(l, "last_h", 2, &r.lastH)
	probe.Register(l, "last_v", 2, &r.lastV)
	probe.Register(l, "x_step", 2, &r.xStep)
	probe.Register(l, "y_step", 2, &r.yStep)
	l.Flag("ends_mcu", &r.endsMCU)
	l.Flag("at_right", &r.atRight)
	l.Flag("at_end", &r.atEnd)
}
