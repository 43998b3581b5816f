package textreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

// Core prints the full account of a frame.
func Core(w io.Writer, name string, r *result.Core) {
	c, f, counts, stalls := r.Circuit, r.Frame, r.Result, r.Result.Stalls
	fmt.Fprintf(w, "%s: %dx%d, %d-bit, %s\n%s\n", name, f.Width, f.Height, f.Precision, result.Count(len(f.Components), "component"), r.Verdict())
	field(w, "design", "%s, tuple %v, buffer %d", c.Arch, c.Tuple, c.Buffer)
	field(w, "symbols", "%s", result.Number(counts.Symbols))
	field(w, "lookups", "%s (%.3f a symbol)", result.Number(counts.Lookups), r.PerSymbol(counts.Lookups))
	field(w, "clocks", "%s, and %s to set up", result.Number(counts.Clocks), result.Number(counts.SetupClocks))
	field(w, "stalls", "%s output, %s input, %s window, %s restart, %s drain",
		result.Number(stalls.Output), result.Number(stalls.Input), result.Number(stalls.Window), result.Number(stalls.Restart), result.Number(stalls.Drain))
	if c.Arch == design.Pair {
		field(w, "pairs", "%s further stalls to build them, in a RAM of %s bits", result.Number(stalls.Pairs), result.Number(c.Arch.PairBits()))
	}
	if first := counts.FirstUnderflow; first != nil {
		field(w, "underflows", "%s, costing %s; first at clock %d (scan %d, MCU %d, block %d, index %d)",
			result.Number(counts.Underflows), result.Count(counts.Starved, "clock"), first.Clock, first.Scan, first.MCU, first.Block, first.Index)
	} else if r.Sink == sim.CoefficientSink {
		field(w, "underflows", "0")
	}
	if r.Searched {
		field(w, "smallest buffer", "%s", bufferText(r.MinBuffer))
	}
	field(w, "table words", "%s", result.Number(counts.TableWords))
	field(w, "capacities", "%s words of %d bits, %d %s tables, %d-bit samples", result.Number(c.RAMWords), c.Layout.WordBits, c.TableCount, c.Tables, c.Precision)
	if r.Video != nil {
		field(w, "clock", "%s MHz for %v", result.Megahertz(r.ClockHz()), r.Video)
	}
}

func bufferText(depth int) string {
	if depth == 0 {
		return fmt.Sprintf("over %d", design.MaxBuffer)
	}
	return fmt.Sprint(depth)
}
