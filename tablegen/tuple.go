// Package tablegen builds the reduced lookup tables of the tilted-Huffman
// method for any prefix code, and packs them into RAM words.
package tablegen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxCodeLength is what Codeword.Bits can hold.
	maxCodeLength = 32
	// maxStageBits keeps one partial table within 65,536 words.
	maxStageBits = 16
)

// A Tuple says how many bits each successive lookup of one code examines.
type Tuple []int

// ParseTuple reads a tuple written as "6,6,4", "(6, 6, 4)", "6-6-4" or the like.
func ParseTuple(text string) (Tuple, error) {
	inner := strings.TrimSpace(text)
	for _, pair := range []string{`""`, "''", "()", "[]"} {
		if len(inner) >= 2 && inner[0] == pair[0] && inner[len(inner)-1] == pair[1] {
			inner = strings.TrimSpace(inner[1 : len(inner)-1])
		}
	}
	var fields []string
	switch {
	case strings.Contains(inner, ","):
		fields = strings.Split(inner, ",")
	case strings.Contains(inner, "-"):
		fields = strings.Split(inner, "-")
	default:
		fields = strings.FieldsFunc(inner, unicode.IsSpace)
	}
	tuple := make(Tuple, len(fields))
	for i, field := range fields {
		bits, err := strconv.Atoi(strings.TrimSpace(field))
		if err != nil {
			return nil, fmt.Errorf("%q is not a tuple; write whole numbers with commas between them, such as 6,6,4", text)
		}
		tuple[i] = bits
	}
	if err := tuple.Validate(); err != nil {
		return nil, err
	}
	return tuple, nil
}

// Validate reports whether tables can be built for t.
func (t Tuple) Validate() error {
	if len(t) == 0 {
		return fmt.Errorf("the tuple is empty; give the bits of each lookup, such as 6,6,4")
	}
	for _, bits := range t {
		if bits < 1 || bits > maxStageBits {
			return fmt.Errorf("tuple %v has a lookup of %d bits; each entry must be from 1 to %d", t, bits, maxStageBits)
		}
	}
	if t.Sum() > maxCodeLength {
		return fmt.Errorf("tuple %v sums to %d; codes have at most %d bits, so shorten it", t, t.Sum(), maxCodeLength)
	}
	return nil
}

// Sum is the length of the longest code that t can decode.
func (t Tuple) Sum() int {
	sum := 0
	for _, bits := range t {
		sum += bits
	}
	return sum
}

// Max is the widest lookup, or 0 for an empty tuple.
func (t Tuple) Max() int {
	if len(t) == 0 {
		return 0
	}
	return slices.Max(t)
}

// Lookups is the number of lookups that a code of the given length takes.
func (t Tuple) Lookups(length int) int {
	for stage, bits := range t {
		if length -= bits; length <= 0 {
			return stage + 1
		}
	}
	return len(t)
}

// String writes t as "6,6,4".
func (t Tuple) String() string {
	fields := make([]string, len(t))
	for i, bits := range t {
		fields[i] = strconv.Itoa(bits)
	}
	return strings.Join(fields, ",")
}
