package vitter

import (
	"bytes"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

var subject = codectest.Codec{NewWriter: NewWriter, NewReader: NewReader}

func TestCodec(t *testing.T)      { subject.Test(t) }
func FuzzCodec(f *testing.F)      { subject.Fuzz(f) }
func BenchmarkCodec(b *testing.B) { subject.Benchmark(b) }

// Sorted ranks and right sums are the sibling property, which makes the tree a
// Huffman tree, and Vitter's invariant, which makes it the shallowest one.
func TestInvariantHoldsAfterEverySymbol(t *testing.T) {
	for seed := range uint64(40) {
		tree, counts := newTree(), [256]uint64{}
		for at, symbol := range codectest.Mixture(seed, 3000) {
			tree.count(symbol)
			counts[symbol]++
			for position, n := range tree.nodes[:tree.escape()] {
				want, linked := 2*counts[n.symbol], tree.leafOf[n.symbol] == position
				if n.pair != 0 {
					want = 2*(tree.nodes[2*n.pair-1].rank/2+tree.nodes[2*n.pair].rank/2) + 1
					linked = tree.parent(2*n.pair) == position && 2*n.pair-1 > position
				}
				if n.rank != want || !linked || n.rank < tree.nodes[position+1].rank {
					t.Fatalf("seed %d, byte %d: position %d holds %+v, want rank %d", seed, at, position, n, want)
				}
			}
		}
	}
}

// Vitter proves that the paths take less than one bit a symbol more than the two-pass code.
func TestVittersBound(t *testing.T) {
	for seed := range uint64(40) {
		data := append(codectest.Mixture(seed, 5000), 0, 1)
		tree, bits := newTree(), 0
		for _, symbol := range data {
			position := tree.leafOf[symbol]
			if position == unseen {
				position = tree.escape()
			}
			for ; position != root; position = tree.parent(position) {
				bits++
			}
			tree.count(symbol)
		}
		if limit := codectest.HuffmanBits(data) + len(data); bits >= limit {
			t.Errorf("seed %d: %d bits, limit %d", seed, bits, limit)
		}
	}
}

func TestEscapes(t *testing.T) {
	subject.Expect(t, codectest.Bits("001100001 1 0 100000000"), []byte("aa"))
	subject.ExpectCorrupt(t, codectest.Bits("001100001 0 001100001 0 100000000"))
	subject.ExpectCorrupt(t, codectest.Bits("100000001"))
}

// Only terabytes of input make such a tree, so it is built directly.
func TestPathOfMoreThan64Bits(t *testing.T) {
	const depth = 70
	var packed bytes.Buffer
	e := &encoder{bits: bitio.NewWriter(&packed), tree: newTree()}
	for symbol := range byte(depth) {
		e.tree.splitEscape(symbol)
	}
	e.writePath(e.tree.leafOf[depth-1])
	if err := e.bits.Close(); err != nil || !bytes.Equal(packed.Bytes(), append(make([]byte, 8), 0b00000100)) {
		t.Errorf("got %08b, %v", packed.Bytes(), err)
	}
}
