// Package bounds sizes the decoder for the worst case: the paper's lemmas and
// theorem, the exact largest tables of a class of codes, and the slowest block.
package bounds

import (
	"fmt"

	"github.com/tilthuff/tilthuff/tablegen"
)

// A Class says how much code space a code may leave unused. The worst case of
// each class covers the classes before it too.
type Class uint8

// The classes, narrowest first.
const (
	Full    Class = iota // none
	Encoder              // that of one longest code, as T.81 Annex K.2 leaves
	Any                  // any amount
)

// String gives "full", "encoder" or "any".
func (c Class) String() string {
	switch c {
	case Full:
		return "full"
	case Encoder:
		return "encoder"
	case Any:
		return "any"
	}
	return fmt.Sprintf("Class(%d)", uint8(c))
}

// ClassOf is the narrowest class that holds the code. It looks at the lengths
// alone; see WorstCovers for the shape.
func ClassOf(code tablegen.Code) Class {
	words, longest := code.Words(), code.MaxLength()
	if len(words) == 0 {
		return Any
	}
	unused := uint64(1) << longest
	for _, w := range words {
		unused -= 1 << (longest - w.Length)
	}
	switch unused {
	case 0:
		return Full
	case 1:
		return Encoder
	}
	return Any
}
