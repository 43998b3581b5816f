package textreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/tableview"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
)

// pairCounts prints how much of its page each AC table fills.
func pairCounts(w io.Writer, v *tableview.View) {
	const page = 1 << pairs.IndexBits
	fmt.Fprintf(w, "\nThe table of pairs is a further RAM, with %d pages of %s words of %d bits (%s bits in all):\n",
		pairs.Pages, result.Number(page), pairs.WordBits, result.Number(pairs.TableBits))
	for _, t := range v.Tables {
		if list, has := v.Pairs(t); has {
			field(w, t.Name(), "%s of %s indices are pairs (%.1f%%)", result.Number(len(list)), result.Number(page), 100*float64(len(list))/page)
		}
	}
}

// pairEntries prints the word of every pair, under the stream bits that select it.
func pairEntries(w io.Writer, t tableview.Table, list []pairs.Pair) {
	fmt.Fprintf(w, "\n%s, pairs: %s\n", t.Name(), result.Count(len(list), "word"))
	for _, p := range list {
		fmt.Fprintf(w, "  %0*b  %04x  run %d value %3d, then %-12s  codes %v and %v\n",
			pairs.IndexBits, p.Index, p.Word(), p.Lead.Symbol>>4, p.Value(), describeAC(p.Second.Symbol), p.Lead, p.Second)
	}
}
