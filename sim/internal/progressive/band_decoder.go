package progressive

import (
	"encoding/binary"

	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// bandDecoder adds a scan to the blocks as they stream through, or clears them, or gives their coefficients to the inverse DCT.
type bandDecoder struct {
	config

	opening, priming, aiming, loading, walking, storing, closing bool
	extending, adding, counting                                  bool

	word                                        Word
	nonzero, inBand, nextWord, wordNumber, lane uint32
	atDC, isLastWord                            bool

	run, size                   uint32
	difference, unit, minusUnit uint16
	isPending, hasValue         bool

	predictions                   [3]uint16
	eobRun, mcusLeft              uint32
	isPrimed, inEOB, damaged      bool
	checking, unassigned, pastEnd bool
	intervalDone, endsScan        bool

	beatValue               uint16
	beatIndex, beatPosition uint32
	beatEnds, beatValid     bool
}

// bandWires are the signals that follow from the registers and the reply.
type bandWires struct{ decodes, needsSymbol, corrects, passes, leaves, loads, isClosed, noCode bool }

func (r *bandDecoder) wires(pass *workPass, band *common.Band, reply *Reply) (w bandWires) {
	w.decodes = pass.scans && r.inBand&1 != 0 && !r.damaged
	w.needsSymbol = w.decodes && !(r.isPending || r.inEOB || r.atDC && band.Refines)
	w.corrects = w.decodes && band.Refines && (r.atDC || r.nonzero&1 != 0 && (r.isPending || r.inEOB))
	w.passes = r.lane == 0 && (pass.clears || pass.replays && !(r.nonzero != 0 || r.atDC || r.isLastWord) ||
		pass.scans && (r.damaged || r.inEOB && !(band.Refines && r.nonzero != 0)))
	w.leaves = r.storing || r.walking && w.passes
	w.loads = (r.loading || w.leaves && !r.isLastWord) && (reply.hasWord || pass.clears)
	w.isClosed = r.closing && (reply.canStore || pass.replays)
	w.noCode = r.extending && (r.unassigned || band.Refines && r.size > 1)
	return w
}

func (r *bandDecoder) orders(w *bandWires, band *common.Band, tag blockTag) common.BandOrders {
	isRaw := r.aiming || r.counting || r.walking && w.corrects
	return common.BandOrders{
		Drives: band.IsGathered, Enable: r.priming || isRaw || r.walking && w.needsSymbol, IsRaw: isRaw, TakesBit: !r.aiming,
		WantsDC: r.aiming, Position: tag.position(), Checking: r.checking, NoCode: w.noCode, PastEnd: r.pastEnd, Damaged: r.damaged,
		IntervalDone: r.intervalDone, EndsScan: r.endsScan,
	}
}

// bandInputs are the rest of its ports.
type bandInputs struct {
	pass                    *workPass
	band                    *common.Band
	reply                   *Reply
	answer                  *common.BandAnswer
	tag                     blockTag
	hasTag, outReady, reset bool
}

func (r *bandDecoder) clock(w *bandWires, in *bandInputs) {
	was, pass, band, answer := *r, in.pass, in.band, in.answer
	opens := was.opening && in.hasTag && (was.isPrimed || !pass.scans)
	needsDC := pass.scans && !(pass.first != 0 || band.Refines || was.damaged)
	fetched := was.walking && w.needsSymbol && answer.Done
	isEOB := !(was.atDC || was.size != 0 || was.run == 15)
	counted := was.counting && answer.Done && was.run == 1
	steps := was.walking && !(w.passes || w.needsSymbol) && (answer.HasBits || !w.corrects) && (in.outReady || !was.beatValid)
	counts := w.decodes && was.isPending && !w.corrects
	places := counts && was.run == 0
	endsWord, endsBand := was.lane == r.wordLanes-1, was.isLastWord && was.inBand&2 == 0
	overshoots := w.decodes && was.isPending && endsBand && !places && (was.hasValue || !band.IsProgressive)

	r.opening = was.opening && !in.hasTag || was.priming && answer.Done || w.isClosed
	r.priming = was.opening && in.hasTag && !opens || was.priming && !answer.Done
	r.aiming = opens && needsDC || was.aiming && !answer.Done
	r.loading = opens && !needsDC || was.aiming && answer.Done || (was.loading || w.leaves && !was.isLastWord) && !w.loads
	r.walking = w.loads || was.walking && !(w.passes || fetched || steps && endsWord) ||
		was.extending && !(was.atDC || isEOB && was.run != 0) || was.adding || counted
	r.extending, r.adding = fetched, was.extending && was.atDC
	r.counting = was.extending && isEOB && was.run != 0 || was.counting && !counted
	r.storing, r.closing = steps && endsWord, w.leaves && was.isLastWord || was.closing && !w.isClosed

	r.checking, r.pastEnd = answer.Done && pass.scans && !was.priming || steps && overshoots, steps && overshoots
	r.damaged = was.damaged || was.checking && answer.Overrun || w.noCode || was.pastEnd
	r.intervalDone, r.unit, r.minusUnit = false, 1<<band.Low, 0xFFFF<<band.Low

	switch position := in.tag.position(); {
	case fetched:
		r.run, r.size, r.unassigned = answer.Run, answer.Size, !answer.Assigned
	case was.extending:
		ones := uint16(1)<<was.size - 1
		if r.difference = uint16(answer.Consumed) & ones; was.size != 0 && r.difference <= ones>>1 {
			r.difference -= ones
		}
		r.hasValue, r.isPending, r.inEOB, r.eobRun = was.atDC || was.size != 0, !isEOB, isEOB, 1
	case was.adding && position < 3:
		r.difference += was.predictions[position]
		r.predictions[position] = r.difference
	case was.counting && answer.Done:
		r.eobRun, r.run = low(was.eobRun<<1|common.Bit(answer.NextBit), 15), low(was.run-1, 4)
	}

	if r.beatValid = was.beatValid && !in.outReady; steps {
		old := binary.LittleEndian.Uint16(was.word[:])
		changed := old
		if places && was.hasValue {
			changed = was.difference << band.Low
		} else if w.corrects && answer.NextBit && old&was.unit == 0 {
			if changed = old + was.unit; old>>15 != 0 && !was.atDC {
				changed = old + was.minusUnit
			}
		}
		copy(r.word[:], was.word[2:2*r.wordLanes])
		binary.LittleEndian.PutUint16(r.word[2*r.wordLanes-2:], changed)
		r.nonzero, r.inBand, r.lane, r.atDC = was.nonzero>>1, was.inBand>>1, low(was.lane+1, r.laneWidth), false
		r.run, r.isPending = low(was.run-common.Bit(counts), 4), was.isPending && !places
		r.beatValid = pass.replays && (was.nonzero&1 != 0 || was.atDC || endsBand)
		r.beatValue, r.beatIndex, r.beatPosition, r.beatEnds = old, was.wordNumber<<r.laneWidth|was.lane, in.tag.position(), endsBand
	}

	if was.opening {
		r.nextWord, r.isPending = pass.first>>r.laneWidth, false
	}
	if w.loads {
		r.load(was.nextWord, pass, &in.reply.word)
	}
	if w.isClosed && pass.scans {
		r.intervalDone = in.tag.endsPass() || in.tag.endsMCU() && answer.RestartInterval != 0 && was.mcusLeft == 1
		r.endsScan, r.isPrimed = in.tag.endsPass(), !r.intervalDone
		r.inEOB, r.eobRun = was.inEOB && was.eobRun != 1, low(was.eobRun-1, 15)
		r.mcusLeft = low(was.mcusLeft-common.Bit(in.tag.endsMCU()), 16)
	}
	if was.priming && answer.Done {
		r.predictions, r.mcusLeft, r.isPrimed, r.inEOB, r.damaged = [3]uint16{}, answer.RestartInterval, true, false, false
	}

	if in.reset {
		r.opening, r.priming, r.aiming, r.loading, r.walking = true, false, false, false, false
		r.extending, r.adding, r.counting, r.storing, r.closing = false, false, false, false, false
		r.lane, r.isPrimed, r.damaged, r.checking, r.pastEnd, r.intervalDone, r.beatValid = 0, false, false, false, false, false, false
	}
}

func (r *bandDecoder) load(number uint32, pass *workPass, word *Word) {
	if r.word = *word; pass.clears {
		r.word = Word{}
	}
	r.wordNumber, r.nextWord, r.nonzero, r.inBand = number, low(number+1, r.wordBits), 0, 0
	r.atDC, r.isLastWord = number == 0 && pass.first == 0, number == pass.last>>r.laneWidth
	for i := range r.wordLanes {
		index := number<<r.laneWidth | i
		r.nonzero |= common.Bit(word[2*i]|word[2*i+1] != 0) << i
		r.inBand |= common.Bit(index >= pass.first && index <= pass.last) << i
	}
}

func (r *bandDecoder) list(l probe.List) {
	probe.Array(l, "word", 8, r.word[:2*r.wordLanes])
	probe.Array(l, "predictions", 16, r.predictions[:])
	l.Flag("opening", &r.opening)
	l.Flag("priming", &r.priming)
	l.Flag("aiming", &r.aiming)
	l.Flag("loading", &r.loading)
	l.Flag("walking", &r.walking)
	l.Flag("storing", &r.storing)
	l.Flag("closing", &r.closing)
	l.Flag("extending", &r.extending)
	l.Flag("adding", &r.adding)
	l.Flag("counting", &r.counting)
	probe.Register(l, "nonzero", int(r.wordLanes), &r.nonzero)
	probe.Register(l, "in_band", int(r.wordLanes), &r.inBand)
	probe.Register(l, "next_word", r.wordBits, &r.nextWord)
	probe.Register(l, "word_number", r.wordBits, &r.wordNumber)
	probe.Register(l, "lane", r.laneWidth, &r.lane)
	l.Flag("at_dc", &r.atDC)
	l.Flag("is_last_word", &r.isLastWord)
	probe.Register(l, "run", 4, &r.run)
	probe.Register(l, "size", 4, &r.size)
	probe.Register(l, "difference", 16, &r.difference)
	probe.Register(l, "unit", 16, &r.unit)
	probe.Register(l, "minus_unit", 16, &r.minusUnit)
	l.Flag("is_pending", &r.isPending)
	l.Flag("has_value", &r.hasValue)
	probe.Register(l, "eob_run", 15, &r.eobRun)
	probe.Register(l, "mcus_left", 16, &r.mcusLeft)
	l.Flag("is_primed", &r.isPrimed)
	l.Flag("in_eob", &r.inEOB)
	l.Flag("damaged", &r.damaged)
	l.Flag("checking", &r.checking)
	l.Flag("unassigned", &r.unassigned)
	l.Flag("past_end", &r.pastEnd)
	l.Flag("interval_done", &r.intervalDone)
	l.Flag("ends_scan", &r.endsScan)
	probe.Register(l, "beat_value", 16, &r.beatValue)
	probe.Register(l, "beat_index", 6, &r.beatIndex)
	probe.Register(l, "beat_position", 2, &r.beatPosition)
	l.Flag("beat_ends", &r.beatEnds)
	l.Flag("beat_valid", &r.beatValid)
}
