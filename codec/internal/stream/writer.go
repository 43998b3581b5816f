// Package stream turns block encoders and chunk decoders into io.WriteCloser
// and io.Reader.
package stream

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// An Encoder codes consecutive blocks of one stream.
type Encoder interface {
	// Encode takes the next block, which is not empty and is valid only during the call.
	Encode(block []byte)
	// Finish writes what follows the last block.
	Finish()
}

type writer struct {
	bits      *bitio.Writer
	encoder   Encoder
	block     []byte
	blockSize int
}

// NewWriter cuts its input into blocks for an encoder that writes to bits.
// All blocks but the last have blockSize bytes.
func NewWriter(bits *bitio.Writer, blockSize int, encoder Encoder) io.WriteCloser {
	return &writer{bits: bits, encoder: encoder, blockSize: blockSize}
}

func (w *writer) Write(data []byte) (taken int, err error) {
	for taken < len(data) && w.bits.Err() == nil {
		n := min(len(data)-taken, w.blockSize-len(w.block))
		w.block = append(w.block, data[taken:taken+n]...)
		taken += n
		if len(w.block) == w.blockSize {
			w.encoder.Encode(w.block)
			w.block = w.block[:0]
		}
	}
	return taken, w.bits.Err()
}

func (w *writer) Close() error {
	if w.bits.Err() == nil {
		if len(w.block) > 0 {
			w.encoder.Encode(w.block)
		}
		w.encoder.Finish()
	}
	return w.bits.Close()
}
