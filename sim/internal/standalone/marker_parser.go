package standalone

import (
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The phases of the marker parser, one-hot.
const (
	parserFetching = 1 << iota
	parserActing
	parserDispatching
	parserEnding
	parserChecking
	parserLaunching
	parserFeeding
	parserDraining
	parserReviewing
	parserFinishing
	parserJudging
	parserSettling
	parserReporting
	parserBeginning
)

// What the marker parser's next byte is, one-hot.
const (
	looseByte = 1 << iota
	afterSOI
	lengthHigh
	lengthLow
	payloadByte
)

// markerParser finds frames and segments, and lets scan data through to the core.
type markerParser struct {
	phase, place, named, refused                                            uint32
	reader, strobe, remaining, fault, scanError                             uint32
	atSOI, atEOI, atDNL, wasZero, lastIsDue, adjacent                       bool
	inFrame, frameCoded, scanFailed, nextFrameDue, starts, running, cleared bool
	isMetadata, isFar                                                       bool // with a wide input
	takesProgressive                                                        bool // a constant
}

// NamesMetadata tells whether a marker's code is that of COM or APPn. APP0 and APP14 do not count, since they tell the colour space.
func NamesMetadata(code uint32) bool {
	return code == 0xFE || code>>4 == 0xE && code != 0xE0 && code != 0xEE
}

// skips is true if the next beat is all metadata.
func (p *markerParser) skips(in *inputStage) bool {
	return p.isFar && p.phase == parserFetching && in.splitter.IsWhole()
}

func (p *markerParser) many(in *inputStage) bool {
	return in.isWide() && (p.skips(in) || p.phase == parserFeeding && in.splitter.IsPlain())
}

func (p *markerParser) opens() bool { return p.phase == parserDispatching }

func (p *markerParser) atPayload() bool {
	return p.phase == parserActing && p.place == payloadByte && !p.isMetadata
}

func (p *markerParser) strobes(segment uint32) bool { return p.strobe&segment != 0 }

func (p *markerParser) records(hold bool) uint32 {
	return raised(FrameStart, p.phase == parserBeginning && !hold) | raised(FrameEnd, p.phase == parserReporting && p.inFrame)
}

func (p *markerParser) clock(old *parts, take bool, core *common.Outputs, reset bool) {
	o, in, hold := &old.parser, &old.input, old.hold()
	p.starts, p.cleared, p.strobe, p.fault = false, false, 0, 0
	p.lastIsDue = o.remaining == 3
	p.isFar = o.isMetadata && o.place == payloadByte && o.remaining >= 16 && o.phase&(parserFetching|parserActing) != 0 && !reset
	p.watch(core)
	onward := uint32(parserFetching)
	if in.last {
		onward = parserFinishing
	}
	moveIf := func(ready bool, phase uint32) {
		if ready {
			p.phase = phase
		}
	}

	switch o.phase {
	case parserFetching:
		fetched := take && in.headValid && !o.skips(in)
		moveIf(fetched, parserActing)
		p.strobe = common.OnlyIf(fetched && o.place == payloadByte && !old.info.failed, o.reader)
		p.remaining -= common.OnlyIf(take && o.skips(in), uint32(in.splitter.Width))
	case parserActing:
		p.phase = onward
		p.act(o, in)
	case parserDispatching:
		p.phase = onward
		moveIf(o.atEOI, parserFinishing)
		heeded := o.inFrame && !o.scanFailed && !o.atSOI && !o.atEOI
		p.reader, p.fault = o.named, common.OnlyIf(heeded, o.refused<<codes.Progressive)
		p.place = common.OnlyIf(!heeded && !o.atSOI, looseByte) | common.OnlyIf(o.atSOI, afterSOI) | common.OnlyIf(heeded, lengthHigh)
		p.nextFrameDue, p.isMetadata = o.atSOI && o.adjacent, in.isWide() && NamesMetadata(in.data())
	case parserEnding:
		moveIf(!hold, parserChecking)
	case parserChecking:
		complete := old.complete()
		p.starts = o.reader&complete&sosSegment != 0 && !old.info.failed && !in.last
		p.phase, p.place, p.fault = onward, looseByte, o.reader&^complete<<codes.BadSOF
		moveIf(p.starts, parserLaunching)
	case parserLaunching:
		moveIf(o.running, parserFeeding)
	case parserFeeding:
		moveIf(take && in.headValid && in.closes(), parserDraining)
	case parserDraining:
		moveIf(!o.running, parserReviewing)
		p.name(in)
	case parserReviewing:
		p.phase, p.scanFailed, p.frameCoded = parserActing, o.scanError != 0, old.frame.uncoded == 0 || old.band.IsProgressive
		p.fault = raised(codes.Error(o.scanError), p.scanFailed)
		if o.atDNL && codes.Error(o.scanError) == codes.EndedEarly {
			p.fault = 1 << codes.HeightFromDNL
		}
	case parserFinishing:
		moveIf(!hold, parserJudging)
	case parserJudging:
		lacksEOI := old.band.IsProgressive && !(o.atEOI && in.marker && o.place == looseByte)
		p.phase, p.fault = parserSettling, raised(codes.IncompleteFrame, !o.frameCoded || lacksEOI)
	case parserSettling:
		p.phase = parserReporting
	case parserReporting:
		p.phase, p.place, p.inFrame, p.adjacent = parserFetching, looseByte, false, true
		moveIf(o.nextFrameDue, parserBeginning)
	case parserBeginning:
		if !hold {
			p.phase, p.cleared, p.inFrame = onward, true, true
			p.frameCoded, p.scanFailed, p.adjacent, p.nextFrameDue = false, false, false, false
		}
	}
	if reset {
		p.phase, p.place, p.inFrame, p.adjacent = parserFetching, looseByte, false, true
		p.strobe, p.starts, p.running = 0, false, false
	}
}

func (p *markerParser) watch(core *common.Outputs) {
	p.running, p.scanError = core.Busy, uint32(core.Error)
}

// act deals with the byte just fetched.
func (p *markerParser) act(o *markerParser, in *inputStage) {
	p.name(in)
	p.nextFrameDue = o.place == afterSOI && (in.ff || o.adjacent)
	p.remaining, p.adjacent = (o.remaining-1)&0xFFFF, o.adjacent && (in.ff || in.marker)
	switch o.place {
	case looseByte:
		if in.marker {
			p.phase = parserDispatching
		}
	case afterSOI:
		if p.place = looseByte; p.nextFrameDue {
			p.phase = parserFinishing
		}
	case lengthHigh:
		p.place = lengthLow
	case lengthLow:
		if p.place, p.remaining = payloadByte, in.pair; o.wasZero && in.data() <= 2 {
			p.phase = parserEnding
		}
	case payloadByte:
		if o.lastIsDue {
			p.phase = parserEnding
		}
	}
}

// name notes what the byte means if it is a marker's code (T.81 Table B.1).
func (p *markerParser) name(in *inputStage) {
	code := in.data()
	p.atSOI, p.atEOI, p.atDNL, p.wasZero = code == 0xD8, code == 0xD9, code == 0xDC && in.marker, code == 0
	p.named = common.OnlyIf(code == 0xC0 || code == 0xC1 || code == 0xC2 && p.takesProgressive, sofSegment) | common.OnlyIf(code == 0xDA, sosSegment) |
		common.OnlyIf(code == 0xC4, dhtSegment) | common.OnlyIf(code == 0xDB, dqtSegment) | common.OnlyIf(code == 0xDD, driSegment)
	p.refused = (raised(codes.Progressive, code == 0xC2 && !p.takesProgressive) | raised(codes.Arithmetic, code == 0xC9 || code == 0xCA) |
		raised(codes.Lossless, code == 0xC3 || code == 0xCB || code == 0xF7) |
		raised(codes.Hierarchical, code&0xF4 == 0xC4 && code&3 != 0 || code == 0xDE)) >> codes.Progressive
}

func (p *markerParser) list(l probe.List, isWide bool) {
	probe.Register(l, "phase", 14, &p.phase)
	probe.Register(l, "place", 5, &p.place)
	probe.Register(l, "named", 5, &p.named)
	probe.Register(l, "refused", 4, &p.refused)
	probe.Register(l, "reader", 5, &p.reader)
	probe.Register(l, "strobe", 5, &p.strobe)
	probe.Register(l, "remaining", 16, &p.remaining)
	probe.Register(l, "fault", faultBits, &p.fault)
	probe.Register(l, "scan_error", codes.CoreErrorBits, &p.scanError)
	l.Flag("at_soi", &p.atSOI)
	l.Flag("at_eoi", &p.atEOI)
	l.Flag("at_dnl", &p.atDNL)
	l.Flag("was_zero", &p.wasZero)
	l.Flag("last_is_due", &p.lastIsDue)
	l.Flag("in_frame", &p.inFrame)
	l.Flag("frame_coded", &p.frameCoded)
	l.Flag("scan_failed", &p.scanFailed)
	l.Flag("next_frame_due", &p.nextFrameDue)
	l.Flag("starts", &p.starts)
	l.Flag("running", &p.running)
	l.Flag("adjacent", &p.adjacent)
	l.Flag("cleared", &p.cleared)
	if l = l.In("wide"); isWide {
		l.Flag("is_metadata", &p.isMetadata)
		l.Flag("is_far", &p.isFar)
	}
}
