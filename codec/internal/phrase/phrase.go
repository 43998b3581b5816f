// Package phrase holds the dictionary of LZ78 and LZW, in which every phrase
// is an earlier one and one more symbol. It has at most 65,536 entries.
package phrase

import (
	"math/bits"
	"slices"
)

// An Index finds phrases for an encoder. It is a hash table that is never more
// than half full.
type Index struct {
	slots []slot
	shift int
}

// A slot is free if its code is 0, which no added phrase has.
type slot struct{ prefix, symbol, code uint16 }

// NewIndex returns an empty index for a number of entries that is a power of two.
func NewIndex(entries int) *Index {
	return &Index{slots: make([]slot, 2*entries), shift: 32 - bits.Len(uint(entries))}
}

// Extend returns the code of a phrase followed by a symbol. If there is none
// yet, that phrase is added under the code next, and found is false.
func (x *Index) Extend(prefix, symbol, next uint16) (code uint16, found bool) {
	key := uint32(prefix)<<16 | uint32(symbol)
	for i := int(key * 0x9E3779B1 >> uint(x.shift)); ; i = (i + 1) & (len(x.slots) - 1) {
		switch s := &x.slots[i]; {
		case s.code == 0:
			*s = slot{prefix, symbol, next}
			return next, false
		case s.prefix == prefix && s.symbol == symbol:
			return s.code, true
		}
	}
}

// Reset forgets all phrases.
func (x *Index) Reset() { clear(x.slots) }

// An Entry is one phrase of a Table.
type Entry struct {
	Prefix      uint16 // the phrase without its last symbol
	First, Last uint16 // symbols
	Length      uint16
}

// A Table spells phrases for a decoder. A phrase's code is its position.
type Table []Entry

// Append adds the symbols of a phrase to text.
func Append[Symbol byte | uint16](text []Symbol, table Table, code uint16) []Symbol {
	start, length := len(text), int(table[code].Length)
	text = slices.Grow(text, length)[:start+length]
	for i := len(text) - 1; i >= start; i-- {
		entry := table[code]
		text[i], code = Symbol(entry.Last), entry.Prefix
	}
	return text
}
