package standalone

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The bytes of a scan header, one-hot.
const (
	sosCount = 1 << iota
	sosID
	sosTables
	sosFirst
	sosLast
	sosBits
	sosEnd
)

// The steps that one of them takes, one-hot.
const (
	sosFinding = 1 << iota
	sosClaiming
	sosWeighing
	sosAdding
	sosLooking
	sosStarting
	sosBuilding
	sosNoting
)

// acKey is the class bit of a Huffman table's key; the bits below are its id.
const acKey = 4

// scanHeader reads SOS, gives out slots, and asks for each table as it is named.
type scanHeader struct {
	place, step, count, key, position, member, sampling   uint32
	taken, weight, total, blocks, known, slotByKey, slots uint32
	working, fault, noSlot                                bool

	// For a progressive scan
	selecting bool
	ids       uint32
}

func (s *scanHeader) clock(old *parts, c *design.Circuit, reset bool) {
	o, data, slotBits := &old.scan, old.input.data(), c.SlotBits()
	defers := old.band.IsProgressive
	s.step, s.fault, s.noSlot, s.selecting = o.step<<1&0xFF, false, false, false
	switch o.step {
	case sosFinding:
		if candidates := old.frame.named; candidates != 0 {
			s.member = uint32(bits.TrailingZeros32(candidates))
		}
		if matches := bits.OnesCount32(old.frame.named); matches == 0 || defers && matches > 1 {
			s.step, s.fault = 0, true
		}
	case sosClaiming:
		s.sampling = fieldOf(old.frame.factors, o.member, 4)
	case sosWeighing:
		s.weight = common.BlocksOf(common.OnlyIf(o.count != 1, o.sampling))
	case sosAdding:
		s.step, s.total, s.blocks = 0, (o.total+o.weight)&31, withField(o.blocks, o.position, 4, o.weight)
	case sosLooking:
		if o.known>>o.key&1 != 0 {
			s.step = sosNoting
		} else if int(o.taken) == c.TableCount {
			s.step, s.noSlot = 0, true
		}
	case sosStarting:
		s.known, s.slotByKey = o.known|1<<o.key, withField(o.slotByKey, o.key, slotBits, o.taken)
	case sosBuilding:
		if old.keeper.working() {
			s.step = sosBuilding
		} else {
			s.taken++
		}
	case sosNoting:
		s.slots = withField(o.slots, 2*o.position+o.key/acKey, slotBits, fieldOf(o.slotByKey, o.key, slotBits))
		if s.key = acKey | data&3; o.key < acKey && !defers {
			s.step = sosLooking
		} else {
			s.position, s.selecting = (o.position+1)&3, defers && !o.isLast()
		}
	}
	if old.parser.strobes(sosSegment) {
		s.read(o, data, defers, c.Progressive)
	}
	if ids := fieldOf(o.ids, o.position, 4); o.selecting {
		if s.key = ids >> 2; old.band.First != 0 {
			s.key = acKey | ids&3
		}
		s.step = common.OnlyIf(old.band.First != 0 || !old.band.Refines, sosLooking)
	}
	if old.parser.opens() {
		s.place, s.position, s.total, s.taken, s.known = sosCount, 0, 0, 0, 0
	}
	s.step, s.selecting = common.OnlyIf(!reset, s.step), s.selecting && !reset
	s.working = s.step != 0 || s.selecting
}

func (s *scanHeader) isLast() bool { return (s.position+1)&3 == s.count&3 }

func (s *scanHeader) read(o *scanHeader, data uint32, defers, keepsIDs bool) {
	s.place, s.key = o.place<<1&(2*sosEnd-1), data>>4&3
	s.fault = o.total > 10 || o.place == sosEnd
	switch o.place {
	case sosCount:
		s.count, s.fault = data&7, s.fault || data-1 > 3
	case sosID:
		s.step = sosFinding
	case sosTables:
		badIDs := data&0xCC != 0
		s.step, s.fault = common.OnlyIf(!badIDs && !defers, sosLooking), s.fault || badIDs
		if !o.isLast() {
			s.place = sosID
		}
		if keepsIDs {
			s.ids = withField(o.ids, o.position, 4, data>>2&12|data&3)
		}
		if defers {
			s.position = common.OnlyIf(!o.isLast(), (o.position+1)&3)
		}
	case sosBits:
		s.selecting = defers
	}
}

// slotsRegister spreads the slots to one a nibble.
func (s *scanHeader) slotsRegister(slotBits int) (value uint32) {
	for i := range uint32(8) {
		value = withField(value, i, 4, fieldOf(s.slots, i, slotBits))
	}
	return value
}

func (s *scanHeader) list(l probe.List, c *design.Circuit) {
	slotBits := c.SlotBits()
	probe.Register(l, "place", 7, &s.place)
	probe.Register(l, "step", 8, &s.step)
	probe.Register(l, "count", 3, &s.count)
	probe.Register(l, "key", 3, &s.key)
	probe.Register(l, "position", 2, &s.position)
	probe.Register(l, "member", 2, &s.member)
	probe.Register(l, "sampling", 4, &s.sampling)
	probe.Register(l, "taken", 4, &s.taken)
	probe.Register(l, "weight", 5, &s.weight)
	probe.Register(l, "total", 5, &s.total)
	probe.Register(l, "blocks", 16, &s.blocks)
	probe.Register(l, "known", 8, &s.known)
	probe.Register(l, "slot_by_key", 8*slotBits, &s.slotByKey)
	probe.Register(l, "slots", 8*slotBits, &s.slots)
	l.Flag("working", &s.working)
	l.Flag("fault", &s.fault)
	l.Flag("no_slot", &s.noSlot)
	if l = l.In("deferring"); c.Progressive {
		l.Flag("selecting", &s.selecting)
		probe.Register(l, "ids", 16, &s.ids)
	}
}
