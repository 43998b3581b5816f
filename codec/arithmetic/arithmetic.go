// Package arithmetic implements adaptive arithmetic coding of bytes, with a
// binary and a multi-symbol coder.
//
// Both learn the frequencies of single bytes. In a binary PGM image (P5), which
// they recognise by its header, they code each sample's difference from its
// neighbour instead.
package arithmetic

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

// A Coder is a way to divide the interval.
type Coder int

// The coders.
const (
	// MultiSymbol divides the interval among all 256 values at once.
	MultiSymbol Coder = iota
	// Binary codes a byte as eight decisions. It rounds the probability of the
	// less likely outcome to a power of two, so that shifts replace products.
	Binary
)

// A model learns and codes the symbols of one context.
type model interface {
	encode(e *intervalEncoder, symbol byte)
	decode(d *intervalDecoder) byte
}

func (c Coder) models() (models [contexts]model) {
	for i := range models {
		switch c {
		case MultiSymbol:
			models[i] = newFrequencies()
		case Binary:
			models[i] = newDecisions()
		default:
			panic(fmt.Sprintf("arithmetic: there is no coder %d", c))
		}
	}
	return models
}

// The coded symbols come in blocks that start with their length, in decisions
// of even odds. A length of 0 ends the stream. The models carry on.
const (
	countWidth = 16
	blockSize  = 1<<countWidth - 1
	precision  = 30
)

// NewWriter returns a writer that compresses to w. The coder must be one of the
// constants.
func NewWriter(w io.Writer, coder Coder) io.WriteCloser {
	bits := bitio.NewWriter(w)
	return stream.NewWriter(bits, blockSize, &encoder{interval: newIntervalEncoder(bits, precision), models: coder.models()})
}

type encoder struct {
	interval  *intervalEncoder
	models    [contexts]model
	predictor predictor
}

func (e *encoder) Encode(block []byte) {
	e.writeCount(len(block))
	for _, b := range block {
		e.models[e.predictor.context].encode(e.interval, e.predictor.symbol(b))
		e.predictor.observe(b)
	}
}

func (e *encoder) Finish() {
	e.writeCount(0)
	e.interval.finish()
}

func (e *encoder) writeCount(count int) {
	for i := countWidth - 1; i >= 0; i-- {
		e.interval.decide(count>>i&1 == 1, 1)
	}
}

// NewReader returns a reader that decompresses r, which was written with the
// same coder.
func NewReader(r io.Reader, coder Coder) io.Reader {
	return stream.NewReader(&decoder{bits: bitio.NewReader(r), models: coder.models()})
}

type decoder struct {
	bits      *bitio.Reader
	interval  *intervalDecoder
	models    [contexts]model
	predictor predictor
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	if d.interval == nil {
		d.interval = newIntervalDecoder(d.bits, precision)
	}
	count := d.readCount()
	if count == 0 {
		return nil, d.interval.finish()
	}
	for range count {
		b := d.predictor.restore(d.models[d.predictor.context].decode(d.interval))
		if d.bits.Err() != nil {
			break
		}
		d.predictor.observe(b)
		data = append(data, b)
	}
	return data, d.bits.Err()
}

func (d *decoder) readCount() (count int) {
	for range countWidth {
		count <<= 1
		if d.interval.decide(1) {
			count++
		}
	}
	return count
}
