package bitio

import "math/bits"

// Width is the number of bits in a fixed field for the values 0 to largest.
func Width(largest uint32) int { return bits.Len32(largest) }

// TruncatedWord is the truncated binary code of a value from 0 to largest: the
// words that a fixed field leaves unused make the smallest values a bit shorter.
func TruncatedWord(value, largest uint32) (word uint64, width int) {
	width, short := truncation(largest)
	if value < short {
		return uint64(value), width - 1
	}
	return uint64(value + short), width
}

// ReadTruncated takes the word of a value from 0 to largest. Any bits are one.
func (r *Reader) ReadTruncated(largest uint32) uint32 {
	width, short := truncation(largest)
	word := r.Peek(width)
	if word>>1 < short {
		r.Skip(width - 1)
		return word >> 1
	}
	r.Skip(width)
	return word - short
}

// truncation returns the width of the long words and the number of short ones.
func truncation(largest uint32) (width int, short uint32) {
	width = Width(largest)
	return width, uint32(uint64(1)<<uint(width) - 1 - uint64(largest))
}
