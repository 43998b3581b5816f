package textreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/sizing"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
)

// Bounds prints the theorem, the exact worst cases and the timing.
func Bounds(w io.Writer, a *sizing.Answer) {
	fmt.Fprintf(w, "Words for one code of at most %s, tuple %v:\n", result.Count(a.Symbols, "symbol"), a.Tuple)
	field(w, "theorem", "%s = %s + %s + %s; for full trees only, which no legal JPEG has",
		result.Number(a.Theorem), result.Count(a.Symbols, "symbol"), result.Count(a.Links, "link"), result.Count(a.Duplicates, "duplicate"))
	if p := a.Paper; p != nil {
		field(w, "paper's Table 1", "prints %d for tuple %v, where its formula gives %d", p.Printed, p.Tuple, p.Formula)
	}
	field(w, "full", "%s, exact: no unused code space", optional(a.Full))
	field(w, "encoder", "%s, exact: one longest code unused, as T.81 K.2 builds", result.Number(a.Encoder))
	field(w, "any", "%s, exact: every code", result.Number(a.Any))
	if a.TheoremFails != "" {
		field(w, "warning", "the theorem is below the exact worst case even of full codes: %s", a.TheoremFails)
	}

	fmt.Fprintf(w, "\nRAM words in architecture %s, for 2 AC tables of %s and 2 DC tables of %d:\n", a.Arch, result.Count(a.Symbols, "symbol"), a.DCSymbols())
	field(w, "encoder", "%s", result.Number(a.RAM.Encoder))
	field(w, "any", "%s", result.Number(a.RAM.Any))
	if a.PairBits != 0 {
		field(w, "pairs", "%s in a RAM of their own, whatever the codes: %s bits", result.Number(a.PairBits/pairs.WordBits), result.Number(a.PairBits))
	}

	if t := a.Timing; t != nil {
		fmt.Fprintf(w, "\nThe slowest block of %d-bit samples:\n", a.Precision)
		field(w, "clocks", "at most %d (lookup loop %d, input port %d)", t.BlockClocks, t.LookupClocks, t.InputClocks)
		field(w, "clock ratio", "%g clocks a coefficient keep up with every stream, restart markers and fill bytes aside", t.Ratio)
		if a.PairBits != 0 {
			field(w, "pairs", "none is counted on; building them takes up to %s clocks a scan", result.Number(pairs.BuildClocks(pairs.Pages)))
		}
	}
}

// Comparisons prints the tables of one file beside their bounds.
func Comparisons(w io.Writer, name string, tables []sizing.Comparison) {
	fmt.Fprintf(w, "\n%s, each table beside the bounds for its own symbols:\n", name)
	out := columns(w)
	fmt.Fprintln(out, "table\tsymbols\tclass\twords\ttheorem\tfull\tencoder\tany\t")
	for _, t := range tables {
		remark := ""
		if !t.Applies {
			remark = "  the theorem does not apply: " + t.WhyNot
		}
		fmt.Fprintf(out, "%s %d\t%d\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", t.Class, t.ID, t.Symbols, t.CodeClass,
			result.Number(t.Words), result.Number(t.Theorem), optional(t.Full), result.Number(t.Encoder), result.Number(t.Any), remark)
	}
	out.Flush()
}

func optional(words *int) string {
	if words == nil {
		return "none"
	}
	return result.Number(*words)
}
