package hangul

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

// A stream is independent blocks. Each has its number of units, one bit for its
// Encoding, and its coded units. A number of 0 ends the stream.
const (
	blockSize  = 1 << 20
	countWidth = 21
)

type encoder struct {
	bits   *bitio.Writer
	encode func(units []uint16)
	splits [2][]uint16 // by Encoding
}

// NewWriter returns a writer that passes each block to encode, split in the
// encoding that gives fewer units.
func NewWriter(bits *bitio.Writer, encode func(units []uint16)) io.WriteCloser {
	return stream.NewWriter(bits, blockSize, &encoder{bits: bits, encode: encode})
}

func (e *encoder) Encode(block []byte) {
	best := UTF8
	for _, encoding := range []Encoding{UTF8, EUCKR} {
		e.splits[encoding] = encoding.Split(e.splits[encoding][:0], block)
		if len(e.splits[encoding]) < len(e.splits[best]) {
			best = encoding
		}
	}
	e.bits.Write(uint64(len(e.splits[best])), countWidth)
	e.bits.Write(uint64(best), 1)
	e.encode(e.splits[best])
}

func (e *encoder) Finish() { e.bits.Write(0, countWidth) }

// A DecodeFunc appends one block's units to an empty slice, until there are at
// least count of them or its bit reader has an error.
type DecodeFunc func(units []uint16, count int) []uint16

type decoder struct {
	bits   *bitio.Reader
	decode DecodeFunc
	units  []uint16
}

// NewReader reads what NewWriter wrote.
func NewReader(bits *bitio.Reader, decode DecodeFunc) io.Reader {
	return stream.NewReader(&decoder{bits: bits, decode: decode})
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	count := int(d.bits.Read(countWidth))
	if count == 0 {
		return nil, d.bits.Finish()
	}
	if count > blockSize {
		return nil, d.bits.Failf("a block of %d units is too long", count)
	}
	encoding := Encoding(d.bits.Read(1))
	if d.units = d.decode(d.units[:0], count); len(d.units) != count || d.bits.Err() != nil {
		return nil, d.bits.Failf("a phrase runs over the end of its block")
	}
	return encoding.Join(data, d.units), nil
}
