// Package hangul turns bytes into the units of LZW2 and ELZW and back. Units 0
// to 255 are bytes, and the rest are the 2,350 Hangul syllables of KS X 1001 in
// the order of that standard.
package hangul

import (
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/korean"
)

const (
	// Units is the size of the alphabet.
	Units = firstSyllable + rows*columns

	firstSyllable = 256

	// In EUC-KR a syllable is its row and its column.
	firstRow, rows       = 0xB0, 25
	firstColumn, columns = 0xA1, 94

	// Unicode has all possible syllables, in one range.
	firstRune, runeCount = 0xAC00, 11172
)

// An Encoding is a way to spell syllables as bytes.
type Encoding uint8

// The encodings.
const (
	UTF8 Encoding = iota
	EUCKR
)

type unicodeMap struct {
	runeOf [Units]rune
	unitOf [runeCount]uint16 // 0 if KS X 1001 lacks the syllable
}

var unicodeSyllables = sync.OnceValue(func() *unicodeMap {
	m, decoder := new(unicodeMap), korean.EUCKR.NewDecoder()
	for unit := uint16(firstSyllable); unit < Units; unit++ {
		// The decoder replaces what it does not know, and never fails.
		spelled, _ := decoder.Bytes(appendEUCKR(nil, unit))
		m.runeOf[unit], _ = utf8.DecodeRune(spelled)
		m.unitOf[m.runeOf[unit]-firstRune] = unit
	}
	return m
})

func appendEUCKR(data []byte, unit uint16) []byte {
	return append(data, byte(firstRow+(unit-firstSyllable)/columns), byte(firstColumn+(unit-firstSyllable)%columns))
}

// Split appends the units of data. Whatever is no syllable stays bytes, so
// Join restores any data.
func (e Encoding) Split(units []uint16, data []byte) []uint16 {
	syllables := unicodeSyllables()
	for len(data) > 0 {
		unit, size := uint16(data[0]), 1
		switch {
		case unit < firstRow:
		case e == UTF8:
			if r, n := utf8.DecodeRune(data); r >= firstRune && r < firstRune+runeCount && syllables.unitOf[r-firstRune] != 0 {
				unit, size = syllables.unitOf[r-firstRune], n
			}
		case unit < firstRow+rows && len(data) > 1 && data[1] >= firstColumn && data[1] < firstColumn+columns:
			unit, size = firstSyllable+(unit-firstRow)*columns+uint16(data[1]-firstColumn), 2
		}
		units, data = append(units, unit), data[size:]
	}
	return units
}

// Join appends the bytes of units.
func (e Encoding) Join(data []byte, units []uint16) []byte {
	syllables := unicodeSyllables()
	for _, unit := range units {
		switch {
		case unit < firstSyllable:
			data = append(data, byte(unit))
		case e == UTF8:
			data = utf8.AppendRune(data, syllables.runeOf[unit])
		default:
			data = appendEUCKR(data, unit)
		}
	}
	return data
}
