package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// burstPlanner cuts each span into bursts, and drives the write address channel.
type burstPlanner struct {
	*config
	idle, sizing, issuing bool

	word, lastWord, storedAt, storedLane, firstByte, lastByte, lastBeat uint32
	opens, frees                                                        bool

	issuedWord          uint32
	burst               burstPlan
	addressing, planned bool
	unanswered          uint32
}

func (r *burstPlanner) clock(writing bool, span lineSpan, spanValid, burstReady bool, bus *BusInputs, reset bool) {
	was := *r
	issues, closes := was.issuing && writing && !(was.addressing || was.planned || was.unanswered>>4 != 0), was.lastWord == was.lastBeat

	r.idle = was.idle && !spanValid || issues && closes || !writing
	r.sizing = (was.idle && spanValid || issues && !closes) && writing
	r.issuing = (was.sizing || was.issuing && !issues) && writing

	if was.idle {
		r.word, r.firstByte, r.storedAt, r.storedLane = span.address>>r.byteBits, low(span.address, r.byteBits), span.storedAt, span.storedLane
		spanEnd := span.lastByte + r.firstByte
		r.lastWord, r.lastByte, r.opens, r.frees = spanEnd>>r.byteBits, low(spanEnd, r.byteBits), true, span.frees
	}
	if was.sizing {
		beats := was.lastWord
		if beats >= 16 {
			beats = min(beats>>1, 15)
		}
		r.lastBeat = min(beats, low(^was.word, 12-r.byteBits))
	}
	if issues {
		r.issuedWord = was.word
		r.burst = burstPlan{was.lastBeat, was.storedAt, was.storedLane, was.firstByte, was.lastByte, was.opens, closes, was.frees && closes}
		beats := was.lastBeat + 1
		r.word, r.lastWord = low(was.word+beats, r.wordAddressBits()), low(was.lastWord-beats, r.offsetBits-r.byteBits+1)
		r.storedAt, r.opens = r.wordsOn(was.storedAt, beats), false
	}
	r.addressing, r.planned = issues || was.addressing && !bus.WriteReady, issues || was.planned && !burstReady
	r.unanswered = low(was.unanswered+common.Bit(issues)-common.Bit(bus.ResponseValid), 5)

	if reset {
		r.idle, r.sizing, r.issuing, r.addressing, r.planned, r.unanswered = true, false, false, false, false, 0
	}
}

func (r *burstPlanner) list(l probe.List) {
	l.Flag("idle", &r.idle)
	l.Flag("sizing", &r.sizing)
	l.Flag("issuing", &r.issuing)
	l.Flag("opens", &r.opens)
	l.Flag("frees", &r.frees)
	l.Flag("addressing", &r.addressing)
	l.Flag("planned", &r.planned)
	probe.Register(l, "word", r.wordAddressBits(), &r.word)
	probe.Register(l, "last_word", r.offsetBits-r.byteBits+1, &r.lastWord)
	probe.Register(l, "stored_at", r.addressBits, &r.storedAt)
	probe.Register(l, "first_byte", r.byteBits, &r.firstByte)
	probe.Register(l, "last_byte", r.byteBits, &r.lastByte)
	probe.Register(l, "last_beat", 4, &r.lastBeat)
	probe.Register(l, "unanswered", 5, &r.unanswered)
	probe.Register(l, "issued_word", r.wordAddressBits(), &r.issuedWord)
	probe.Register(l, "issued_last_beat", 4, &r.burst.lastBeat)
	probe.Register(l, "issued_stored_at", r.addressBits, &r.burst.storedAt)
	probe.Register(l, "issued_first_byte", r.byteBits, &r.burst.firstByte)
	probe.Register(l, "issued_last_byte", r.byteBits, &r.burst.lastByte)
	if r.hasCropper {
		probe.Register(l, "stored_lane", r.byteBits, &r.storedLane)
		probe.Register(l, "issued_stored_lane", r.byteBits, &r.burst.storedLane)
	}
	l.Flag("issued_opens", &r.burst.opens)
	l.Flag("issued_closes", &r.burst.closes)
	l.Flag("issued_frees", &r.burst.frees)
}
