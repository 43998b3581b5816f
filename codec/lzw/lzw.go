// Package lzw implements four variants of Lempel-Ziv-Welch coding. None is the
// format of GIF, TIFF or compress(1).
//
// With C the next free entry, an index takes ⌈log2(C+1)⌉ bits, most significant
// first, except in VV. A full dictionary starts over.
package lzw

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/hangul"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

// A Variant is a dictionary and a code for its indices.
type Variant int

// The variants.
const (
	// VF has 4,096 entries, of which the first 256 are the bytes.
	VF Variant = iota
	// VV is VF with the index in a truncated binary code (Jung and Chung).
	VV
	// LZW1 is VF with 65,536 entries.
	LZW1
	// LZW2 is LZW1 with the 2,350 Hangul syllables of KS X 1001 as further
	// symbols. It finds them in EUC-KR or in UTF-8, and takes any other bytes too.
	LZW2
)

type layout struct {
	symbols, entries int
	truncated        bool
}

func (v Variant) layout() layout {
	switch v {
	case VF, VV:
		return layout{symbols: 256, entries: 1 << 12, truncated: v == VV}
	case LZW1:
		return layout{symbols: 256, entries: 1 << 16}
	case LZW2:
		return layout{symbols: hangul.Units, entries: 1 << 16}
	}
	panic(fmt.Sprintf("lzw: there is no variant %d", v))
}

// NewWriter returns a writer that compresses to w. The variant must be one of
// the constants.
func NewWriter(w io.Writer, variant Variant) io.WriteCloser {
	e := newEncoder(bitio.NewWriter(w), variant.layout())
	if variant == LZW2 {
		return hangul.NewWriter(e.bits, e.encodeUnits)
	}
	return stream.NewWriter(e.bits, stream.ChunkSize, e)
}

// NewReader returns a reader that decompresses r, which was written with the
// same variant. Only LZW2 has an end mark, so the others may not notice that r
// is cut short.
func NewReader(r io.Reader, variant Variant) io.Reader {
	d := newDecoder(bitio.NewReader(r), variant.layout())
	if variant == LZW2 {
		return hangul.NewReader(d.bits, d.decodeUnits)
	}
	return stream.NewReader(d)
}
