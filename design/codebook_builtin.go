package design

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/codec/intcode"
	"github.com/tilthuff/tilthuff/tablegen"
)

var integerCodes = map[string]func(max uint32) intcode.Code{
	"fixed":            intcode.Fixed,
	"truncated-binary": intcode.TruncatedBinary,
	"willems":          intcode.Willems,
	"elias-gamma":      func(uint32) intcode.Code { return intcode.Gamma() },
	"elias-delta":      func(uint32) intcode.Code { return intcode.Delta() },
	"elias-omega":      func(uint32) intcode.Code { return intcode.Omega() },
	"fibonacci":        func(uint32) intcode.Code { return intcode.Fibonacci() },
}

var standardBooks = map[string]func() *Codebook{"mpeg1-dct": mpeg1Book, "deflate-fixed": deflateBook}

// BuiltinCodebook returns "mpeg1-dct" or "deflate-fixed", for which max is 0, or
// an integer code of the values up to max: "fixed", "truncated-binary",
// "willems", "elias-gamma", "elias-delta", "elias-omega" or "fibonacci".
func BuiltinCodebook(name string, max int) (*Codebook, error) {
	if standard, ok := standardBooks[name]; ok {
		if max != 0 {
			return nil, fmt.Errorf("%s has symbols of its own; remove max", name)
		}
		book := standard()
		book.Builtin = name
		return book, nil
	}
	newCode, ok := integerCodes[name]
	if !ok {
		names := slices.Concat(slices.Sorted(maps.Keys(standardBooks)), slices.Sorted(maps.Keys(integerCodes)))
		return nil, fmt.Errorf("%q is not built in; choose from %s", excerpt(name), strings.Join(names, ", "))
	}
	if max < 2 || max > MaxSymbol {
		return nil, fmt.Errorf("%s needs the largest value to decode; set max to between 2 and %d", name, MaxSymbol)
	}
	code := newCode(uint32(max))
	var table []BookEntry
	for value, _ := code.Range(); value <= uint32(max); value++ {
		word, err := code.Word(value)
		if err != nil {
			return nil, err
		}
		table = append(table, BookEntry{Codeword: tablegen.Codeword{Bits: uint32(word.Bits), Length: word.Len, Symbol: int(value)}})
	}
	return &Codebook{Builtin: name, Max: max, Tables: [][]BookEntry{table}}, nil
}

// canonicalEntries gives code words to entries that have only lengths, as RFC 1951
// section 3.2.2 does: shorter first, then in order. Entries of length 0 are dropped.
func canonicalEntries(entries []BookEntry) ([]BookEntry, error) {
	entries = slices.DeleteFunc(entries, func(e BookEntry) bool { return e.Length == 0 })
	slices.SortStableFunc(entries, func(a, b BookEntry) int { return cmp.Compare(a.Length, b.Length) })
	var counts [32]int
	for _, entry := range entries {
		if entry.Length < 0 || entry.Length > len(counts) {
			return nil, fmt.Errorf("symbol %d has length %d; use 1 to %d, or 0 for no code", entry.Symbol, entry.Length, len(counts))
		}
		counts[entry.Length-1]++
	}
	code, err := tablegen.Canonical(counts[:], nil)
	for i, word := range code.Words() {
		entries[i].Bits = word.Bits
	}
	return entries, err
}

// deflateBook decodes blocks of type 1 (RFC 1951 sections 3.2.5 and 3.2.6). Literals
// and lengths keep their numbers, distance codes are 512 + their own, and a block
// header is 1024 + BFINAL.
func deflateBook() *Codebook {
	const headers, literals, distances = 0, 1, 2
	header := []BookEntry{
		{Codeword: tablegen.Codeword{Bits: 0b010, Length: 3, Symbol: 1024}, Next: literals},
		{Codeword: tablegen.Codeword{Bits: 0b110, Length: 3, Symbol: 1025}, Next: literals},
	}
	var literal, distance []BookEntry
	for symbol := range 286 {
		entry := BookEntry{Next: literals}
		switch {
		case symbol < 144:
			entry.Codeword = tablegen.Codeword{Bits: uint32(0b00110000 + symbol), Length: 8}
		case symbol < 256:
			entry.Codeword = tablegen.Codeword{Bits: uint32(0b110010000 + symbol - 144), Length: 9}
		case symbol < 280:
			entry.Codeword = tablegen.Codeword{Bits: uint32(symbol - 256), Length: 7}
		default:
			entry.Codeword = tablegen.Codeword{Bits: uint32(0b11000000 + symbol - 280), Length: 8}
		}
		if entry.Symbol = symbol; symbol == 256 {
			entry.Next = headers
		} else if symbol > 256 {
			entry.Next = distances
		}
		if symbol >= 265 && symbol < 285 {
			entry.RawBits = (symbol - 261) / 4
		}
		literal = append(literal, entry)
	}
	for code := range 30 {
		distance = append(distance, BookEntry{tablegen.Codeword{Bits: uint32(code), Length: 5, Symbol: 512 + code}, max(0, code/2-1), literals})
	}
	return &Codebook{LSBFirst: true, Tables: [][]BookEntry{header, literal, distance}}
}
