package intcode

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// A Writer packs code words into bytes. The stream has no end mark, so the
// reader must know how many values it holds.
type Writer struct {
	bits *bitio.Writer
	code Code
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer, code Code) *Writer { return &Writer{bitio.NewWriter(w), code} }

// WriteValue appends the word of a value.
func (w *Writer) WriteValue(value uint32) error {
	word, err := w.code.Word(value)
	if err != nil {
		return err
	}
	w.bits.Write(word.Bits, word.Len)
	return w.bits.Err()
}

// Close fills the last byte with zeros and flushes. It does not close the
// underlying writer.
func (w *Writer) Close() error { return w.bits.Close() }

// A Reader takes values from what a Writer wrote.
type Reader struct {
	bits *bitio.Reader
	code Code
}

// NewReader returns a Reader of r. It reads ahead.
func NewReader(r io.Reader, code Code) *Reader { return &Reader{bitio.NewReader(r), code} }

// ReadValue returns the next value. If the data ends first, the error is an
// io.ErrUnexpectedEOF.
func (r *Reader) ReadValue() (uint32, error) {
	value := r.code.read(r.bits)
	if r.bits.Err() != nil || value < uint64(r.code.min) || value > uint64(r.code.max) {
		return 0, r.bits.Failf("the bits are no word of the %s code", r.code)
	}
	return uint32(value), nil
}
