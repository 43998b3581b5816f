package tablegen_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// FuzzBuild takes a tuple, the counts of a canonical code and the words of an
// explicit one. Each must be refused if and only if it is invalid, and what is
// accepted must decode.
func FuzzBuild(f *testing.F) {
	for _, table := range jpeg.StandardTables() {
		f.Add("6,6,4", table.Counts[:], []byte{1, 0x80, 0, 3, 0x20, 0, 16, 0x7f, 0xff})
	}
	f.Add("(4, 4, 4, 4)", []byte{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 3, 1, 2, 1}, []byte{})
	f.Add("1-12-3", []byte{}, []byte{9, 0xaa, 0x80})
	f.Add("2 1", []byte{2, 1}, []byte{1, 0, 0, 2, 0, 0})
	f.Add("[3]", []byte{1, 1, 1, 2}, []byte{0, 0, 0})
	f.Add("8,8,8,8", slices.Repeat([]byte{1}, 32), []byte{32, 0xff, 0xff, 20, 0, 1})
	f.Add("6,,4", []byte{1}, []byte{})
	f.Fuzz(func(t *testing.T, text string, counts, packedWords []byte) {
		tuple, err := tablegen.ParseTuple(text)
		if err != nil {
			return
		}
		if again := must(tablegen.ParseTuple(tuple.String())); !slices.Equal(again, tuple) {
			t.Fatalf("%v comes back as %v", tuple, again)
		}
		var codes []tablegen.Code
		add := func(code tablegen.Code, err error, valid bool) {
			if (err == nil) != valid {
				t.Fatalf("a code whose validity is %v gives error %v", valid, err)
			}
			_, err = tablegen.Reduce(code, tuple)
			if fits := code.MaxLength() <= tuple.Sum(); (err == nil) != fits {
				t.Fatalf("a code of %d bits and tuple %v give error %v", code.MaxLength(), tuple, err)
			}
			// Brute force takes time in the square of the symbols.
			if valid && err == nil && len(code.Words()) <= 300 {
				codes = append(codes, code)
			}
		}
		counts = counts[:min(len(counts), 40)]
		code, err := tablegen.Canonical(ints(counts), nil)
		add(code, err, satisfiesKraft(counts))

		// 24 words cannot reach the limit on table size.
		words := unpackWords(packedWords[:min(len(packedWords), 3*24)])
		code, err = tablegen.Explicit(words)
		add(code, err, isPrefixCode(words))

		checkStyles(t, tuple, codes, 0)
	})
}

// unpackWords reads a length and two bytes, which repeat to fill the length.
func unpackWords(data []byte) (words []tablegen.Codeword) {
	for ; len(data) >= 3; data = data[3:] {
		length := int(data[0]) % 34
		pattern := (uint32(data[1])<<8 | uint32(data[2])) * 0x10001
		words = append(words, tablegen.Codeword{Bits: pattern >> max(0, 32-length), Length: length, Symbol: int(data[0] ^ data[2])})
	}
	return words
}

func satisfiesKraft(counts []byte) bool {
	sum := new(big.Rat)
	for i, count := range counts {
		if count > 0 && i >= 32 {
			return false
		}
		sum.Add(sum, big.NewRat(int64(count), 2<<i))
	}
	return sum.Cmp(big.NewRat(1, 1)) <= 0
}

func isPrefixCode(words []tablegen.Codeword) bool {
	for i, a := range words {
		if a.Length < 1 || a.Length > 32 {
			return false
		}
		for j, b := range words {
			if i != j && strings.HasPrefix(b.String(), a.String()) {
				return false
			}
		}
	}
	return true
}
