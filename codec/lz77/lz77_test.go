package lz77

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

var subject = codectest.Codec{NewWriter: NewWriter, NewReader: NewReader}

func TestCodec(t *testing.T)      { subject.Test(t) }
func FuzzCodec(f *testing.F)      { subject.Fuzz(f) }
func BenchmarkCodec(b *testing.B) { subject.Benchmark(b) }

// This is the example of Park and Chin, with buffers of 8 bytes.
func TestWorkedExample(t *testing.T) {
	small := codectest.Codec{NewWriter: func(w io.Writer) io.WriteCloser { return newWriter(w, layout{3, 3}) }}
	want := codectest.Bits(fmt.Sprintf("000 000 %08b 111 001 %08b 110 010 %08b 110 100 %08b 111 000", 'x', 'y', 'z', 'x'))
	if got := small.Compress(t, []byte("x"+"xy"+"xyz"+"yzyzx")); !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

// Copies must reach the far end of the window, also after it has slid.
func TestWholeWindowIsUsed(t *testing.T) {
	period := codectest.Noise(1, standard.window())
	once, often := subject.RoundTrip(t, period), subject.RoundTrip(t, slices.Repeat(period, 9))
	if triples := (len(often) - len(once)) * 8 / 29; triples > 8*len(period)/32+10 {
		t.Errorf("the repeats take %d triples", triples)
	}
}

func TestCopyFromBeforeTheStart(t *testing.T) {
	const first, end = "0000000000000000 00000 01100001", "1111111111111111 00000"
	subject.Expect(t, codectest.Bits(first+"1111111111111111 00010 01100010"+end), []byte("aaab"))
	subject.ExpectCorrupt(t, codectest.Bits(first+"1111111111111110 00010 01100010"+end))
}
