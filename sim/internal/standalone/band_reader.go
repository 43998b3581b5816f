package standalone

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// bandReader finds out whether a frame must be gathered, and reads the last three bytes of SOS.
type bandReader struct {
	common.Band
	fault bool
}

func (r *bandReader) clock(old *parts, reset bool) {
	o, data := &old.band, old.input.data()
	isBad := false
	switch common.OnlyIf(old.parser.strobes(sosSegment), old.scan.place) {
	case sosCount:
		r.IsGathered = o.IsGathered || o.IsProgressive || (data-1)&3 != old.frame.highest
	case sosFirst:
		r.First, isBad = common.OnlyIf(o.IsProgressive, data&63), data > 63
	case sosLast:
		r.Last = data&63 | common.OnlyIf(!o.IsProgressive, 63)
		isBad = data > 63 || o.First == 0 && data != 0 || o.First != 0 && (data < o.First || old.scan.count != 1)
	case sosBits:
		high, low := data>>4, data&15
		r.Refines, r.Low = o.IsProgressive && high != 0, common.OnlyIf(o.IsProgressive, low)
		isBad = low > 13 || high != 0 && high != low+1
	}
	r.fault, r.IsProgressive = o.IsProgressive && isBad, o.IsProgressive || old.parser.opens() && data == 0xC2
	if old.parser.cleared || reset {
		r.IsGathered, r.IsProgressive = false, false
	}
}

func (r *bandReader) list(l probe.List) {
	l.Flag("is_gathered", &r.IsGathered)
	l.Flag("is_progressive", &r.IsProgressive)
	l.Flag("refines", &r.Refines)
	l.Flag("fault", &r.fault)
	probe.Register(l, "first", 6, &r.First)
	probe.Register(l, "last", 6, &r.Last)
	probe.Register(l, "low", 4, &r.Low)
}
