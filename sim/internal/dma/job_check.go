package dma

import (
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/progressive"
)

// Step 0 loads the multiplier, and steps 1 to 16 make the product.
const chromaAdded, lumaAdded, judged = 16, 17, 20

// jobCheck finds out whether a job's registers make sense.
type jobCheck struct {
	step, lines, lineBytes, offset        uint32
	lastLine                              uint64
	badSource, badDestination, overflowed bool
}

func (r *jobCheck) checked() bool { return r.step == judged }

func (r *jobCheck) isBad(job *jobSettings) bool {
	return r.badSource || job.unknownMode || int(job.layout) >= len(jobmap.Layouts) || r.badDestination && !job.headersOnly
}

func isPastTheEnd(sum uint64) bool { return sum > 1<<32 }

func (r *jobCheck) clock(checking bool, job *jobSettings, traits layoutTraits) {
	was := *r
	product, base := 2*uint64(was.offset)+uint64(common.OnlyIf(was.lines>>15 != 0, job.stride)), job.destination
	if was.step == chromaAdded {
		base = job.chroma
	}

	r.step, r.lines, r.lineBytes = low(was.step+1, 5), low(was.lines<<1, 16), job.roomWidth<<traits.size
	r.lastLine, r.overflowed = uint64(base)+uint64(was.offset), false
	r.badSource = isPastTheEnd(uint64(job.source) + uint64(job.sourceBytes))
	switch {
	case was.step == 0:
		r.lines = low(job.roomHeight-1, 16)
	case was.step <= chromaAdded:
		r.offset, r.overflowed = uint32(product), product>>32 != 0
	case was.step == lumaAdded+1 || was.step == chromaAdded+1 && traits.hasChroma:
		r.overflowed = isPastTheEnd(was.lastLine + uint64(was.lineBytes))
	}
	r.badDestination = was.badDestination || was.overflowed || job.roomWidth == 0 || job.roomHeight == 0 ||
		job.work.isOdd || job.work.start+job.work.blocks > 1<<progressive.NumberBits ||
		was.step == chromaAdded && job.stride < was.lineBytes

	if !checking {
		r.step, r.offset, r.overflowed, r.badDestination = 0, 0, false, false
	}
}

func (r *jobCheck) list(l probe.List) {
	probe.Register(l, "step", 5, &r.step)
	probe.Register(l, "lines", 16, &r.lines)
	probe.Register(l, "line_bytes", 18, &r.lineBytes)
	probe.Register(l, "offset", 32, &r.offset)
	probe.Register(l, "last_line", 33, &r.lastLine)
	l.Flag("bad_source", &r.badSource)
	l.Flag("bad_destination", &r.badDestination)
	l.Flag("overflowed", &r.overflowed)
}
