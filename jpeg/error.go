package jpeg

import "fmt"

// Cause classifies an [Error].
type Cause int

// The causes of an [Error].
const (
	Unsupported    Cause = iota // not a JPEG, or a kind that is not handled
	Malformed                   // a header breaks the standard
	UnassignedCode              // bits that are no code of the table, or a size beyond the precision
	RunPastEnd                  // a run of zeros past coefficient 63
	WrongRestart                // an RST marker out of sequence
	EndedEarly                  // the data stops before the last block
)

// String names the cause as messages do.
func (c Cause) String() string {
	return name(int(c), "unsupported input", "malformed header", "unassigned Huffman code",
		"run past coefficient 63", "wrong restart marker", "data ends early")
}

// Error reports damaged or unsupported input.
type Error struct {
	Offset int64 // in the file
	MCU    int   // within its scan, from 0; -1 if none
	Cause  Cause
	Detail string // what was found, and what to do about it
}

// Error says what the file is, or where and how it is damaged.
func (e *Error) Error() string {
	switch {
	case e.Cause == Unsupported:
		return e.Detail
	case e.MCU < 0:
		return fmt.Sprintf("%v at byte %d: %s", e.Cause, e.Offset, e.Detail)
	}
	return fmt.Sprintf("%v at byte %d, MCU %d: %s", e.Cause, e.Offset, e.MCU, e.Detail)
}

const (
	fixDamaged = "; the file is damaged, so get a fresh copy"
	fixCut     = "; the file is cut short or damaged, so get a complete copy"
	fixConvert = "; convert it to a baseline JPEG first"
)

func newError(cause Cause, offset int64, format string, args ...any) *Error {
	return &Error{Offset: offset, MCU: -1, Cause: cause, Detail: fmt.Sprintf(format, args...)}
}
