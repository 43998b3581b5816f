package standalone

import (
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// standardPage is the first of the four pages that hold the tables of Annex K.
const standardPage = 8

// huffmanStore reads DHT and keeps the tables as they came, for the builder.
type huffmanStore struct {
	pages                                  *[standardPage + 4]huffmanPage
	countRead, symbolRead                  uint8
	defined, position, owed, written, page uint32
	counting, noneOwed, absent, fault      bool
	hadStrobe, changed                     bool
}

type huffmanPage struct {
	counts  [16]uint8
	symbols [256]uint8
}

func newHuffmanStore() huffmanStore {
	s := huffmanStore{pages: new([standardPage + 4]huffmanPage)}
	for _, table := range jpeg.StandardTables() {
		page := &s.pages[standardPage+2*int(table.Class)+table.ID]
		page.counts = table.Counts
		copy(page.symbols[:], table.Symbols)
	}
	return s
}

func (s *huffmanStore) clock(old *parts, forget, reset bool) {
	o, key := &old.store, old.keeper.key
	if b := &old.builder; b.working {
		s.countRead, s.symbolRead = s.pages[o.page].counts[b.level], s.pages[o.page].symbols[b.rank]
	} else if o.hadStrobe {
		s.countRead, s.symbolRead = s.pages[o.written].counts[o.position&15], s.pages[o.written].symbols[o.position]
	}
	s.page, s.absent = key, false
	if o.defined>>key&1 == 0 {
		s.page, s.absent = standardPage|key>>2<<1|key&1, key&2 != 0
	}
	s.noneOwed, s.fault = o.owed == 0, false
	if s.hadStrobe, s.changed = old.parser.strobes(dhtSegment), false; s.hadStrobe {
		s.read(o, old.input.data())
	}
	s.defined |= common.OnlyIf(o.counting, 1<<o.written)

	if old.parser.opens() || old.parser.cleared || reset {
		s.counting, s.owed = false, 0
	}
	s.defined = common.OnlyIf(!forget, s.defined)
}

func (s *huffmanStore) read(o *huffmanStore, data uint32) {
	s.position, s.fault = (o.position+1)&0xFF, o.owed > 256
	switch {
	case o.counting:
		s.pages[o.written].counts[o.position&15], s.changed = uint8(data), uint8(data) != o.countRead
		if s.owed = (o.owed + data) & 0x3FF; o.position&15 == 15 {
			s.counting, s.position = false, 0
		}
	case o.noneOwed:
		s.fault, s.written, s.counting, s.position = data&0xEC != 0, data>>2&4|data&3, true, 0
	default:
		s.pages[o.written].symbols[o.position], s.changed = uint8(data), uint8(data) != o.symbolRead
		s.owed = (o.owed - 1) & 0x3FF
	}
}

func (s *huffmanStore) list(l probe.List) {
	probe.Register(l, "count_read", 8, &s.countRead)
	probe.Register(l, "symbol_read", 8, &s.symbolRead)
	probe.Register(l, "defined", 8, &s.defined)
	probe.Register(l, "position", 8, &s.position)
	probe.Register(l, "owed", 10, &s.owed)
	probe.Register(l, "written", 3, &s.written)
	probe.Register(l, "page", 4, &s.page)
	l.Flag("counting", &s.counting)
	l.Flag("none_owed", &s.noneOwed)
	l.Flag("absent", &s.absent)
	l.Flag("fault", &s.fault)
	l.Flag("had_strobe", &s.hadStrobe)
	l.Flag("changed", &s.changed)
}
