package raster

import (
	"cmp"

	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// slicePlanner lays out the ring of slices for a frame, and counts the free ones.
type slicePlanner struct {
	*layout
	multiplying, stacking, done, room bool

	times, sliceWords, trial, trialEnd uint32
	lastSlice, free, mcusLeft          uint32
}

func (p *slicePlanner) ring() sliceRing { return sliceRing{p.sliceWords & p.addressMask, p.lastSlice} }

func (p *slicePlanner) clock(frame, stored *pixel.Frame, measure, reserve, frees, reset bool) {
	extentMask := p.addressMask<<2 | 3
	multiplied := p.multiplying && p.times == 1
	fits := p.stacking && p.trialEnd <= p.LineWords && p.free != 31
	if p.multiplying {
		p.sliceWords = (p.sliceWords + stored.Columns) & extentMask
		p.trialEnd, p.times = p.sliceWords, (p.times-1)&p.totalMask
	}
	if fits {
		p.lastSlice, p.trial, p.trialEnd = p.trial&p.addressMask, p.trialEnd, (p.trialEnd+p.sliceWords)&extentMask
	}
	p.done = p.stacking && !fits
	p.stacking = multiplied || fits
	p.multiplying = measure || p.multiplying && !multiplied

	claims := reserve && p.mcusLeft == 0
	p.room = p.mcusLeft != 0 || p.free >= slicesInRow(frame)
	p.free = (p.free + common.Bit(fits || frees) - common.OnlyIf(claims, slicesInRow(frame))) & 31
	if reserve {
		p.mcusLeft = (cmp.Or(p.mcusLeft, frame.Columns) - 1) & 0x3FFF
	}

	if measure {
		p.times, p.sliceWords, p.trial, p.free, p.mcusLeft = stored.Blocks, 0, 0, 0, 0
	}
	if reset {
		p.multiplying, p.stacking, p.done = false, false, false
	}
}

func (p *slicePlanner) list(l probe.List) {
	l.Flag("multiplying", &p.multiplying)
	l.Flag("stacking", &p.stacking)
	l.Flag("done", &p.done)
	l.Flag("room", &p.room)
	probe.Register(l, "times", p.BlockTotalBits(), &p.times)
	probe.Register(l, "slice_words", p.addressBits+2, &p.sliceWords)
	probe.Register(l, "trial", p.addressBits+2, &p.trial)
	probe.Register(l, "trial_end", p.addressBits+2, &p.trialEnd)
	probe.Register(l, "last_slice", p.addressBits, &p.lastSlice)
	probe.Register(l, "free", 5, &p.free)
	probe.Register(l, "mcus_left", 14, &p.mcusLeft)
}
