package pair

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A LeadStage takes a pair's lead through two stages, and extends its raw bits to a signed value.
type LeadStage struct {
	heldPair            common.PairWord // for the registers held and held_raw
	heldSize, heldIndex uint8           // the size is less one
	Lead                common.Lead
}

// leadValues are by the size less one, and then the raw bits. Data decides, so a table is quicker than a branch.
var leadValues = func() (values [4][16]uint8) {
	for size := range values {
		ones := uint8(2)<<size - 1
		for raw := range uint8(16) {
			if values[size][raw] = raw & ones; raw&ones <= ones>>1 {
				values[size][raw] -= ones
			}
		}
	}
	return values
}()

// Clock is an edge with room.
func (s *LeadStage) Clock(pair common.PairWord, ndr *common.TableWord, position uint8, isDamaged bool) {
	lead := common.Lead(s.heldIndex)<<8 | common.Lead(leadValues[s.heldSize&3][s.heldPair.Raw()])
	s.Lead = lead & -common.Lead(s.heldPair.Count()&^uint8(common.Bit(isDamaged)))
	s.heldPair, s.heldSize, s.heldIndex = pair, (ndr.Size-1)&3, (position+uint8(ndr.Value&3))&63
}

// List adds the registers.
func (s *LeadStage) List(l probe.List) {
	l.Condition("held", func() bool { return s.heldPair.Count() != 0 })
	l.Computed("held_raw", 4, func() uint64 { return uint64(s.heldPair.Raw()) })
	probe.Register(l, "held_size", 2, &s.heldSize)
	probe.Register(l, "held_index", 6, &s.heldIndex)
	probe.Register(l, "value", 5, &s.Lead)
	l.Computed("index", 6, func() uint64 { return uint64(s.Lead.Index()) })
}
