// Package pairs has the limits of architecture pair, which hdl/common/pair_pkg.vhd explains.
package pairs

// The table of pairs has a page for each of two AC tables.
const (
	IndexBits = 10
	Pages     = 2
	WordBits  = 16
)

// What a pair may be
const (
	LongestRun      = 3  // of either symbol
	LargestLeadSize = 4  // the first symbol's raw bits
	LargestSize     = 7  // the second's
	LongestStep     = 15 // all the bits of both
	FirstUnpaired   = 56 // from this zig-zag index on, symbols come singly
)

// TableBits is the size of the table of pairs, whatever the tuple and the codes.
const TableBits = Pages << IndexBits * WordBits

// LeadBits widen each word of the output buffer.
const LeadBits = 11

// BuildClocks is how long the core takes to fill so many pages.
func BuildClocks(pages int) int { return 2 * (pages<<IndexBits + 2) }

// A Symbol is an AC symbol with the length of its code. EOB has a run of 0.
type Symbol struct{ CodeLength, Run, Size int }

// Step is its bits in the stream.
func (s Symbol) Step() int { return s.CodeLength + s.Size }

// Fit tells whether two symbols make a pair, if the first lookup finds both codes.
func Fit(lead, second Symbol) bool {
	return lead.Run <= LongestRun && lead.Size >= 1 && lead.Size <= LargestLeadSize && second.Run <= LongestRun && second.Size <= LargestSize &&
		lead.Step()+second.CodeLength <= IndexBits && lead.Step()+second.Step() <= LongestStep
}
