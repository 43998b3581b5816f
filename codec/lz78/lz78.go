// Package lz78 implements Ziv and Lempel's incremental parsing of 1978.
//
// Phrase i, counted from 1, is sent as the number of its prefix in ⌈log2 i⌉
// bits and then its last byte. Phrase 0 is empty. The dictionary starts over at
// 65,536 phrases.
package lz78

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/phrase"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

const entries = 1 << 16

// NewWriter returns a writer that compresses to w.
func NewWriter(w io.Writer) io.WriteCloser { return newWriter(w, 8) }

func newWriter(w io.Writer, symbolWidth int) io.WriteCloser {
	e := &encoder{bits: bitio.NewWriter(w), symbolWidth: symbolWidth, index: phrase.NewIndex(entries), next: 1}
	return stream.NewWriter(e.bits, stream.ChunkSize, e)
}

type encoder struct {
	bits        *bitio.Writer
	symbolWidth int
	index       *phrase.Index
	next        int    // the number of the phrase being matched
	current     uint16 // its longest known prefix,
	prefix      uint16 // which is this phrase
	last        byte   // and this symbol
}

func (e *encoder) Encode(block []byte) {
	for _, symbol := range block {
		e.prefix, e.last = e.current, symbol
		var found bool
		if e.current, found = e.index.Extend(e.prefix, uint16(symbol), uint16(e.next)); !found {
			e.writePhrase()
		}
	}
}

// Finish sends the last phrase, which alone may repeat an earlier one.
func (e *encoder) Finish() {
	if e.current != 0 {
		e.writePhrase()
	}
}

func (e *encoder) writePhrase() {
	e.bits.Write(uint64(e.prefix)<<e.symbolWidth|uint64(e.last), bitio.Width(uint32(e.next-1))+e.symbolWidth)
	e.current = 0
	if e.next++; e.next == entries {
		e.index.Reset()
		e.next = 1
	}
}

// NewReader returns a reader that decompresses r. There is no end mark, so it
// may not notice that r is cut short.
func NewReader(r io.Reader) io.Reader {
	return stream.NewReader(&decoder{bits: bitio.NewReader(r), table: make(phrase.Table, 1)})
}

type decoder struct {
	bits  *bitio.Reader
	table phrase.Table
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	for len(data) < stream.ChunkSize {
		if d.bits.AtEnd() {
			return data, d.bits.Finish()
		}
		next := uint32(len(d.table))
		prefix, last := d.bits.Read(bitio.Width(next-1)), d.bits.Read(8)
		if prefix >= next || d.bits.Err() != nil {
			return data, d.bits.Failf("phrase %d extends phrase %d", next, prefix)
		}
		d.table = append(d.table, phrase.Entry{Prefix: uint16(prefix), Last: uint16(last), Length: d.table[prefix].Length + 1})
		data = phrase.Append(data, d.table, uint16(next))
		if len(d.table) == entries {
			d.table = d.table[:1]
		}
	}
	return data, nil
}
