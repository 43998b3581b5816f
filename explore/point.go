package explore

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
)

// A Point is one design, as the clock-exact model found it on every image.
type Point struct {
	// Design has every capacity set. Its Buffer is the smallest with which no
	// image underflows, or 0 if not even design.MaxBuffer is enough.
	Design  design.Design
	Hardest string // the first image that needs that buffer

	RAM                RAM // the design's table RAM
	EncoderRAM, AnyRAM RAM // the worst cases; no words if a design cannot have so many
	TableWords         int // of the scan with the largest tables

	// ClocksPerSymbol is the clocks of all images over their symbols, with a symbol sink.
	ClocksPerSymbol float64
	PerImage        Spread
	// ClockHz is what Options.Video needs at the slowest image's pace: with a
	// symbol sink, or a coefficient sink if the design has the expander.
	ClockHz float64
	// CoefficientClockHz is the same with a coefficient sink. It is known for
	// the recommended design, and for all that have the expander.
	CoefficientClockHz float64

	Rejection string // why it is not on the front

	needs map[int]int // images by their smallest buffer, with Options.Grid
}

// Late counts the images that underflow with a buffer of that depth. It needs Options.Grid.
func (p *Point) Late(depth int) (images int) {
	for need, count := range p.needs {
		if need > depth {
			images += count
		}
	}
	return images
}

// Memories are the three RAMs of the core, as they are built: the first may be deeper than RAM.
func (p *Point) Memories() (table, queue, buffer RAM) {
	return p.RAM.built(p.Design.Arch), RAM{1 << design.QueueBits, 16}, bufferRAM(p.Design.Arch, p.Design.Buffer)
}

// PairRAM is a fourth, the table of pairs. It has no words except in design.Pair.
func (p *Point) PairRAM() RAM { return RAM{p.Design.Arch.PairBits() / pairs.WordBits, pairs.WordBits} }

// A Spread describes the clocks per symbol of single images, each rounded to 0.0001.
type Spread struct {
	Mean, StdDev, Min, Median, Max float64
}

// A sample counts values in steps of 0.0001, so that a long stream takes little memory.
type sample map[float64]float64

func (s sample) add(value float64) { s[math.Round(value*1e4)/1e4]++ }

func (s sample) spread() Spread {
	values := slices.Sorted(maps.Keys(s))
	weights := make([]float64, len(values))
	for i, value := range values {
		weights[i] = s[value]
	}
	spread := Spread{Min: values[0], Median: stat.Quantile(0.5, stat.Empirical, values, weights), Max: values[len(values)-1]}
	if spread.Mean = values[0]; len(values) > 1 {
		spread.Mean, spread.StdDev = stat.MeanStdDev(values, weights)
	}
	return spread
}
