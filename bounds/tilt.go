package bounds

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/tablegen"
)

// A Tilt says which way the leaves of a code's tree get deeper.
type Tilt uint8

// The tilts.
const (
	Neither  Tilt = iota
	Rightist      // depths never fall from left to right, as in every canonical code
	Leftist       // depths never rise
	Both          // all leaves are at one depth
)

// String gives "neither", "rightist", "leftist" or "both".
func (t Tilt) String() string {
	if t > Both {
		return fmt.Sprintf("Tilt(%d)", uint8(t))
	}
	return [...]string{"neither", "rightist", "leftist", "both"}[t]
}

// TiltOf finds the tilt of any code.
func TiltOf(code tablegen.Code) Tilt {
	byLength := func(a, b tablegen.Codeword) int { return cmp.Compare(a.Length, b.Length) }
	words, tilt := code.Words(), Neither
	if slices.IsSortedFunc(words, byLength) {
		tilt |= Rightist
	}
	if slices.Reverse(words); slices.IsSortedFunc(words, byLength) {
		tilt |= Leftist
	}
	return tilt
}

// WorstCovers reports whether Worst speaks for a code of this shape: whether
// it is canonical, as every JPEG code is, or the mirror image of one that is.
// Tilt is not enough, because gaps between code words can cost more tables.
func WorstCovers(code tablegen.Code) bool {
	words := code.Words()
	if isCanonical(words) {
		return true
	}
	slices.Reverse(words)
	for i := range words {
		words[i].Bits ^= 1<<words[i].Length - 1
	}
	return isCanonical(words)
}

func isCanonical(words []tablegen.Codeword) bool {
	next, length := uint64(0), 0
	for _, w := range words {
		if w.Length < length || uint64(w.Bits) != next<<(w.Length-length) {
			return false
		}
		next, length = uint64(w.Bits)+1, w.Length
	}
	return true
}
