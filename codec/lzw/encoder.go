package lzw

import (
	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/phrase"
)

type encoder struct {
	layout
	bits    *bitio.Writer
	index   *phrase.Index
	next    int    // C, the next free entry
	current uint16 // the longest phrase matched so far
	started bool   // current is set
}

func newEncoder(bits *bitio.Writer, l layout) *encoder {
	return &encoder{layout: l, bits: bits, index: phrase.NewIndex(l.entries), next: l.symbols}
}

func (e *encoder) Encode(block []byte) { encode(e, block) }

func (e *encoder) Finish() {
	if e.started {
		e.writeIndex(e.current)
	}
	e.started = false
}

// encodeUnits codes one independent block.
func (e *encoder) encodeUnits(units []uint16) {
	e.reset()
	encode(e, units)
	e.Finish()
}

func encode[Symbol byte | uint16](e *encoder, text []Symbol) {
	if !e.started {
		e.current, e.started, text = uint16(text[0]), true, text[1:]
	}
	current := e.current
	for _, symbol := range text {
		if longer, found := e.index.Extend(current, uint16(symbol), uint16(e.next)); found {
			current = longer
			continue
		}
		e.writeIndex(current)
		current = uint16(symbol)
		if e.next++; e.next == e.entries {
			e.reset()
		}
	}
	e.current = current
}

func (e *encoder) writeIndex(code uint16) {
	if e.truncated {
		e.bits.Write(bitio.TruncatedWord(uint32(code), uint32(e.next-1)))
	} else {
		e.bits.Write(uint64(code), bitio.Width(uint32(e.next)))
	}
}

func (e *encoder) reset() {
	e.index.Reset()
	e.next = e.symbols
}
