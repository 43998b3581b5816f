package arithmetic

import (
	"bytes"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

func subject(coder Coder) codectest.Codec {
	return codectest.Codec{
		NewWriter: func(w io.Writer) io.WriteCloser { return NewWriter(w, coder) },
		NewReader: func(r io.Reader) io.Reader { return NewReader(r, coder) },
	}
}

func TestBinary(t *testing.T)           { subject(Binary).Test(t) }
func TestMultiSymbol(t *testing.T)      { subject(MultiSymbol).Test(t) }
func FuzzBinary(f *testing.F)           { subject(Binary).Fuzz(f) }
func FuzzMultiSymbol(f *testing.F)      { subject(MultiSymbol).Fuzz(f) }
func BenchmarkBinary(b *testing.B)      { subject(Binary).Benchmark(b) }
func BenchmarkMultiSymbol(b *testing.B) { subject(MultiSymbol).Benchmark(b) }

// This is Table 2 of Park and Chin: 01001101 with q = 4 and Q = 2.
func TestWorkedExample(t *testing.T) {
	const input = "01001101"
	var packed bytes.Buffer
	e := newIntervalEncoder(bitio.NewWriter(&packed), 4)
	for i, width := range []uint32{0b1111, 0b1100, 0b1100, 0b1001, 0b1110, 0b1100, 0b1100, 0b1001} {
		if e.width != width {
			t.Errorf("row %d: A is %b, want %b", i+1, e.width, width)
		}
		e.decide(input[i] == '1', 2)
	}
	e.finish()
	if err := e.bits.Close(); err != nil || !bytes.Equal(packed.Bytes(), codectest.Bits("10101011011")) {
		t.Fatalf("C is %08b, %v", packed.Bytes(), err)
	}
	d := newIntervalDecoder(bitio.NewReader(&packed), 4)
	for i := range input {
		if d.decide(2) != (input[i] == '1') {
			t.Errorf("decision %d is wrong", i)
		}
	}
	if err := d.finish(); err != io.EOF {
		t.Error(err)
	}
}

// Steering the interval towards a round number makes long carries.
func TestCarriesAgainstExactSums(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		var packed bytes.Buffer
		e := newIntervalEncoder(bitio.NewWriter(&packed), precision)
		low, length := new(big.Int), precision
		toTarget, steered := uint32(1+random.IntN(255))<<(precision-8), random.IntN(200)
		for step := range steered + 5 {
			skew := uint8(1 + random.IntN(9))
			likely := e.width - e.width>>skew
			unlikely, width := random.IntN(2) == 0, likely
			if step < steered {
				unlikely = toTarget >= likely
			}
			if unlikely {
				low.Add(low, big.NewInt(int64(likely)))
				toTarget, width = toTarget-likely, e.width-likely
			}
			shift := precision - bitio.Width(width)
			low.Lsh(low, uint(shift))
			toTarget, length = toTarget<<shift, length+shift
			e.decide(unlikely, skew)
		}
		e.finish()
		want := low.Lsh(low, uint(-length&7)).FillBytes(make([]byte, (length+7)/8))
		if err := e.bits.Close(); err != nil || !bytes.Equal(packed.Bytes(), want) {
			t.Fatalf("trial %d: got %x, want %x", trial, packed.Bytes(), want)
		}
	}
}

func TestSkewLimitsAreTheCrossovers(t *testing.T) {
	cost := func(limit, skew int) float64 {
		p := float64(limit) / certain
		return p*float64(skew) - (1-p)*math.Log2(1-math.Exp2(-float64(skew)))
	}
	for i, limit := range skewLimits {
		if cost(limit+1, i+1) > cost(limit+1, i+2) || cost(limit-1, i+1) < cost(limit-1, i+2) {
			t.Errorf("%d is not where skew %d takes over", limit, i+2)
		}
	}
}

// Huffman coding cannot go below one bit a symbol.
func TestComesNearTheEntropy(t *testing.T) {
	data := codectest.Noise(1, 100_000)
	for i, b := range data {
		data[i] = 1 - min(1, b/16)
	}
	entropy := float64(len(data)) * (4.0/16 - 15.0/16*math.Log2(15.0/16)) / 8
	for coder, slack := range map[Coder]float64{MultiSymbol: 1.05, Binary: 1.12} {
		if size := len(subject(coder).RoundTrip(t, data)); float64(size) > slack*entropy {
			t.Errorf("coder %d: %d bytes for an entropy of %.0f", coder, size, entropy)
		}
	}
}

func TestDifferenceModelHalvesASlope(t *testing.T) {
	for _, coder := range []Coder{MultiSymbol, Binary} {
		for _, maxval := range []int{255, 65535} {
			images := slices.Concat(codectest.PGM(1, 200, 50, maxval), codectest.PGM(2, 150, 90, maxval))
			modelled, plain := subject(coder).RoundTrip(t, images), subject(coder).RoundTrip(t, append([]byte{' '}, images...))
			if 2*len(modelled) > len(plain) {
				t.Errorf("coder %d, maxval %d: %d bytes with the model, %d without", coder, maxval, len(modelled), len(plain))
			}
		}
	}
}

func TestSymbolsOfAnImage(t *testing.T) {
	const samples = "\x00\x00\xff\x00" + "\x02\x00\x00\x80"
	differences := []byte{0, 0, 1, 2, 4, 3, 0, 255}
	for header, isImage := range map[string]bool{
		"P5 4 2 255\n":                 true,
		"P5#a\n4#b\r\t2\n\n255#c\n":    true,
		"P5\n4 2\n65536\n":             false,
		"P5\n4 0\n255\n":               false,
		"P5\n4 x\n255\n":               false,
		"P5\n99999999999999999 2 255 ": false,
		"P6\n4 2\n255\n":               false,
	} {
		var p predictor
		var got []byte
		for _, b := range []byte(header + samples + "z") {
			got = append(got, p.symbol(b))
			p.observe(b)
		}
		want := header + samples + "z"
		if isImage {
			want = header + string(differences) + "z"
		}
		if string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
