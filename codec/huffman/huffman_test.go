package huffman

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

var subject = codectest.Codec{NewWriter: NewWriter, NewReader: NewReader}

func TestCodec(t *testing.T)      { subject.Test(t) }
func FuzzCodec(f *testing.F)      { subject.Fuzz(f) }
func BenchmarkCodec(b *testing.B) { subject.Benchmark(b) }

func TestSizeIsOptimal(t *testing.T) {
	for seed := range uint64(50) {
		data := append(codectest.Mixture(seed, 5000), 0, 1)
		distinct := len(slices.Compact(slices.Sorted(slices.Values(data))))
		bits := 2*countWidth + symbols + distinct*lengthWidth + codectest.HuffmanBits(data)
		if got := len(subject.Compress(t, data)); got != (bits+7)/8 {
			t.Errorf("seed %d: %d bytes, want %d", seed, got, (bits+7)/8)
		}
	}
}

func TestDeepestCode(t *testing.T) {
	var counts [symbols]int
	var data []byte
	for symbol, a, b := 0, 1, 1; len(data)+a <= blockSize; symbol, a, b = symbol+1, b, a+b {
		counts[symbol], data = a, append(data, bytes.Repeat([]byte{byte(symbol)}, a)...)
	}
	if depth := optimalLengths(&counts)[0]; depth != 27 {
		t.Errorf("the rarest symbol takes %d bits", depth)
	}
	subject.RoundTrip(t, data)
}

func TestCodeLengthsAreChecked(t *testing.T) {
	stream := func(word string, lengths ...int) []byte {
		header := fmt.Sprintf("%021b", 1)
		for _, length := range lengths {
			header += fmt.Sprintf("1%05b", length)
		}
		return codectest.Bits(header + strings.Repeat("0", symbols-len(lengths)) + word + strings.Repeat("0", countWidth))
	}
	subject.Expect(t, stream("11", 1, 2, 2), []byte{2})
	subject.ExpectCorrupt(t, stream("0", 1, 1, 1))
	subject.ExpectCorrupt(t, stream("0", 1, 2))
	subject.ExpectCorrupt(t, stream("0"))
	subject.ExpectCorrupt(t, stream("1", 1))
}
