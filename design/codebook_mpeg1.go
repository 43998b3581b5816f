package design

import "github.com/tilthuff/tilthuff/tablegen"

type runLevel struct{ run, level int }

// mpeg1Codes is dct_coeff_next of ISO/IEC 11172-2, Annex B. The code words of
// each length count down from the first.
var mpeg1Codes = []struct {
	first  uint32
	length int
	pairs  []runLevel
}{
	{0b11, 2, []runLevel{{0, 1}}},
	{0b011, 3, []runLevel{{1, 1}}},
	{0b0101, 4, []runLevel{{2, 1}, {0, 2}}},
	{0b00111, 5, []runLevel{{3, 1}, {4, 1}, {0, 3}}},
	{0b000111, 6, []runLevel{{5, 1}, {1, 2}, {6, 1}, {7, 1}}},
	{0b0000111, 7, []runLevel{{8, 1}, {0, 4}, {9, 1}, {2, 2}}},
	{0b00100111, 8, []runLevel{{10, 1}, {0, 5}, {1, 3}, {3, 2}, {11, 1}, {12, 1}, {0, 6}, {13, 1}}},
	{0b0000001111, 10, []runLevel{{4, 2}, {14, 1}, {15, 1}, {1, 4}, {2, 3}, {0, 7}, {5, 2}, {16, 1}}},
	{0b000000011111, 12, []runLevel{
		{17, 1}, {6, 2}, {0, 8}, {3, 3}, {1, 5}, {18, 1}, {19, 1}, {0, 9},
		{20, 1}, {21, 1}, {7, 2}, {2, 4}, {0, 10}, {4, 3}, {8, 2}, {0, 11},
	}},
	{0b0000000011111, 13, []runLevel{
		{22, 1}, {23, 1}, {24, 1}, {25, 1}, {26, 1}, {0, 12}, {0, 13}, {0, 14},
		{0, 15}, {1, 6}, {1, 7}, {2, 5}, {3, 4}, {5, 3}, {9, 2}, {10, 2},
	}},
	{0b00000000011111, 14, []runLevel{
		{0, 16}, {0, 17}, {0, 18}, {0, 19}, {0, 20}, {0, 21}, {0, 22}, {0, 23},
		{0, 24}, {0, 25}, {0, 26}, {0, 27}, {0, 28}, {0, 29}, {0, 30}, {0, 31},
	}},
	{0b000000000011111, 15, []runLevel{
		{1, 8}, {1, 9}, {1, 10}, {1, 11}, {1, 12}, {1, 13}, {1, 14}, {0, 32},
		{0, 33}, {0, 34}, {0, 35}, {0, 36}, {0, 37}, {0, 38}, {0, 39}, {0, 40},
	}},
	{0b0000000000011111, 16, []runLevel{
		{27, 1}, {28, 1}, {29, 1}, {30, 1}, {31, 1}, {11, 2}, {12, 2}, {13, 2},
		{14, 2}, {15, 2}, {16, 2}, {6, 3}, {1, 15}, {1, 16}, {1, 17}, {1, 18},
	}},
}

// mpeg1Book decodes the AC coefficients of intra blocks. A symbol is 64 × run +
// level, and its raw bit the sign; 0 is the end of a block. 2048 is the escape,
// whose raw bits are the run. The level follows it as a second symbol: symbol −
// 4096 + raw bits is its first byte, and if that is 0 or 128 the raw bits are
// instead its second.
func mpeg1Book() *Codebook {
	const escape, escapedLevel = 2048, 4096
	pairs := []BookEntry{
		{Codeword: tablegen.Codeword{Bits: 0b10, Length: 2}},
		{Codeword: tablegen.Codeword{Bits: 0b000001, Length: 6, Symbol: escape}, RawBits: 6, Next: 1},
	}
	for _, group := range mpeg1Codes {
		for i, pair := range group.pairs {
			word := tablegen.Codeword{Bits: group.first - uint32(i), Length: group.length, Symbol: 64*pair.run + pair.level}
			pairs = append(pairs, BookEntry{Codeword: word, RawBits: 1})
		}
	}
	var levels []BookEntry
	for _, sign := range []int{0, 128} {
		levels = append(levels, BookEntry{Codeword: tablegen.Codeword{Bits: uint32(sign), Length: 8, Symbol: escapedLevel + sign}, RawBits: 8})
		for raw := range 7 {
			base := sign | 1<<raw
			levels = append(levels, BookEntry{Codeword: tablegen.Codeword{Bits: uint32(base >> raw), Length: 8 - raw, Symbol: escapedLevel + base}, RawBits: raw})
		}
	}
	return &Codebook{Tables: [][]BookEntry{pairs, levels}}
}
