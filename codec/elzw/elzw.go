// Package elzw implements Cho and Ji's ELZW for Korean and English text. It
// finds Hangul in EUC-KR or in UTF-8, and takes any other bytes too.
//
// The dictionary starts with 2,606 units: the bytes, and the syllables of
// KS X 1001. Each further entry is one unit, or repeats 2 to 255 consecutive
// earlier entries. It starts over at 65,536 entries and with each MiB of input.
// The new entries are the output, packed as:
//
//	0  pointer count  truncated binary among the new entries but the last; Elias gamma of count−1
//	10 unit           7 bits, for ASCII
//	11 unit           truncated binary among the other 2,478 units
package elzw

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/hangul"
)

const (
	maxEntries = 1<<16 - hangul.Units // besides the initial ones
	minCount   = 2
	maxCount   = 255

	asciiWidth   = 7
	firstWide    = 1 << asciiWidth
	largestWide  = hangul.Units - 1 - firstWide
	asciiPrefix  = 0b10
	widePrefix   = 0b11
	prefixWidth  = 2
	repeatPrefix = 0
)

// An entry repeats count entries from the one numbered first, among the new
// ones. If count is 0 it is a unit.
type entry struct {
	unit         uint16
	first, count int
}

// NewWriter returns a writer that compresses to w.
func NewWriter(w io.Writer) io.WriteCloser {
	bits, p := bitio.NewWriter(w), new(parser)
	return hangul.NewWriter(bits, func(units []uint16) {
		for number, e := range p.entries(units) {
			e.write(bits, number)
		}
	})
}

// write packs an entry that has the given number of new entries before it.
func (e entry) write(bits *bitio.Writer, number int) {
	switch {
	case e.count > 0:
		bits.Write(repeatPrefix, 1)
		bits.Write(bitio.TruncatedWord(uint32(e.first), uint32(number-minCount)))
		bits.Write(bitio.GammaWord(uint32(e.count - 1)))
	case e.unit < firstWide:
		bits.Write(asciiPrefix<<asciiWidth|uint64(e.unit), prefixWidth+asciiWidth)
	default:
		bits.Write(widePrefix, prefixWidth)
		bits.Write(bitio.TruncatedWord(uint32(e.unit-firstWide), largestWide))
	}
}

func readEntry(bits *bitio.Reader, number int) entry {
	if bits.Peek(1) != repeatPrefix {
		if bits.Read(prefixWidth) == asciiPrefix {
			return entry{unit: uint16(bits.Read(asciiWidth))}
		}
		return entry{unit: firstWide + uint16(bits.ReadTruncated(largestWide))}
	}
	bits.Skip(1)
	first := int(bits.ReadTruncated(uint32(max(0, number-minCount))))
	count := uint64(bits.ReadGamma()) + 1
	if count < minCount || count > maxCount || first+int(count) > number {
		bits.Failf("entry %d repeats %d entries from %d", hangul.Units+number, count, hangul.Units+first)
		return entry{}
	}
	return entry{first: first, count: int(count)}
}

// NewReader returns a reader that decompresses r.
func NewReader(r io.Reader) io.Reader {
	bits := bitio.NewReader(r)
	var starts []int // of each new entry in units
	return hangul.NewReader(bits, func(units []uint16, count int) []uint16 {
		starts = starts[:0]
		for len(units) < count && bits.Err() == nil {
			if len(starts) == maxEntries {
				starts = starts[:0]
			}
			e := readEntry(bits, len(starts))
			starts = append(starts, len(units))
			if e.count == 0 {
				units = append(units, e.unit)
			} else {
				units = append(units, units[starts[e.first]:starts[e.first+e.count]]...)
			}
		}
		return units
	})
}
