package sim

import "math/bits"

// symbolStages hold each symbol of a code book for a clock to check it, and then form its beat.
type symbolStages struct {
	opening, held, unassigned bool
	heldSymbol, counted       uint32
	heldSize                  uint8
	beat                      Beat
	valid                     bool

	symbolBits int
	rawMask    uint32
	lsbFirst   bool
}

func (s *symbolStages) root(ndr *tableWord) uint8 {
	if s.opening {
		return 0
	}
	return uint8(ndr.value >> s.symbolBits)
}

// verdict tells whether the symbol being checked must not go out, and what error that is.
func (s *symbolStages) verdict(wanted uint32, overrun bool) (stop bool, fault ErrorCode) {
	switch {
	case wanted != 0 && s.counted == wanted, wanted == 0 && overrun:
		return true, NoError
	case overrun:
		return true, EndedEarly
	case s.unassigned:
		return true, UnassignedCode
	}
	return false, NoError
}

// pass and hold are an edge with the pipeline flowing; the loop moves between them.
func (s *symbolStages) pass(consumed uint32, stop, decoding bool) {
	raw := consumed & (1<<s.heldSize - 1)
	if s.lsbFirst {
		raw = bits.Reverse32(raw) >> (32 - s.heldSize) & s.rawMask
	}
	if s.beat, s.valid = Beat(s.heldSymbol<<beatSymbolLow|raw), s.held && decoding; stop {
		s.beat = beatLast
	}
	s.counted += bit(s.held)
}

func (s *symbolStages) hold(ndr tableWord, done bool) {
	s.heldSymbol, s.heldSize, s.unassigned = ndr.value&(1<<s.symbolBits-1), ndr.size, ndr.kind&unassignedWord != 0
	s.held, s.opening = done && !s.opening, s.opening && !done
}

func (s *symbolStages) list(l *signalList, maxSize int) {
	l.scope = "symbol_stages."
	l.flag("opening", &s.opening)
	l.flag("held", &s.held)
	l.flag("unassigned", &s.unassigned)
	register(l, "held_symbol", s.symbolBits, &s.heldSymbol)
	register(l, "held_size", 4, &s.heldSize)
	register(l, "counted", 32, &s.counted)
	l.computed("symbol", s.symbolBits, func() uint64 { return uint64(s.beat.Symbol()) })
	register(l, "raw", maxSize, &s.beat)
	l.flag("valid", &s.valid)
	l.condition("last", func() bool { return s.beat.Last() })
}
