// Package huffman implements two-pass Huffman coding of bytes: count, then code.
//
// To bound memory, each MiB is a block with an optimal code of its own. A block
// has its length in 21 bits; for each byte value a 0, or a 1 and its code's
// length in 5 bits; and the data in the canonical code of those lengths. A
// length of 0 ends the stream.
package huffman

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

const (
	blockSize   = 1 << 20
	countWidth  = 21
	lengthWidth = 5
)

// NewWriter returns a writer that compresses to w.
func NewWriter(w io.Writer) io.WriteCloser {
	bits := bitio.NewWriter(w)
	return stream.NewWriter(bits, blockSize, encoder{bits})
}

type encoder struct{ bits *bitio.Writer }

func (e encoder) Encode(block []byte) {
	var counts [symbols]int
	for _, b := range block {
		counts[b]++
	}
	lengths := optimalLengths(&counts)
	e.bits.Write(uint64(len(block)), countWidth)
	for _, length := range lengths {
		if length == 0 {
			e.bits.Write(0, 1)
		} else {
			e.bits.Write(1<<lengthWidth|uint64(length), 1+lengthWidth)
		}
	}
	words := newCode(lengths).words
	for _, b := range block {
		e.bits.Write(uint64(words[b]), int(lengths[b]))
	}
}

func (e encoder) Finish() { e.bits.Write(0, countWidth) }

// NewReader returns a reader that decompresses r.
func NewReader(r io.Reader) io.Reader { return stream.NewReader(&decoder{bits: bitio.NewReader(r)}) }

type decoder struct {
	bits *bitio.Reader
	code *code
	left int // bytes of the block
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	if d.left == 0 {
		if err := d.startBlock(); err != nil {
			return nil, err
		}
	}
	for ; d.left > 0 && len(data) < stream.ChunkSize; d.left-- {
		symbol := d.code.read(d.bits)
		if d.bits.Err() != nil {
			break
		}
		data = append(data, symbol)
	}
	return data, d.bits.Err()
}

func (d *decoder) startBlock() error {
	if d.left = int(d.bits.Read(countWidth)); d.left == 0 {
		return d.bits.Finish()
	}
	var lengths codeLengths
	for symbol := range lengths {
		if d.bits.Read(1) == 1 {
			lengths[symbol] = uint8(d.bits.Read(lengthWidth))
		}
	}
	if !lengths.valid() {
		return d.bits.Failf("the code lengths are not those of a Huffman code")
	}
	d.code = newCode(lengths)
	return d.bits.Err()
}
