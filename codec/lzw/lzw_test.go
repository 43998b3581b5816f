package lzw

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/codectest"
	"github.com/tilthuff/tilthuff/codec/internal/hangul"
	"github.com/tilthuff/tilthuff/codec/internal/phrase"
)

func subject(variant Variant) codectest.Codec {
	return codectest.Codec{
		NewWriter: func(w io.Writer) io.WriteCloser { return NewWriter(w, variant) },
		NewReader: func(r io.Reader) io.Reader { return NewReader(r, variant) },
		NoEndMark: variant != LZW2,
	}
}

func TestVF(t *testing.T)        { subject(VF).Test(t) }
func TestVV(t *testing.T)        { subject(VV).Test(t) }
func TestLZW1(t *testing.T)      { subject(LZW1).Test(t) }
func TestLZW2(t *testing.T)      { subject(LZW2).Test(t) }
func FuzzVF(f *testing.F)        { subject(VF).Fuzz(f) }
func FuzzVV(f *testing.F)        { subject(VV).Fuzz(f) }
func FuzzLZW1(f *testing.F)      { subject(LZW1).Fuzz(f) }
func FuzzLZW2(f *testing.F)      { subject(LZW2).Fuzz(f) }
func BenchmarkVV(b *testing.B)   { subject(VV).Benchmark(b) }
func BenchmarkLZW2(b *testing.B) { subject(LZW2).Benchmark(b) }

func TestVVWordsAt520(t *testing.T) {
	for code, want := range map[uint16]string{0: "000000000", 503: "111110111", 504: fmt.Sprintf("%b", 1008), 519: fmt.Sprintf("%b", 1023)} {
		var packed bytes.Buffer
		e := newEncoder(bitio.NewWriter(&packed), VV.layout())
		e.next = 520
		e.writeIndex(code)
		e.bits.Write(1, 1) // shows where the word ends
		if err := e.bits.Close(); err != nil || !bytes.Equal(packed.Bytes(), codectest.Bits(want+"1")) {
			t.Errorf("index %d is %08b, want %s", code, packed.Bytes(), want)
		}
	}
}

// byTheFormulas codes data as Jung and Chung describe it.
func byTheFormulas(data []byte, truncated bool, entries int) []byte {
	var out strings.Builder
	dictionary, next := map[string]int{}, 256
	put := func(phrase string) {
		index := int(phrase[0])
		if len(phrase) > 1 {
			index = dictionary[phrase]
		}
		width := int(math.Ceil(math.Log2(float64(next + 1))))
		switch limit := 1<<width - next - 1; {
		case !truncated:
		case index <= limit:
			width--
		default:
			index += limit + 1
		}
		fmt.Fprintf(&out, "%0*b", width, index)
	}
	start := 0
	for end := 2; end <= len(data); end++ {
		if phrase := string(data[start:end]); dictionary[phrase] == 0 {
			put(phrase[:len(phrase)-1])
			dictionary[phrase], start = next, end-1
			if next++; next == entries {
				dictionary, next = map[string]int{}, 256
			}
		}
	}
	put(string(data[start:]))
	return codectest.Bits(out.String())
}

func TestAgainstTheFormulas(t *testing.T) {
	data := append(codectest.Text(1, 60_000), codectest.Noise(1, 80_000)...)
	for variant, want := range map[Variant][]byte{
		VF:   byTheFormulas(data, false, 4096),
		VV:   byTheFormulas(data, true, 4096),
		LZW1: byTheFormulas(data, false, 65536),
	} {
		if !bytes.Equal(subject(variant).RoundTrip(t, data), want) {
			t.Errorf("variant %d differs", variant)
		}
	}
}

// The last index may be the one that fills the dictionary, or its neighbour.
func TestEndsAroundTheReset(t *testing.T) {
	data := codectest.Noise(1, 4100)
	for length := 3840; length < len(data); length++ {
		subject(VF).RoundTrip(t, data[:length])
		subject(VV).RoundTrip(t, data[:length])
	}
}

// This is Table 5 of Cho and Ji.
func TestLZW2Dictionary(t *testing.T) {
	text := []byte("ABC 한글 한글a한글과")
	want := []string{"AB", "BC", "C ", " 한", "한글", "글 ", " 한글", "글a", "a한", "한글과"}
	for _, data := range [][]byte{text, codectest.EUCKR(text)} {
		d := newDecoder(bitio.NewReader(bytes.NewReader(subject(LZW2).RoundTrip(t, data))), LZW2.layout())
		if _, err := io.ReadAll(hangul.NewReader(d.bits, d.decodeUnits)); err != nil {
			t.Fatal(err)
		}
		for i, entry := range want {
			if got := hangul.UTF8.Join(nil, phrase.Append([]uint16{}, d.table, uint16(2606+i))); string(got) != entry {
				t.Errorf("entry %d is %q, want %q", 2606+i, got, entry)
			}
		}
	}
}

func TestIndexBeyondTheDictionary(t *testing.T) {
	subject(VF).Expect(t, codectest.Bits("001100001 100000000"), []byte("aaa"))
	subject(VF).ExpectCorrupt(t, codectest.Bits("001100001 100000001"))
}
