package pair

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A LeadStage takes a pair's lead through two stages, and extends its raw bits to a signed value.
type LeadStage struct {
	held                         bool
	heldRaw, heldSize, heldIndex uint8 // the size is less one
	Lead                         common.Lead
}

// Clock is an edge with room.
func (s *LeadStage) Clock(pair common.PairWord, ndr *common.TableWord, position uint8, isDamaged bool) {
	if s.Lead = 0; s.held && !isDamaged {
		raw := uint8(2)<<(s.heldSize&3) - 1
		value := s.heldRaw & raw
		if value <= raw>>1 {
			value -= raw
		}
		s.Lead = common.Lead(s.heldIndex)<<8 | common.Lead(value)
	}
	s.held, s.heldRaw, s.heldSize, s.heldIndex = pair&common.IsPair != 0, pair.Raw(), (ndr.Size-1)&3, (position+uint8(ndr.Value&3))&63
}

// List adds the registers.
func (s *LeadStage) List(l probe.List) {
	l.Flag("held", &s.held)
	probe.Register(l, "held_raw", 4, &s.heldRaw)
	probe.Register(l, "held_size", 2, &s.heldSize)
	probe.Register(l, "held_index", 6, &s.heldIndex)
	probe.Register(l, "value", 5, &s.Lead)
	l.Computed("index", 6, func() uint64 { return uint64(s.Lead.Index()) })
}
