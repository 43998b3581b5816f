package standalone

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The bytes of a frame header, one-hot.
const (
	sofPrecision = 1 << iota
	_
	sofHeight
	_
	sofWidth
	sofCount
	sofID
	sofSampling
	sofQuantiser
	sofEnd
)

// frameHeader reads SOF. Sampling factors are held less one.
type frameHeader struct {
	place, width, height, factors, ids, selectors    uint32
	largest, uncoded, named, current, highest, fault uint32
	hasSOF, is12Bit                                  bool
}

func (f *frameHeader) records() uint32 {
	return raised(FramePrecision, f.place == sofPrecision) | raised(FrameHeight, f.place == sofHeight) |
		raised(FrameWidth, f.place == sofWidth) | raised(FrameComponents, f.place == sofCount) |
		raised(ComponentID, f.place == sofID) | raised(ComponentFormat, f.place == sofQuantiser)
}

func (f *frameHeader) clock(old *parts, c *design.Circuit) {
	f.fault, f.named = 0, 0
	for i := uint32(0); f.uncoded>>i != 0; i++ {
		f.named |= f.uncoded & common.OnlyIf(fieldOf(f.ids, i, 8) == old.input.data(), 1<<i)
	}
	f.uncoded &^= common.OnlyIf(old.scan.step == sosClaiming, 1<<old.scan.member)
	if old.band.IsProgressive && old.parser.strobes(sosSegment) && old.scan.place == sosCount {
		f.uncoded |= 2<<f.highest - 1
	}
	if old.parser.strobes(sofSegment) {
		f.read(old.input.pair, c)
	}
	if old.parser.opens() {
		f.place = sofPrecision
	}
	if old.parser.cleared {
		f.hasSOF, f.uncoded = false, 0
	}
}

func (f *frameHeader) read(pair uint32, c *design.Circuit) {
	data, place := pair&0xFF, f.place
	f.place = place << 1 & (2*sofEnd - 1)
	switch place {
	case sofPrecision:
		f.is12Bit = data&4 != 0 && c.Precision == 12
		f.fault = raised(codes.BadSOF, f.hasSOF) | raised(codes.WrongPrecision, !f.hasSOF && data != 8 && int(data) != c.Precision)
	case sofHeight:
		f.height, f.fault = pair, raised(codes.HeightFromDNL, pair == 0)|raised(codes.FrameTooLarge, int(pair) > jobmap.HeaderLimit(c, c.MaxHeight))
	case sofWidth:
		f.width, f.fault = pair, raised(codes.BadSOF, pair == 0)|raised(codes.FrameTooLarge, int(pair) > jobmap.HeaderLimit(c, c.MaxWidth))
	case sofCount:
		f.highest, f.current, f.largest = (data-1)&3, 0, 0
		f.fault = raised(codes.BadSOF, data == 0) | raised(codes.TooManyComponents, data > 4)
	case sofID:
		f.ids = withField(f.ids, f.current, 8, data)
		f.uncoded |= 1 << f.current
	case sofSampling:
		h, v := data>>4-1, data&15-1
		f.factors = withField(f.factors, f.current, 4, h&3<<2|v&3)
		f.largest = max(f.largest>>2, h&3)<<2 | max(f.largest&3, v&3)
		f.fault = raised(codes.BadSOF, h > 3 || v > 3)
	case sofQuantiser:
		f.selectors = withField(f.selectors, f.current, 2, data)
		if f.current != f.highest {
			f.place = sofID
		}
		f.current, f.fault = (f.current+1)&3, raised(codes.BadSOF, data > 3)
	case sofEnd:
		f.fault = 1 << codes.BadSOF
	}
	f.hasSOF = true
}

func (f *frameHeader) list(l probe.List) {
	probe.Register(l, "place", 10, &f.place)
	probe.Register(l, "width", 16, &f.width)
	probe.Register(l, "height", 16, &f.height)
	probe.Register(l, "factors", 16, &f.factors)
	probe.Register(l, "ids", 32, &f.ids)
	probe.Register(l, "selectors", 8, &f.selectors)
	probe.Register(l, "largest", 4, &f.largest)
	probe.Register(l, "uncoded", 4, &f.uncoded)
	probe.Register(l, "named", 4, &f.named)
	probe.Register(l, "current", 2, &f.current)
	probe.Register(l, "highest", 2, &f.highest)
	probe.Register(l, "fault", faultBits, &f.fault)
	l.Flag("has_sof", &f.hasSOF)
	l.Flag("is_12_bit", &f.is12Bit)
}
