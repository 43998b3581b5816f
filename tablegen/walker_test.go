package tablegen_test

import (
	"math/bits"
	"testing"

	"github.com/tilthuff/tilthuff/tablegen"
)

// The walkers read an image as hardware does. They follow the comments on
// Packed and Aligned, and take only the widths of fields from the Layout.

// A reading is what a decoder learns from the head of a stream.
type reading struct {
	bad         bool // it met the error word
	value, size int
	consumed    int // code bits and raw bits
	lookups     int
}

// A stream has its first bit at the top.
type stream uint64

func (s stream) peek(position, width int) int { return int(s << position >> (64 - width)) }

// A word gives up its fields from the bottom.
type word uint32

func (w *word) take(width int) int {
	field := int(*w & (1<<width - 1))
	*w >>= width
	return field
}

func (w word) wantSpent(t *testing.T) {
	if w != 0 {
		t.Fatalf("a word has bits %b above its fields", w)
	}
}

func walkPacked(t *testing.T, l *tablegen.Layout, ram []uint32, slot int, s stream) (r reading) {
	base, m, flag := slot<<l.Tuple[0], 0, word(1)<<(l.WordBits-1)
	for _, k := range l.Tuple {
		w := word(ram[base+s.peek(r.consumed, k)>>m])
		r.lookups++
		if w&flag != 0 {
			w &^= flag
			base, m = 2*w.take(l.Base.Bits), w.take(l.M.Bits)
			w.wantSpent(t)
			r.consumed += k
			continue
		}
		r.size, r.value = w.take(l.Size.Bits), w.take(l.Value.Bits)
		q := w.take(l.Q.Bits)
		w.wantSpent(t)
		if r.bad = q == 0; r.bad {
			q = k // as the Aligned error word does
		}
		r.consumed += q + r.size
		return r
	}
	t.Fatal("a link word in the last stage")
	return r
}

func walkAligned(t *testing.T, l *tablegen.Layout, ram []uint32, slot int, s stream) (r reading) {
	base, mask := slot<<l.Tuple[0], 1<<l.Tuple[0]-1
	for range l.Tuple {
		w := word(ram[base|int(bits.Reverse64(uint64(s)<<r.consumed))&mask])
		r.lookups++
		r.consumed += w.take(l.Step.Bits)
		if w.take(1) == 1 {
			pointer := w.take(l.Pointer.Bits)
			w.wantSpent(t)
			half := pointer & -pointer
			base, mask = pointer-half, 2*half-1
			continue
		}
		r.size = w.take(l.Size.Bits)
		r.consumed += w.take(1) * tablegen.MaxStep
		r.bad = w.take(1) == 0
		r.value = w.take(l.Value.Bits)
		w.wantSpent(t)
		return r
	}
	t.Fatal("a link word in the last stage")
	return r
}

// bruteForce compares the stream with every code word. A bad stream is found
// out by the lookup that sees the first bit with which no code word goes on.
func bruteForce(code []tablegen.Codeword, action func(int) tablegen.Action, tuple tablegen.Tuple, s stream) (r reading) {
	deciding := 1
	for _, w := range code {
		shared := bits.LeadingZeros64(uint64(s) ^ uint64(w.Bits)<<(64-w.Length))
		deciding = max(deciding, min(shared+1, w.Length))
		if shared < w.Length {
			continue
		}
		if a := action(w.Symbol); !a.Illegal {
			r = reading{value: a.Value, size: a.Size, consumed: w.Length + a.Size}
		}
	}
	r.bad = r.consumed == 0
	seen := 0
	for ; seen < deciding; r.lookups++ {
		seen += tuple[r.lookups]
	}
	if r.bad {
		r.consumed = seen
	}
	return r
}

// probes reach every leaf and every unassigned branch of the tree: all streams
// if the tuple is short, or else each code word, whole and with each bit
// flipped, followed by zeros, ones and a mixture.
func probes(code []tablegen.Codeword, longest int) []stream {
	all := []stream{0, ^stream(0)}
	if longest <= 10 {
		for head := range stream(1) << longest {
			all = append(all, head<<(64-longest)|0x5a5a5a5a5a5a5)
		}
		return all
	}
	for _, w := range code {
		head := stream(w.Bits) << (64 - w.Length)
		for _, tail := range []stream{0, ^stream(0), stream(w.Bits+1) * 0x9e3779b97f4a7c15} {
			all = append(all, head|tail>>w.Length)
		}
		for bit := range w.Length {
			all = append(all, head^1<<(63-bit))
		}
	}
	return all
}

// wordsByDefinition sizes the tables below the root from the code words alone.
func wordsByDefinition(code []tablegen.Codeword, tuple tablegen.Tuple) (words int) {
	depth := tuple[0]
	for _, k := range tuple[1:] {
		heights := map[uint32]int{}
		for _, w := range code {
			if below := w.Length - depth; below > 0 {
				heights[w.Bits>>below] = max(heights[w.Bits>>below], min(below, k))
			}
		}
		for _, height := range heights {
			words += 1 << height
		}
		depth += k
	}
	return words
}

// checkImage packs the sources into a RAM with so many words to spare, and
// holds its size and every reading against brute force.
func checkImage(t *testing.T, style tablegen.Style, tuple tablegen.Tuple, sources []tablegen.Source, spare int) {
	t.Helper()
	words, valueBits := style.RootWords(tuple, len(sources)), 0
	for _, source := range sources {
		code := source.Tables.Code.Words()
		words += wordsByDefinition(code, tuple)
		for _, w := range code {
			valueBits = max(valueBits, bits.Len(uint(source.Action(w.Symbol).Value)))
		}
	}
	layout := tablegen.NewLayout(style, tuple, valueBits, words+spare)
	image, err := layout.Pack(sources)
	if err != nil {
		t.Fatal(err)
	}
	if len(image.Words) != words {
		t.Fatalf("style %d, %v: %d words, want %d", style, tuple, len(image.Words), words)
	}
	for address, w := range image.Words {
		if bits.Len32(w) > layout.WordBits {
			t.Fatalf("style %d, %v: word %d is wider than %d bits", style, tuple, address, layout.WordBits)
		}
	}
	walk := walkPacked
	if style == tablegen.Aligned {
		walk = walkAligned
	}
	for slot, source := range sources {
		code := source.Tables.Code.Words()
		for _, s := range probes(code, tuple.Sum()) {
			got, want := walk(t, &layout, image.Words, slot, s), bruteForce(code, source.Action, tuple, s)
			if got != want {
				t.Fatalf("style %d, %v, slot %d, code %v, stream %064b:\n got %+v\nwant %+v", style, tuple, slot, code, s, got, want)
			}
		}
	}
}
