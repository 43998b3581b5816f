package result

import (
	"fmt"
	"math"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/explore"
	"github.com/tilthuff/tilthuff/internal/command/video"
)

// A Sweep is one exploration. Its sentences and cells serve the web page too.
type Sweep struct {
	Options explore.Options
	*explore.Result
	Failed int // frames left out
}

// Scope says what was swept.
func (s *Sweep) Scope() string {
	text := fmt.Sprintf("%s, %s", Count(s.Images, "frame"), Count(s.Symbols, "symbol"))
	if s.Failed > 0 {
		text += fmt.Sprintf(" (%s failed and left out)", Number(s.Failed))
	}
	return fmt.Sprintf("%s; architecture %s; %s of up to %s screened, %d confirmed clock by clock", text, s.Options.Base.WithDefaults().Arch,
		Count(len(s.Screened), "tuple"), Count(s.Options.MaxStages, "stage"), len(s.Front)+len(s.Rejected))
}

// Verdict is the finding in one sentence.
func (s *Sweep) Verdict() string {
	p := s.Recommended
	if p == nil {
		return "No design meets the limits: " + s.Problem + "."
	}
	reason := "the fastest of those with the fewest iCE40 block RAMs"
	if s.Options.Goal == explore.MostSpeed {
		reason = "the fastest that meets the limits"
	}
	return fmt.Sprintf("Recommended: tuple %v with a buffer of %d, %s.", p.Design.Tuple, p.Design.Buffer, reason)
}

// Table is the front: the headings, and then a row for each design.
func (s *Sweep) Table() [][]string {
	rows := [][]string{{"tuple", "words x bits", "RAM bits", "clocks/symbol", "slowest", "buffer", "iCE40", "ECP5", "Xilinx", "encoder", "any"}}
	if s.Options.Video != nil {
		rows[0] = append(rows[0], "MHz")
	}
	for _, p := range s.Front {
		table, queue, buffer := p.Memories()
		blocks := func(f explore.Family) string {
			text := fmt.Sprintf("%d+%d+%d", table.Blocks(f), queue.Blocks(f), buffer.Blocks(f))
			if pairs := p.PairRAM().Blocks(f); pairs != 0 {
				text += fmt.Sprint("+", pairs)
			}
			return text
		}
		row := []string{p.Design.Tuple.String(), fmt.Sprintf("%s x %d", Number(p.RAM.Words), p.RAM.WordBits), Number(p.RAM.Bits()),
			fmt.Sprintf("%.4f", p.ClocksPerSymbol), fmt.Sprintf("%.4f", p.PerImage.Max), fmt.Sprint(p.Design.Buffer),
			blocks(explore.ICE40), blocks(explore.ECP5), blocks(explore.Xilinx), worstCase(p.EncoderRAM), worstCase(p.AnyRAM)}
		if s.Options.Video != nil {
			row = append(row, Megahertz(p.ClockHz))
		}
		rows = append(rows, row)
	}
	return rows
}

func worstCase(ram explore.RAM) string {
	if ram.Words == 0 {
		return "too large"
	}
	return Number(ram.Bits())
}

// Notes go with Table.
func (s *Sweep) Notes() []Note {
	memories := "table + input queue + output buffer"
	if s.Options.Base.Arch == design.Pair {
		memories += " + table of pairs"
	}
	notes := []Note{
		{"RAM bits", "the table RAM, " + s.sizedFor()},
		{"encoder, any", "its bits in the worst case of any T.81 K.2 encoder, and of any file"},
		{"clocks/symbol", "the core's own pace over all frames; slowest is that of the slowest frame"},
		{"buffer", "the smallest with which no frame underflows at one coefficient a clock"},
		{"block RAMs", memories + ", in blocks of 4 Kbit (iCE40) or 18 Kbit"},
	}
	if v := s.Options.Video; v != nil {
		sink := "symbol"
		if s.Options.Base.Expander {
			sink = "coefficient"
		}
		notes = append(notes, Note{"MHz", fmt.Sprintf("for %v at the slowest frame's pace, if the next stage takes a %s a clock", video.Format(*v), sink)})
	}
	if s.Omitted > 0 {
		notes = append(notes, Note{"left out", fmt.Sprintf("%s of the screened front, each within %.1f%% in RAM bits and %.1f%% in clocks of a confirmed one; see --designs",
			Count(s.Omitted, "tuple"), math.Ceil(s.Gap*1000)/10, math.Ceil(s.Gap*250)/10)})
	}
	return notes
}

func (s *Sweep) sizedFor() string {
	switch base := s.Options.Base; {
	case base.RAMClass != "":
		return fmt.Sprintf("sized for the worst case of class %s", base.RAMClass)
	case base.RAMWords != 0:
		return "of the size given"
	}
	return "sized for these frames and the standard tables only; see --ram-words"
}

// Advice is what else to know of the recommended design.
func (s *Sweep) Advice() []Note {
	p := s.Recommended
	if p == nil {
		return nil
	}
	notes := []Note{
		{"hardest frame", fmt.Sprintf("%s; other images may need a deeper buffer", p.Hardest)},
		{"clocks/symbol", fmt.Sprintf("%.4f to %.4f a frame; mean %.4f, standard deviation %.4f", p.PerImage.Min, p.PerImage.Max, p.PerImage.Mean, p.PerImage.StdDev)},
	}
	if s.Options.Video != nil && !p.Design.Expander {
		text := fmt.Sprintf("%s MHz; a next stage that takes one coefficient a clock needs %s MHz", Megahertz(p.ClockHz), Megahertz(p.CoefficientClockHz))
		if limit := s.Options.Limits.ClockHz; limit > 0 && p.CoefficientClockHz > limit {
			text += ", which is over the limit"
		}
		notes = append(notes, Note{"clock", text})
	}
	return notes
}

// HCL is the design file of the recommendation.
func (s *Sweep) HCL() string {
	p := s.Recommended
	text := fmt.Sprintf("# Recommended by hwsim explore: no underflow in %s, at %.4f clocks a symbol.\n", Count(s.Images, "frame"), p.ClocksPerSymbol)
	if p.Design.RAMClass == "" && p.Design.Tables != design.Fixed && p.RAM.Words < p.AnyRAM.Words {
		text += fmt.Sprintf("# Other files may have larger tables: ram_words = \"any\" takes %d words.\n", p.AnyRAM.Words)
	}
	return text + string(p.Design.HCL())
}
