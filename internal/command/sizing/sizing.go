// Package sizing applies package bounds to JPEG: the worst case of a whole RAM,
// real tables beside it, and a file that reaches it.
package sizing

import (
	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/tablegen"
)

const jpegCodeBits = 16

// A Question is what to bound.
type Question struct {
	Arch      design.Arch    `json:"arch"`
	Tuple     tablegen.Tuple `json:"tuple"`
	Symbols   int            `json:"symbols"`
	Precision int            `json:"precision"`
}

// ACSymbols is the size of the AC alphabet (T.81 F.1.2, F.1.5).
func ACSymbols(precision int) int { return 16*(precision+2) + 2 }

// DCSymbols is the most symbols of the DC tables that go with the AC tables asked about.
func (q Question) DCSymbols() int { return min(q.Symbols, q.Precision+4) }

// Exact is the worst case of each class, in words.
type Exact struct {
	Full    *int `json:"full"` // nil for one symbol, which makes no full code
	Encoder int  `json:"encoder"`
	Any     int  `json:"any"`
}

// An Answer is every bound for a question.
type Answer struct {
	Question
	Theorem    int `json:"theorem"`
	Links      int `json:"theorem_links"`
	Duplicates int `json:"theorem_duplicates"`
	// TheoremFails says why, if a full code needs more words than the theorem allows.
	TheoremFails string `json:"theorem_fails,omitempty"`
	Exact
	RAM      Exact    `json:"ram_words"`              // two AC and two DC tables
	PairBits int      `json:"pair_ram_bits,omitzero"` // beside those words
	Paper    *Printed `json:"paper,omitempty"`        // if the paper has this case
	Timing   *Timing  `json:"timing,omitempty"`       // if the tuple is one for JPEG
}

// Timing is the slowest block.
type Timing struct {
	LookupClocks int     `json:"lookup_clocks"`
	InputClocks  int     `json:"input_clocks"`
	BlockClocks  int     `json:"block_clocks"`
	Ratio        float64 `json:"clocks_per_coefficient"`
}

// Answer works out the bounds.
func (q Question) Answer() (*Answer, error) {
	a := &Answer{Question: q, PairBits: q.Arch.PairBits()}
	var err error
	if a.Exact, err = q.exact(q.Symbols); err != nil {
		return nil, err
	}
	parts, err := bounds.Theorem(q.Tuple, q.Symbols)
	if err != nil {
		return nil, err
	}
	a.Theorem, a.Links, a.Duplicates = parts.Words(), parts.Links, parts.Duplicates
	if a.Full != nil && a.Theorem < *a.Full {
		if a.TheoremFails, err = q.whyTheoremFails(); err != nil {
			return nil, err
		}
	}
	a.RAM, err = byClass(q.Symbols, func(class bounds.Class) (int, error) {
		return bounds.RAMWords(q.Arch.Style(), q.Tuple, class, []int{q.DCSymbols(), q.Symbols, q.DCSymbols(), q.Symbols})
	})
	if err != nil {
		return nil, err
	}
	if q.Tuple.Sum() == jpegCodeBits {
		timing, err := bounds.WorstTiming(q.Arch.Style(), q.Tuple, q.Precision)
		if err != nil {
			return nil, err
		}
		a.Timing = &Timing{timing.LookupClocks, timing.InputClocks, timing.Clocks, timing.Ratio()}
	}
	a.Paper, err = q.printed()
	return a, err
}

// whyTheoremFails asks the worst full code.
func (q Question) whyTheoremFails() (string, error) {
	witness, err := bounds.Worst(q.Tuple, q.Symbols, bounds.Full)
	if err != nil {
		return "", err
	}
	code, err := tablegen.Canonical(witness.Counts, nil)
	if err != nil {
		return "", err
	}
	_, whyNot := bounds.TheoremApplies(code, q.Tuple)
	return whyNot, nil
}

func (q Question) exact(symbols int) (Exact, error) {
	return byClass(symbols, func(class bounds.Class) (int, error) {
		witness, err := bounds.Worst(q.Tuple, symbols, class)
		return witness.Words, err
	})
}

func byClass(symbols int, words func(bounds.Class) (int, error)) (e Exact, err error) {
	if e.Any, err = words(bounds.Any); err != nil {
		return e, err
	}
	if e.Encoder, err = words(bounds.Encoder); err != nil || symbols == 1 {
		return e, err
	}
	full, err := words(bounds.Full)
	e.Full = &full
	return e, err
}
