package intcode

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// Fixed codes 0 to max in binary, all in as many bits as max needs.
func Fixed(max uint32) Code {
	width := bitio.Width(max)
	return Code{
		name: "fixed", max: max,
		word: func(value uint32) Word { return Word{uint64(value), width} },
		read: func(r *bitio.Reader) uint64 { return uint64(r.Read(width)) },
	}
}

// TruncatedBinary codes 0 to max like Fixed, but spends the unused words on
// making the smallest values one bit shorter.
func TruncatedBinary(max uint32) Code {
	return Code{
		name: "truncated binary", max: max,
		word: func(value uint32) Word {
			word, width := bitio.TruncatedWord(value, max)
			return Word{word, width}
		},
		read: func(r *bitio.Reader) uint64 { return uint64(r.ReadTruncated(max)) },
	}
}

// Willems codes 1 to max as a group, ⌊log2 value⌋ in a fixed field, and then the
// bits below the leading one. The value max is alone in group ⌈log2 max⌉.
func Willems(max uint32) Code {
	lastGroup := uint32(bits.Len32(max - 1))
	groupWidth := bitio.Width(lastGroup)
	return Code{
		name: "Willems", min: 1, max: max,
		word: func(value uint32) Word {
			if value == max {
				return Word{uint64(lastGroup), groupWidth}
			}
			group := log2(value)
			return Word{uint64(group), groupWidth}.then(value-1<<group, group)
		},
		read: func(r *bitio.Reader) uint64 {
			group := r.Read(groupWidth)
			if group == lastGroup {
				return uint64(max)
			}
			if value := readBelowOne(r, uint64(group)); value < uint64(max) {
				return value
			}
			return 0
		},
	}
}
