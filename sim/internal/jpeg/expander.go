package jpeg

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// expander turns symbols into one coefficient a beat.
type expander struct {
	index   int
	started bool
}

func (e *expander) reached(symbol common.Beat) bool { return e.index == symbol.Index() }

func (e *expander) beat(symbol common.Beat, lead common.Lead) common.Beat {
	if lead != 0 && e.index == lead.Index() {
		return lead.Before(symbol)
	}
	if e.reached(symbol) {
		return symbol &^ (15 << common.BeatRunLow)
	}
	return symbol&(common.BeatDamaged|3<<common.BeatComponentLow) | common.Beat(e.index)<<common.BeatIndexLow
}

// clock returns whether the expander was ready for the next symbol before the edge.
func (e *expander) clock(symbol common.Beat, valid, ready bool) (wantsNext bool) {
	if e.started && ready {
		wantsNext = e.reached(symbol)
		e.index = (e.index + int(common.Bit(valid))) & 63
	}
	return wantsNext
}

func (e *expander) list(l probe.List) {
	probe.Register(l, "index", 6, &e.index)
	l.Flag("started", &e.started)
}
