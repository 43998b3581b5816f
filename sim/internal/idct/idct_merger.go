package idct

import (
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A merger makes the results of a reduced block from the lanes' whole sums, and cuts all results down to size.
type merger struct {
	widths
	lanes int

	position, pairReduction, totalReduction uint32
	joinsPairs                              bool
	pairs, totals                           [pixel.MaxWordValues]uint64
	results                                 pixel.Word
}

func (m *merger) clock(wholes *pixel.Word, valid bool, reduction uint32, reset bool) {
	saturation, totalMask := m.saturation(), uint64(1)<<(m.wholeBits()+2)-1
	for i := 2*m.lanes - 1; i >= 0; i-- {
		lane, whole, mean := i/2, uint64(wholes[i]), m.totals[i]
		if m.lanes == 1 || lane%2 == 1 {
			mean >>= min(m.totalReduction, 2)
		}
		m.results[i] = saturation.Of(uint32(mean & (totalMask >> 2) >> m.droppedBits))

		total := m.pairs[i]
		switch {
		case m.lanes == 1:
			if total = whole; reduction != 0 && m.position&1 != 0 || reduction&m.position&2 != 0 {
				total += m.totals[i]
			}
		case m.lanes == 2 && lane == 1 && m.joinsPairs:
			total += m.totals[i]
		case lane == 3 && m.joinsPairs:
			total += m.pairs[i-4]
		}
		if m.totals[i], m.pairs[i] = total&totalMask, whole; lane%2 == 1 && reduction != 0 {
			m.pairs[i] += uint64(wholes[i-2])
		}
	}

	if m.totalReduction = m.pairReduction; m.lanes == 1 {
		m.totalReduction = reduction
	}
	m.pairReduction, m.joinsPairs = reduction, reduction&2 != 0 && (m.position&2 != 0 || m.lanes == 4)
	if valid {
		m.position = (m.position + uint32(m.lanes)) & 3
	}
	if reset {
		m.position = 0
	}
}

func (m *merger) list(l probe.List) {
	probe.Register(l, "position", 2, &m.position)
	probe.Register(l, "total_reduction", 2, &m.totalReduction)
	probe.Array(l, "values", m.outBits, m.results[:2*m.lanes])
	if m.lanes == 1 {
		l = l.In("one_lane")
	} else {
		l = l.In("more_lanes")
		probe.Register(l, "pair_reduction", 2, &m.pairReduction)
		l.Flag("joins_pairs", &m.joinsPairs)
	}
	for i := range 2 * m.lanes {
		if m.lanes > 1 {
			probe.Register(l.At("value", i), "pair", m.wholeBits()+2, &m.pairs[i])
		}
		probe.Register(l.At("value", i), "total", m.wholeBits()+2, &m.totals[i])
	}
}
