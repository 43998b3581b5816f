package intcode

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/codec"
)

func TestKnownWords(t *testing.T) {
	for _, test := range []struct {
		code  Code
		value uint32
		want  string
	}{
		{Fixed(7), 5, "101"}, {Fixed(8), 5, "0101"}, {Fixed(0), 0, ""},
		{TruncatedBinary(520), 0, "000000000"},
		{TruncatedBinary(519), 503, "111110111"},
		{TruncatedBinary(519), 504, "1111110000"},
		{TruncatedBinary(519), 519, "1111111111"},
		{Willems(8), 1, "00"}, {Willems(8), 2, "010"}, {Willems(8), 5, "1001"}, {Willems(8), 8, "11"},
		{Willems(6), 5, "1001"}, {Willems(6), 6, "11"},
		{Gamma(), 1, "1"}, {Gamma(), 9, "0001001"},
		{Delta(), 1, "1"}, {Delta(), 9, "00100001"},
		{Omega(), 1, "0"}, {Omega(), 20, "10100101000"},
		{Fibonacci(), 1, "11"}, {Fibonacci(), 4, "1011"}, {Fibonacci(), 16, "0010011"}, {Fibonacci(), 32, "00101011"},
	} {
		if word, err := test.code.Word(test.value); err != nil || word.String() != test.want {
			t.Errorf("%s(%d) = %s, %v; want %s", test.code, test.value, word, err, test.want)
		}
	}
}

func allCodes(max uint32) []Code {
	return []Code{Fixed(max), TruncatedBinary(max), Willems(max), Gamma(), Delta(), Omega(), Fibonacci()}
}

func TestNoWordStartsAnother(t *testing.T) {
	for bound := uint32(1); bound < 70; bound++ {
		for _, code := range allCodes(bound) {
			var words []string
			for value := code.min; value <= bound; value++ {
				words = append(words, code.word(value).String())
			}
			slices.Sort(words)
			for i := 1; i < len(words); i++ {
				if strings.HasPrefix(words[i], words[i-1]) {
					t.Fatalf("%s up to %d: %s starts %s", code, bound, words[i-1], words[i])
				}
			}
		}
	}
}

func encode(t *testing.T, code Code, values []uint32) []byte {
	var packed bytes.Buffer
	w := NewWriter(&packed, code)
	for _, value := range values {
		if err := w.WriteValue(value); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bound := range []uint32{1, 2, 5, 8, 519, 1 << 31, 1<<31 + 1, math.MaxUint32} {
		for _, code := range allCodes(bound) {
			values := []uint32{code.min, code.max}
			for range 500 {
				values = append(values, max(code.min, random.Uint32N(code.max)>>random.IntN(32)))
			}
			r := NewReader(bytes.NewReader(encode(t, code, values)), code)
			for _, want := range values {
				if got, err := r.ReadValue(); got != want || err != nil {
					t.Fatalf("%s up to %d: got %d, %v; want %d", code, bound, got, err, want)
				}
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for _, code := range []Code{Willems(0), Willems(8), Gamma(), Delta(), Omega(), Fibonacci()} {
		if _, err := code.Word(0); err == nil {
			t.Errorf("%s codes 0", code)
		}
	}
	if err := NewWriter(io.Discard, Fixed(5)).WriteValue(6); err == nil {
		t.Error("Fixed(5) codes 6")
	}
	if _, err := NewReader(strings.NewReader("\xc0"), Fixed(5)).ReadValue(); !errors.Is(err, codec.ErrCorrupt) {
		t.Errorf("Fixed(5) reads 110 with error %v", err)
	}
	for _, code := range allCodes(5) {
		if _, err := NewReader(strings.NewReader(""), code).ReadValue(); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%s of no data: %v", code, err)
		}
	}
}

// FuzzReader checks that whatever is read is the word of its value.
func FuzzReader(f *testing.F) {
	f.Add([]byte("\x12\x94\x56\xff\x00\x00\x00\x00\x80"), uint32(6))
	f.Fuzz(func(t *testing.T, data []byte, bound uint32) {
		for _, code := range allCodes(bound) {
			var values []uint32
			for r := NewReader(bytes.NewReader(data), code); len(values) < 100; {
				value, err := r.ReadValue()
				if err != nil {
					break
				}
				values = append(values, value)
			}
			if again := encode(t, code, values); len(again) > 0 && !bytes.HasPrefix(data, again[:len(again)-1]) {
				t.Fatalf("%s reads %x as %v, which is %x", code, data, values, again)
			}
		}
	})
}
