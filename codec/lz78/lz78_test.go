package lz78

import (
	"bytes"
	"io"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

var subject = codectest.Codec{NewWriter: NewWriter, NewReader: NewReader, NoEndMark: true}

func TestCodec(t *testing.T)      { subject.Test(t) }
func FuzzCodec(f *testing.F)      { subject.Fuzz(f) }
func BenchmarkCodec(b *testing.B) { subject.Benchmark(b) }

func TestBinaryExample(t *testing.T) {
	binary := codectest.Codec{NewWriter: func(w io.Writer) io.WriteCloser { return newWriter(w, 1) }}
	got := binary.Compress(t, []byte{0, 0, 1, 0, 1, 0, 1, 0, 0})
	if want := codectest.Bits("0 11 100 001 0010"); !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func TestPrefixThatDoesNotExist(t *testing.T) {
	subject.Expect(t, codectest.Bits("01100001 1 01100010 10 01100011"), []byte("aababc"))
	subject.ExpectCorrupt(t, codectest.Bits("01100001 1 01100010 11 01100011"))
}
