package verify

import (
	"fmt"

	"github.com/tilthuff/tilthuff/sim"
)

// beatRules holds a stream of coefficients to what the datasheet promises of it.
type beatRules struct {
	waits      bool // a beat was on offer, and was not taken
	beat, lead sim.Beat
	next       int // the lowest index that the block has not had
}

// watch takes one clock, and says which rule it breaks, if any.
func (r *beatRules) watch(beat, lead sim.Beat, valid, taken bool) (problem string) {
	switch {
	case r.waits && (!valid || beat != r.beat || lead != r.lead):
		problem = "a beat changed before it was taken"
	case valid && lead != 0 && (lead.Index() < max(r.next, 1) || lead.Index() >= beat.Index()):
		problem = fmt.Sprintf("a lead of index %d is out of order, before a beat of index %d", lead.Index(), beat.Index())
	}
	if r.waits, r.beat, r.lead = valid && !taken, beat, lead; taken {
		r.next = (beat.Index() + 1) % 64
	}
	return problem
}
