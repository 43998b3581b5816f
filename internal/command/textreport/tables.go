package textreport

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/tableview"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// sizes prints a line for each table, and words, the RAM that they take together.
func sizes(w io.Writer, tables []tableview.Table, words int) {
	out := columns(w)
	fmt.Fprintln(out, "table\tsymbols\tlongest\twords\tunreduced\t  partial tables by stage (count x words)")
	reduced, unreduced := 0, 0
	for _, t := range tables {
		fmt.Fprintf(out, "%s\t%d\t%d\t%s\t%s\t  %s\n", t.Name(), len(t.Reduced.Code.Words()), t.Reduced.Code.MaxLength(),
			result.Number(t.Reduced.Words()), result.Number(t.Reduced.UnreducedWords()), partialSizes(t.Reduced))
		reduced += t.Reduced.Words()
		unreduced += t.Reduced.UnreducedWords()
	}
	if words > reduced {
		fmt.Fprintf(out, "padding\t\t\t%s\t\t\n", result.Number(words-reduced))
	}
	fmt.Fprintf(out, "total\t\t\t%s\t%s\t\n", result.Number(words), result.Number(unreduced))
	out.Flush()
}

func partialSizes(t *tablegen.Tables) string {
	counts := make([][17]int, len(t.Tuple)) // by stage and height
	for _, p := range t.Partials {
		counts[p.Stage][p.Height]++
	}
	var stages []string
	for _, stage := range counts {
		var sizes []string
		for height, n := range stage {
			if n > 0 {
				sizes = append(sizes, fmt.Sprintf("%dx%d", n, 1<<height))
			}
		}
		if sizes != nil {
			stages = append(stages, strings.Join(sizes, " "))
		}
	}
	return strings.Join(stages, " | ")
}

// wordLayout prints the fields of both kinds of word, from the top bit down. value
// names the field that the form gives a meaning.
func wordLayout(w io.Writer, l tablegen.Layout, ramWords int, value string) {
	type named struct {
		name string
		tablegen.Field
	}
	describe := func(fields ...named) string {
		slices.SortFunc(fields, func(a, b named) int { return cmp.Compare(b.Low, a.Low) })
		var parts []string
		for _, f := range fields {
			if f.Bits == 1 {
				parts = append(parts, fmt.Sprintf("[%d] %s", f.Low, f.name))
			} else if f.Bits > 1 {
				parts = append(parts, fmt.Sprintf("[%d:%d] %s", f.Low+f.Bits-1, f.Low, f.name))
			}
		}
		return strings.Join(parts, "  ")
	}
	fmt.Fprintf(w, "\nIn a RAM of %s words, a word has %d bits (%s in all):\n", result.Number(ramWords), l.WordBits, result.Number(ramWords*l.WordBits))
	field(w, "symbol word", "%s", describe(named{"0", l.Link}, named{"q", l.Q}, named{value, l.Value}, named{"size", l.Size},
		named{"assigned", l.Assigned}, named{"long", l.Long}, named{"step", l.Step}))
	field(w, "link word", "%s", describe(named{"1", l.Link}, named{"m", l.M}, named{"base/2", l.Base}, named{"pointer", l.Pointer}, named{"step", l.Step}))
}

// entries prints every word of a table, under the stream bits that select it.
func entries(w io.Writer, t tableview.Table) {
	if t.Image == nil {
		fmt.Fprintf(w, "\n%s is not in the RAM for the first scan, so its words have no address.\n", t.Name())
	}
	for i, p := range t.Reduced.Partials {
		after := "root"
		if p.Depth > 0 {
			after = fmt.Sprintf("after %0*b", p.Depth, p.Prefix)
		}
		var text strings.Builder
		fmt.Fprintf(&text, "\n%s, partial table %d: %s, %d words, m = %d\n", t.Name(), i, after, len(p.Entries), t.Reduced.Tuple[p.Stage]-p.Height)
		for index, entry := range p.Entries {
			place := ""
			if t.Image != nil {
				address, word := t.Packed(i, index)
				place = fmt.Sprintf("at %*d: %s  ", len(fmt.Sprint(len(t.Image.Words)-1)), address, word)
			}
			fmt.Fprintf(&text, "  %0*b  %s%s\n", p.Height, index, place, describeEntry(t, p, entry))
		}
		io.WriteString(w, text.String())
	}
}

func describeEntry(t tableview.Table, p tablegen.Partial, entry tablegen.Entry) string {
	switch entry.Kind {
	case tablegen.Link:
		return fmt.Sprintf("link to %d", entry.Next)
	case tablegen.Unassigned:
		return "unassigned"
	}
	symbol := entry.Code.Symbol
	meaning := describeAC(symbol)
	switch {
	case t.Table == nil:
		e := t.Book[symbol]
		meaning = fmt.Sprintf("symbol %d, %d raw bits, then table %d", e.Symbol, e.RawBits, e.Next)
	case t.Class == jpeg.DC:
		meaning = fmt.Sprintf("size %d", symbol)
	}
	return fmt.Sprintf("%-14s  q %-2d  code %v", meaning, entry.Code.Length-p.Depth, entry.Code)
}

func describeAC(symbol int) string {
	switch {
	case symbol == 0xF0:
		return "ZRL"
	case symbol&15 == 0:
		return "EOB"
	}
	return fmt.Sprintf("run %d size %d", symbol>>4, symbol&15)
}

// Tables prints the sizes and the word layout, and every word if withEntries is set.
func Tables(w io.Writer, v *tableview.View, withEntries bool) {
	fmt.Fprintf(w, "%s: %s, tuple %v\n", v.Name, v.Arch, v.Layout.Tuple)
	sizes(w, v.Tables, v.Words)
	wordLayout(w, v.Layout, v.RAMWords, v.ValueName)
	if v.Arch == design.Pair {
		pairCounts(w, v)
	}
	if withEntries {
		for _, table := range v.Tables {
			entries(w, table)
			if list, has := v.Pairs(table); has {
				pairEntries(w, table, list)
			}
		}
	}
}
