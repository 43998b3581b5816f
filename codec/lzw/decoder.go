package lzw

import (
	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/phrase"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

// A decoder's table is as long as the encoder's, but lags: the newest entry
// gets its last symbol only from the next phrase.
type decoder struct {
	layout
	bits  *bitio.Reader
	table phrase.Table
}

func newDecoder(bits *bitio.Reader, l layout) *decoder {
	d := &decoder{layout: l, bits: bits}
	for symbol := range uint16(l.symbols) {
		d.table = append(d.table, phrase.Entry{First: symbol, Last: symbol, Length: 1})
	}
	return d
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	for len(data) < stream.ChunkSize && d.bits.Err() == nil {
		if d.bits.AtEnd() {
			return data, d.bits.Finish()
		}
		data = appendPhrase(d, data)
	}
	return data, d.bits.Err()
}

// decodeUnits decodes one independent block.
func (d *decoder) decodeUnits(units []uint16, count int) []uint16 {
	d.table = d.table[:d.symbols]
	for len(units) < count && d.bits.Err() == nil {
		units = appendPhrase(d, units)
	}
	return units
}

func appendPhrase[Symbol byte | uint16](d *decoder, text []Symbol) []Symbol {
	next := uint32(len(d.table))
	var code uint32
	if d.truncated {
		code = d.bits.ReadTruncated(next - 1)
	} else {
		code = d.bits.Read(bitio.Width(next))
	}
	if code >= next || d.bits.Err() != nil {
		d.bits.Failf("index %d is beyond the dictionary's %d entries", code, next)
		return text
	}
	entry := d.table[code]
	if len(d.table) > d.symbols {
		d.table[next-1].Last = entry.First
	}
	text = phrase.Append(text, d.table, uint16(code))
	d.table = append(d.table, phrase.Entry{Prefix: uint16(code), First: entry.First, Length: entry.Length + 1})
	if len(d.table) == d.entries {
		d.table = d.table[:d.symbols]
	}
	return text
}
