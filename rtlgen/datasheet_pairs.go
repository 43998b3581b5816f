package rtlgen

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
)

func (v configView) HasPairs() bool { return v.Arch == design.Pair }

func (configView) PairWords() int { return pairs.Pages << pairs.IndexBits }

func (configView) PairWordBits() int { return pairs.WordBits }

func (configView) PairClocks(pages int) int { return pairs.BuildClocks(pages) }

// withPairs gives the memories that hold coefficients, and with pairs a second set for the leads and the table itself.
func (v configView) withPairs(coefficients ...memory) []memory {
	if !v.HasPairs() {
		return coefficients
	}
	all := []memory{{"Table of pairs", 1, v.PairWords(), v.PairWordBits()}}
	for _, m := range coefficients {
		m.Count *= 2
		all = append(all, m)
	}
	return all
}
