// Package lz77 implements Ziv and Lempel's sliding-window code of 1977.
//
// Every word is a triple of fixed fields: where a copy starts in the window of
// the last 65,536 bytes (16 bits, 0 is the oldest), its length (5 bits), and
// the byte that follows. A copy of length 0 has position 0; with the highest
// position and no byte, it ends the stream.
package lz77

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

// A layout is the widths of a triple's first two fields.
type layout struct{ positionWidth, lengthWidth int }

var standard = layout{positionWidth: 16, lengthWidth: 5}

func (l layout) window() int { return 1 << l.positionWidth }

// blockSize is how much is parsed at a time. A copy ends with its block.
const blockSize = 256 << 10

// NewWriter returns a writer that compresses to w.
func NewWriter(w io.Writer) io.WriteCloser { return newWriter(w, standard) }

func newWriter(w io.Writer, l layout) io.WriteCloser {
	e := &encoder{layout: l, bits: bitio.NewWriter(w), matcher: newMatcher(l.window())}
	return stream.NewWriter(e.bits, blockSize, e)
}

type encoder struct {
	layout
	bits    *bitio.Writer
	matcher *matcher
}

func (e *encoder) Encode(block []byte) {
	at := e.matcher.add(block)
	for text := e.matcher.text; at < len(text); at++ {
		distance, length := e.matcher.longest(at, min(1<<e.lengthWidth-1, len(text)-at-1))
		at += length
		e.bits.Write(uint64(-distance&(e.window()-1)), e.positionWidth)
		e.bits.Write(uint64(length)<<8|uint64(text[at]), e.lengthWidth+8)
	}
}

func (e *encoder) Finish() {
	e.bits.Write(uint64(e.window()-1)<<e.lengthWidth, e.positionWidth+e.lengthWidth)
}

// NewReader returns a reader that decompresses r.
func NewReader(r io.Reader) io.Reader {
	return stream.NewReader(&decoder{layout: standard, bits: bitio.NewReader(r)})
}

type decoder struct {
	layout
	bits *bitio.Reader
	text []byte // the window, then the newest chunk
}

func (d *decoder) Decode([]byte) ([]byte, error) {
	d.text = keepLast(d.text, d.window())
	start := len(d.text)
	var err error
	for len(d.text)-start < d.window() && err == nil {
		err = d.triple()
	}
	return d.text[start:], err
}

func (d *decoder) triple() error {
	position, length := int(d.bits.Read(d.positionWidth)), int(d.bits.Read(d.lengthWidth))
	if length == 0 && position == d.window()-1 {
		return d.bits.Finish()
	}
	from, next := len(d.text)-d.window()+position, byte(d.bits.Read(8))
	if length > 0 && from < 0 || length == 0 && position != 0 || d.bits.Err() != nil {
		return d.bits.Failf("there is no copy of %d bytes from position %d", length, position)
	}
	// Byte by byte, as a copy may run into its own output.
	for i := range length {
		d.text = append(d.text, d.text[from+i])
	}
	d.text = append(d.text, next)
	return nil
}

func keepLast(text []byte, n int) []byte {
	return append(text[:0], text[max(0, len(text)-n):]...)
}
