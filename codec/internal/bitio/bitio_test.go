package bitio

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"
)

func TestFieldsOfEveryWidth(t *testing.T) {
	type field struct {
		value uint64
		width int
	}
	var (
		fields []field
		packed bytes.Buffer
		total  int
	)
	random, w := rand.New(rand.NewPCG(1, 1)), NewWriter(&packed)
	for total < 3*8*bufferSize {
		width := random.IntN(65)
		f := field{random.Uint64() >> (64 - width), width}
		w.Write(f.value, f.width)
		fields, total = append(fields, f), total+width
	}
	if err := w.Close(); err != nil || packed.Len() != (total+7)/8 {
		t.Fatalf("%d bits take %d bytes, error %v", total, packed.Len(), err)
	}
	r := NewReader(&packed)
	for i, f := range fields {
		low := f.width / 2
		if got := uint64(r.Read(f.width-low))<<low | uint64(r.Read(low)); got != f.value {
			t.Fatalf("field %d is %x, want %x", i, got, f.value)
		}
	}
	if err := r.Finish(); err != io.EOF {
		t.Fatal(err)
	}
}

func TestFinishNamesWhatIsLeft(t *testing.T) {
	for data, want := range map[string]string{
		"\xe0":     "EOF",
		"\xe1":     "damaged data at byte 1: the bits after the last word are not zero",
		"\xe0\x00": "damaged data at byte 1: more data follows the end mark",
		"":         "damaged data at byte 0: it is cut short (unexpected EOF)",
	} {
		r := NewReader(bytes.NewReader([]byte(data)))
		r.Read(3)
		if got := r.Finish().Error(); got != want {
			t.Errorf("%x: %s, want %s", data, got, want)
		}
	}
}
