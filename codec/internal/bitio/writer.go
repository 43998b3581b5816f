// Package bitio reads and writes bit streams, most significant bit first.
//
// Errors are sticky on both sides, so a codec checks once a symbol or once a
// block, not once a field.
package bitio

import (
	"encoding/binary"
	"errors"
	"io"
)

const bufferSize = 32 << 10

// ErrClosed is the error of a write after Close.
var ErrClosed = errors.New("write to a closed compressor")

// A Writer packs bits into bytes.
type Writer struct {
	dst     io.Writer
	buffer  []byte
	pending uint64 // the low `count` bits are not in buffer yet
	count   int    // below 32 between calls
	err     error
}

// NewWriter returns a Writer to dst.
func NewWriter(dst io.Writer) *Writer {
	return &Writer{dst: dst, buffer: make([]byte, 0, bufferSize)}
}

// Write appends value as a field of 0 to 64 bits, which must hold it.
func (w *Writer) Write(value uint64, width int) {
	if width > 32 {
		w.Write(value>>32, width-32)
		value, width = uint64(uint32(value)), 32
	}
	w.pending = w.pending<<uint(width) | value
	w.count += width
	if w.count < 32 {
		return
	}
	w.count -= 32
	w.buffer = binary.BigEndian.AppendUint32(w.buffer, uint32(w.pending>>uint(w.count)))
	if len(w.buffer) >= bufferSize {
		w.drain()
	}
}

// Err is the first error of the destination, or ErrClosed after Close.
func (w *Writer) Err() error { return w.err }

// Close fills the last byte with zeros and writes all that is buffered.
// Closing again changes nothing.
func (w *Writer) Close() error {
	if w.err == ErrClosed {
		return nil
	}
	w.Write(0, -w.count&7)
	for w.count > 0 {
		w.count -= 8
		w.buffer = append(w.buffer, byte(w.pending>>uint(w.count)))
	}
	if w.drain(); w.err != nil {
		return w.err
	}
	w.err = ErrClosed
	return nil
}

func (w *Writer) drain() {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.dst.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}
