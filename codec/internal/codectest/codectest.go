// Package codectest has the tests that every codec must pass, and data for them.
package codectest

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/tilthuff/tilthuff/codec"
)

// A Codec is the two ends of a format.
type Codec struct {
	NewWriter func(io.Writer) io.WriteCloser
	NewReader func(io.Reader) io.Reader
	// NoEndMark allows a stream that is cut short to pass for a shorter one.
	NoEndMark bool
}

// Compress writes the pieces one after another.
func (c Codec) Compress(t testing.TB, pieces ...[]byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := c.NewWriter(&packed)
	for _, piece := range pieces {
		if n, err := w.Write(piece); n != len(piece) || err != nil {
			t.Fatalf("Write took %d of %d bytes: %v", n, len(piece), err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

// Decompress reads a whole stream.
func (c Codec) Decompress(packed []byte) ([]byte, error) {
	return io.ReadAll(c.NewReader(bytes.NewReader(packed)))
}

// Expect wants a stream to hold data.
func (c Codec) Expect(t testing.TB, packed, data []byte) {
	t.Helper()
	if got, err := c.Decompress(packed); err != nil || !bytes.Equal(got, data) {
		t.Fatalf("got %d bytes %.40q, %v; want %d bytes %.40q", len(got), got, err, len(data), data)
	}
}

// ExpectCorrupt wants a stream to be refused.
func (c Codec) ExpectCorrupt(t testing.TB, packed []byte) {
	t.Helper()
	if _, err := c.Decompress(packed); !errors.Is(err, codec.ErrCorrupt) {
		t.Fatalf("%.40x gives the error %v, want ErrCorrupt", packed, err)
	}
}

// RoundTrip returns the stream of data, which must give it back.
func (c Codec) RoundTrip(t testing.TB, data []byte) []byte {
	t.Helper()
	packed := c.Compress(t, data)
	c.Expect(t, packed, data)
	return packed
}

// Test runs the common tests.
func (c Codec) Test(t *testing.T) {
	t.Run("round trips", c.testRoundTrips)
	t.Run("long input", c.testLongInput)
	t.Run("damage", c.testDamage)
	t.Run("failing ends", c.testFailingEnds)
	t.Run("closing", c.testClosing)
}

func (c Codec) testRoundTrips(t *testing.T) {
	for _, data := range []string{"", "\x00", "\xff", "aa", "aaa", "abababa", "\xb0", "\xea\xb0", "가"} {
		c.RoundTrip(t, []byte(data))
	}
	for seed := range uint64(100) {
		data := Mixture(seed, 20_000)
		packed := c.RoundTrip(t, data)
		pieces := slices.Collect(slices.Chunk(data, 1+int(seed*seed)))
		if !bytes.Equal(c.Compress(t, pieces...), packed) {
			t.Fatalf("seed %d: the output depends on the size of the writes", seed)
		}
		var got bytes.Buffer
		if _, err := io.Copy(&got, c.NewReader(iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(packed))))); err != nil || !bytes.Equal(got.Bytes(), data) {
			t.Fatalf("seed %d: reading byte by byte gives other data, error %v", seed, err)
		}
	}
}

// testLongInput fills every dictionary and crosses every block boundary.
func (c Codec) testLongInput(t *testing.T) {
	c.RoundTrip(t, slices.Concat(Noise(1, 200_000), make([]byte, 700_000), Text(1, 200_000)))
}

func (c Codec) testDamage(t *testing.T) {
	data := Text(2, 300)
	packed := c.Compress(t, data)
	for length := range packed {
		got, err := c.Decompress(packed[:length])
		if !bytes.HasPrefix(data, got) || !errors.Is(err, codec.ErrCorrupt) && (err != nil || !c.NoEndMark) {
			t.Fatalf("cut to %d bytes: got %q, %v", length, got, err)
		}
	}
	if !c.NoEndMark {
		c.ExpectCorrupt(t, append(slices.Clone(packed), 1))
	}
	random := rand.New(rand.NewPCG(4, 5))
	for range 200 {
		damaged := slices.Clone(packed)
		damaged[random.IntN(len(damaged))] ^= 1 << random.IntN(8)
		c.checkAnyStream(t, damaged)
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func (c Codec) testFailingEnds(t *testing.T) {
	broken, data := errors.New("broken"), Text(3, 1000)
	w := c.NewWriter(failingWriter{broken})
	w.Write(data)
	for range 2 {
		if err := w.Close(); err != broken {
			t.Errorf("Close returns %v, not the destination's error", err)
		}
	}
	packed := c.Compress(t, data)
	for _, length := range []int{0, 1, len(packed) / 2, len(packed) - 1, len(packed)} {
		src := io.MultiReader(bytes.NewReader(packed[:length]), iotest.ErrReader(broken))
		if _, err := io.ReadAll(c.NewReader(src)); err != broken {
			t.Errorf("after %d bytes, Read returns %v, not the source's error", length, err)
		}
	}
}

func (c Codec) testClosing(t *testing.T) {
	var packed bytes.Buffer
	w := c.NewWriter(&packed)
	if err := errors.Join(w.Close(), w.Close()); err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write([]byte("late")); err == nil {
		t.Error("a write after Close succeeds")
	}
	c.Expect(t, packed.Bytes(), nil)
}

// Fuzz feeds the decoder any bytes, and the encoder too.
func (c Codec) Fuzz(f *testing.F) {
	for _, data := range [][]byte{nil, Text(1, 200), EUCKR(Text(1, 200)), PGM(1, 9, 9, 255), PGM(1, 5, 5, 999), make([]byte, 300)} {
		f.Add(data)
		f.Add(c.Compress(f, data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c.checkAnyStream(t, data)
		c.RoundTrip(t, data)
	})
}

func (c Codec) checkAnyStream(t *testing.T, packed []byte) {
	_, err := io.Copy(io.Discard, io.LimitReader(c.NewReader(bytes.NewReader(packed)), 1<<20))
	if err != nil && !errors.Is(err, codec.ErrCorrupt) {
		t.Fatalf("%x gives an error that is no ErrCorrupt: %v", packed, err)
	}
}

// Benchmark measures both directions, on ordinary data and on the kinds that
// slow searches down. Equal speeds at the two sizes show linear time.
func (c Codec) Benchmark(b *testing.B) {
	for _, size := range []int{2 << 20, 8 << 20} {
		twoValues := Noise(1, size)
		for i := range twoValues {
			twoValues[i] &= 1
		}
		for _, kind := range []struct {
			name string
			data []byte
		}{{"text", Text(1, size)}, {"noise", Noise(1, size)}, {"zeros", make([]byte, size)}, {"two values", twoValues}} {
			name := fmt.Sprintf("%s/%dMiB", kind.name, size>>20)
			b.Run("compress/"+name, func(b *testing.B) {
				for b.SetBytes(int64(size)); b.Loop(); {
					c.Compress(b, kind.data)
				}
			})
			b.Run("decompress/"+name, func(b *testing.B) {
				packed := c.Compress(b, kind.data)
				for b.SetBytes(int64(size)); b.Loop(); {
					c.Expect(b, packed, kind.data)
				}
			})
		}
	}
}
