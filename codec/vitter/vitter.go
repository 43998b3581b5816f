// Package vitter implements one-pass adaptive Huffman coding of bytes, by
// Vitter's algorithm Λ.
//
// A byte that has not occurred yet is sent as the word of the escape leaf and
// then its value in 9 bits. The value 256 ends the stream.
package vitter

import (
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

const (
	endMark     = 256
	escapeWidth = 9
)

// NewWriter returns a writer that compresses to w.
func NewWriter(w io.Writer) io.WriteCloser {
	e := &encoder{bits: bitio.NewWriter(w), tree: newTree()}
	return stream.NewWriter(e.bits, stream.ChunkSize, e)
}

type encoder struct {
	bits *bitio.Writer
	tree *tree
}

func (e *encoder) Encode(block []byte) {
	for _, symbol := range block {
		if leaf := e.tree.leafOf[symbol]; leaf != unseen {
			e.writePath(leaf)
		} else {
			e.writeEscaped(uint64(symbol))
		}
		e.tree.count(symbol)
	}
}

func (e *encoder) Finish() { e.writeEscaped(endMark) }

func (e *encoder) writeEscaped(value uint64) {
	e.writePath(e.tree.escape())
	e.bits.Write(value, escapeWidth)
}

// writePath writes the way from the root to a position.
func (e *encoder) writePath(position int) {
	var word uint64
	width := 0
	for ; position != root && width < 64; position = e.tree.parent(position) {
		word |= uint64(position&1) << width
		width++
	}
	if position != root {
		e.writePath(position)
	}
	e.bits.Write(word, width)
}

// NewReader returns a reader that decompresses r.
func NewReader(r io.Reader) io.Reader {
	return stream.NewReader(&decoder{bits: bitio.NewReader(r), tree: newTree()})
}

type decoder struct {
	bits *bitio.Reader
	tree *tree
}

func (d *decoder) Decode(data []byte) ([]byte, error) {
	for len(data) < stream.ChunkSize {
		position := root
		for d.tree.nodes[position].pair != 0 {
			position = 2*d.tree.nodes[position].pair - int(d.bits.Read(1))
		}
		symbol := uint32(d.tree.nodes[position].symbol)
		if position == d.tree.escape() {
			if symbol = d.bits.Read(escapeWidth); symbol == endMark {
				return data, d.bits.Finish()
			}
			if symbol > endMark || d.tree.leafOf[symbol] != unseen {
				d.bits.Failf("the escaped value %d is no new byte", symbol)
			}
		}
		if d.bits.Err() != nil {
			return data, d.bits.Err()
		}
		data = append(data, byte(symbol))
		d.tree.count(byte(symbol))
	}
	return data, nil
}
