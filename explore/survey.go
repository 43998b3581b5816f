package explore

import (
	"context"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A histogram counts symbols by code length and size.
type histogram [codeBits + 1][16]int64

// A survey is what screening keeps of the images. Only leftOut grows with their number.
type survey struct {
	tuples  []tablegen.Tuple
	words   []int     // by tuple: the most that any scan's tables take
	clockHz []float64 // by tuple: the least that the slowest image can need

	images                int
	leftOut               map[int]bool
	symbols, bytes        int64
	counts                histogram
	pairs                 pairCounts
	bursts                bursts
	precision, tableCount int

	rom        *design.Circuit // with fixed tables: that of the first image
	romFrame   *jpeg.Frame     // and that image
	lastTables []*jpeg.Table
	lastWords  []int
}

// hold makes room for some tables, and returns the words that they take by tuple.
func (v *survey) hold(tables []*jpeg.Table, style tablegen.Style) []int {
	if !slices.EqualFunc(tables, v.lastTables, func(a, b *jpeg.Table) bool { return a.Counts == b.Counts }) {
		v.lastTables, v.lastWords = tables, wordsOf(tables, style, v.tuples)
		for i, words := range v.lastWords {
			v.words[i] = max(v.words[i], words)
		}
	}
	return v.lastWords
}

// screen is the first pass.
func (s *sweep) screen(ctx context.Context) error {
	all, err := tuples(s.Base.Arch, s.MaxStages)
	if err != nil {
		return err
	}
	v := &survey{tuples: all, words: make([]int, len(all)), clockHz: make([]float64, len(all)), leftOut: map[int]bool{}}
	s.survey = v
	advance := s.begin("screening", 0)
	for image := range s.images {
		frame, err := image.load()
		if err == nil {
			err = s.admit(frame)
			advance(len(frame.Data))
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			v.leftOut[v.images+len(v.leftOut)] = true
		}
		if image.Checked != nil {
			image.Checked(err)
		}
	}
	if v.images == 0 {
		return ErrNoImages
	}
	return nil
}

// admit adds a frame to the survey, or leaves the survey as it was.
func (s *sweep) admit(frame *jpeg.Frame) (err error) {
	v := s.survey
	circuit := v.rom
	if circuit == nil {
		roomy := s.Base
		roomy.RAMWords, roomy.RAMClass = 0, ""
		if circuit, err = roomy.Build(frame); err != nil {
			return err
		}
	}
	var counts histogram
	var paired pairCounts
	var sets [][]*jpeg.Table
	found := slices.Clone(v.bursts)
	for i := range frame.Scans {
		setup, err := circuit.Setup(frame, &frame.Scans[i])
		if err != nil {
			return err
		}
		sets = append(sets, setup.Tables)
		finder, pairer := newBurstFinder(&found), pairFinder{found: &paired}
		err = frame.Symbols(&frame.Scans[i], func(symbol jpeg.Symbol) {
			counts[symbol.CodeLength][symbol.Size]++
			if finder.add(symbol); s.Base.Arch == design.Pair {
				pairer.add(symbol)
			}
		})
		if err != nil {
			return err
		}
		finder.flush()
	}

	if circuit.Tables == design.Fixed && v.rom == nil {
		v.rom, v.romFrame = circuit, frame
	}
	v.images, v.bytes, v.bursts = v.images+1, v.bytes+int64(len(frame.Data)), found
	v.precision, v.tableCount = max(v.precision, circuit.Precision), max(v.tableCount, circuit.TableCount)
	setupClocks := make([]int, len(v.tuples))
	for _, set := range sets {
		for i, words := range v.hold(set, s.Base.Arch.Style()) {
			if circuit.Tables == design.Writable {
				setupClocks[i] += words
			}
		}
	}
	for length := range counts {
		for size, n := range counts[length] {
			v.counts[length][size] += n
			v.symbols += n
		}
	}
	for root, n := range paired {
		v.pairs[root] += n
	}
	if video := s.Video; video != nil {
		scale := float64(video.Width) * float64(video.Height) / (float64(frame.Width) * float64(frame.Height))
		for i, tuple := range v.tuples {
			clocks := scale*float64(costsOf(s.Base.Arch, tuple).total(&counts)-paired.saved(s.Base.Arch, tuple)) + float64(setupClocks[i])
			v.clockHz[i] = max(v.clockHz[i], clocks*video.FPS)
		}
	}
	return nil
}

// costs are the clocks that the lookup loop spends on a symbol, by code length
// and size. They leave out every stall that depends on other symbols, so they
// never exceed what the model finds.
type costs [codeBits + 1][16]uint8

func costsOf(arch design.Arch, tuple tablegen.Tuple) *costs {
	c, length := new(costs), 0
	for stage, width := range tuple {
		for q := 1; q <= width; q++ {
			length++
			for size := range c[length] {
				c[length][size] = uint8(stage + 1)
				if arch.Style() == tablegen.Aligned && q+size > tablegen.MaxStep {
					c[length][size]++
				}
			}
		}
	}
	return c
}

func (c *costs) total(counts *histogram) (clocks int64) {
	for length := range counts {
		for size, n := range counts[length] {
			clocks += n * int64(c[length][size])
		}
	}
	return clocks
}
