// Package intcode implements prefix codes for integers: fixed, truncated
// binary, Willems, Elias gamma, delta and omega, and Fibonacci.
//
// Code.Word gives one code word, for building tables. Writer and Reader pack
// words into bytes, most significant bit first.
package intcode

import (
	"fmt"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// A Word is a code word: the low Len bits of Bits, the highest sent first.
type Word struct {
	Bits uint64
	Len  int
}

// String returns the word as zeros and ones.
func (w Word) String() string {
	if w.Len == 0 {
		return ""
	}
	return fmt.Sprintf("%0*b", w.Len, w.Bits)
}

func (w Word) then(bits uint32, length int) Word {
	return Word{w.Bits<<length | uint64(bits), w.Len + length}
}

// A Code is a prefix code for a range of integers. Only the functions of this
// package make a usable one. A code for a single value has a word of no bits.
type Code struct {
	name     string
	min, max uint32
	word     func(value uint32) Word
	// read returns a value outside min…max for bits that are no word.
	read func(r *bitio.Reader) uint64
}

// Range returns the smallest and the largest value that has a word.
func (c Code) Range() (min, max uint32) { return c.min, c.max }

// String returns the name of the code.
func (c Code) String() string { return c.name }

// Word returns the code word of a value, or an error if it is out of Range.
func (c Code) Word(value uint32) (Word, error) {
	if value < c.min || value > c.max {
		return Word{}, fmt.Errorf("the %s code has no word for %d: it codes %d to %d", c.name, value, c.min, c.max)
	}
	return c.word(value), nil
}
