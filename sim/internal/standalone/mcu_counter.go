package standalone

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// restBits is the width of the MCU counter's adder, sign included.
const restBits = 19

// mcuCounter counts the MCUs of a scan by adding and subtracting.
type mcuCounter struct {
	rest, term, times, columns, mcus              uint32
	loading, adding, dividing, vertical, finished bool
}

func (m *mcuCounter) clock(old *parts, reset bool) {
	o, start := &old.counter, old.parser.starts
	samples, side := old.frame.width, uint32(1)
	if o.vertical {
		samples, side = old.frame.height, 0
	}
	multiplied, divided := o.adding && o.times == 0, o.dividing && o.rest>>(restBits-1) != 0
	m.loading = (start || divided && !o.vertical) && !reset
	m.adding = (o.loading || o.adding && !multiplied) && !reset
	m.dividing = (multiplied || o.dividing && !divided) && !reset
	m.finished = divided && o.vertical && !reset
	m.vertical = (o.vertical || divided) && !start

	if o.adding || o.dividing {
		m.rest, m.times = (o.rest+o.term)&lowOnes(restBits), (o.times-1)&3
	}
	if multiplied {
		m.term = lowOnes(restBits) &^ (fieldOf(old.frame.largest, side, 2)<<3 | 7)
	}
	if isLone := old.scan.count == 1 && !(old.band.IsGathered && old.frame.highest != 0); o.loading {
		m.rest, m.term, m.times = lowOnes(restBits), samples, common.OnlyIf(isLone, fieldOf(old.scan.sampling, side, 2))
	}
	switch {
	case start:
		m.columns, m.mcus = 0, 0
	case !o.dividing || divided:
	case o.vertical:
		m.mcus = (o.mcus + o.columns) & lowOnes(26)
	default:
		m.columns++
	}
}

func (m *mcuCounter) list(l probe.List) {
	probe.Register(l, "rest", restBits, &m.rest)
	probe.Register(l, "term", restBits, &m.term)
	probe.Register(l, "times", 2, &m.times)
	probe.Register(l, "columns", 14, &m.columns)
	probe.Register(l, "mcus", 26, &m.mcus)
	l.Flag("loading", &m.loading)
	l.Flag("adding", &m.adding)
	l.Flag("dividing", &m.dividing)
	l.Flag("vertical", &m.vertical)
	l.Flag("finished", &m.finished)
}
