package explore

import (
	"context"
	"errors"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func examples(names ...string) (frames []*jpeg.Frame, images iter.Seq[Image]) {
	var list []Image
	for _, name := range names {
		frame := must(jpeg.Parse(must(os.ReadFile("../examples/" + name))))
		frames, list = append(frames, frame), append(list, Image{Name: name, Load: func() (*jpeg.Frame, error) { return frame, nil }})
	}
	return frames, slices.Values(list)
}

// measure is the plain way to a point's figures, with every frame run by itself.
func measure(ctx context.Context, d design.Design, frames []*jpeg.Frame) (clocksPerSymbol float64, buffers []int, words int) {
	var clocks, symbols int64
	for _, frame := range frames {
		circuit := must(d.Build(frame))
		result := must(sim.Run(ctx, circuit, frame, sim.Options{Sink: sim.SymbolSink}))
		clocks, symbols, words = clocks+result.Clocks, symbols+result.Symbols, max(words, result.TableWords)
		buffers = append(buffers, must(sim.MinBuffer(ctx, circuit, frame, nil)))
	}
	return float64(clocks) / float64(symbols), buffers, words
}

func TestFrontIsWhatTheModelFinds(t *testing.T) {
	frames, images := examples("block.jpg", "landscape.jpg", "detail_q95.jpg")
	for _, options := range []Options{{Designs: 5}, {Designs: 5, Grid: true, Base: design.Design{Arch: design.Fast}}, {Designs: 8, Base: design.Design{Arch: design.Pair}}} {
		result := must(Sweep(t.Context(), images, options))
		if len(result.Front) < 4 || !slices.Contains(result.Front, result.Recommended) {
			t.Fatalf("front of %d, recommending %v", len(result.Front), result.Recommended)
		}
		for i, p := range result.Front {
			speed, buffers, words := measure(t.Context(), p.Design, frames)
			if p.ClocksPerSymbol != speed || p.Design.Buffer != slices.Max(buffers) || p.TableWords != words {
				t.Errorf("%+v: want %g clocks a symbol, buffers %v, %d words", p, speed, buffers, words)
			}
			// As vhdlgen does without a file. The landscape has the standard tables, so no word is spare.
			circuit := must(must(design.Parse("", p.Design.HCL())).Build(nil))
			if p.RAM != (RAM{words, circuit.Layout.WordBits}) || circuit.RAMWords != words {
				t.Errorf("%v: RAM %v, want %d words of %d bits", p.Design.Tuple, p.RAM, words, circuit.Layout.WordBits)
			}
			if late := slices.DeleteFunc(buffers, func(need int) bool { return need <= 4 }); options.Grid && p.Late(4) != len(late) {
				t.Errorf("%v: %d late with a buffer of 4, want %d", p.Design.Tuple, p.Late(4), len(late))
			}
			for _, smaller := range result.Front[:i] {
				if smaller.RAM.Bits() > p.RAM.Bits() || smaller.ClocksPerSymbol <= p.ClocksPerSymbol && smaller.Design.Buffer <= p.Design.Buffer {
					t.Errorf("%v should not follow %v", p.Design.Tuple, smaller.Design.Tuple)
				}
			}
		}
	}
}

func TestScreeningLosesNothingToBruteForce(t *testing.T) {
	frames, images := examples("detail_q95.jpg")
	result := must(Sweep(t.Context(), images, Options{MaxStages: 3, Designs: 1000, Limits: Limits{RAMBits: 30000}}))
	if result.Omitted != 0 {
		t.Errorf("%d tuples were omitted", result.Omitted)
	}
	for _, e := range result.Screened {
		if e.RAM.Bits() > 30000 {
			continue
		}
		speed, buffers, _ := measure(t.Context(), design.Design{Tuple: e.Tuple}, frames)
		if e.ClocksPerSymbol > speed {
			t.Errorf("%v: the estimate %g is above the model's %g", e.Tuple, e.ClocksPerSymbol, speed)
		}
		if buffers[0] != 0 && !slices.ContainsFunc(result.Front, func(p *Point) bool {
			return p.RAM.Bits() <= e.RAM.Bits() && p.ClocksPerSymbol <= speed && p.Design.Buffer <= buffers[0]
		}) {
			t.Errorf("%v belongs on the front: %d bits, %g clocks a symbol, buffer %d", e.Tuple, e.RAM.Bits(), speed, buffers[0])
		}
	}
}

func TestLimits(t *testing.T) {
	_, images := examples("detail_q95.jpg")
	video := &Video{1920, 1080, 60}
	sweep := func(limits Limits, goal Goal) *Result {
		return must(Sweep(t.Context(), images, Options{Designs: 3, Video: video, Limits: limits, Goal: goal}))
	}
	small, quick := sweep(Limits{RAMBits: 20000}, LeastMemory).Recommended, sweep(Limits{RAMBits: 20000}, MostSpeed).Recommended
	if quick.RAM.Bits() > 20000 || quick.ClockHz >= small.ClockHz || quick.RAM.Blocks(ICE40) <= small.RAM.Blocks(ICE40) {
		t.Fatalf("smallest %+v, quickest %+v", small, quick)
	}
	// A limit that is just met is met; one that is just missed is not.
	exact := Limits{RAMBits: quick.RAM.Bits(), Buffer: quick.Design.Buffer, ClockHz: quick.ClockHz}
	if got := sweep(exact, LeastMemory); len(got.Front) != 1 || !slices.Equal(got.Recommended.Design.Tuple, quick.Design.Tuple) {
		t.Errorf("got %+v, want only %v", got.Front, quick.Design.Tuple)
	}
	for word, limits := range map[string]Limits{
		"MHz": {RAMBits: 20000, ClockHz: quick.ClockHz - 1}, "buffer": {RAMBits: 20000, Buffer: 2}, "bits": {RAMBits: 5537},
	} {
		if got := sweep(limits, LeastMemory); got.Recommended != nil || len(got.Front) != 0 || !strings.Contains(got.Problem, word) {
			t.Errorf("%+v: recommended %v, problem %q", limits, got.Recommended, got.Problem)
		}
	}
}

func TestWorstCaseRAM(t *testing.T) {
	_, images := examples("block.jpg")
	result := must(Sweep(t.Context(), images, Options{MaxStages: 3, Designs: 2, Base: design.Design{RAMClass: design.EncoderCodes}}))
	i := slices.IndexFunc(result.Screened, func(e Estimate) bool { return slices.Equal(e.Tuple, tablegen.Tuple{6, 6, 4}) })
	if got := result.Screened[i].RAM; got != (RAM{972, 13}) {
		t.Errorf("6,6,4 has RAM %v", got)
	}
	if p := result.Recommended; p.RAM != p.EncoderRAM || p.AnyRAM.Words <= p.RAM.Words {
		t.Errorf("RAM %v, encoder %v, any %v", p.RAM, p.EncoderRAM, p.AnyRAM)
	}
}

func TestImagesThatVanishAreAnError(t *testing.T) {
	_, images := examples("block.jpg")
	read := false
	once := func(yield func(Image) bool) {
		if !read {
			read = true
			images(yield)
		}
	}
	if _, err := Sweep(t.Context(), once, Options{Designs: 1}); !errors.Is(err, errChanged) {
		t.Errorf("got %v", err)
	}
}

func TestSpeedIsNotBoughtWithARAMThatSlowsTheClock(t *testing.T) {
	_, images := examples("landscape.jpg")
	for class, mostWords := range map[design.RAMClass]int{"": 1024, design.AnyCodes: 2048} {
		base := design.Design{Arch: design.Fast, RAMClass: class}
		best := must(Sweep(t.Context(), images, Options{MaxStages: 3, Designs: 2, Base: base, Goal: MostSpeed})).Recommended
		if table, _, _ := best.Memories(); table.Words != mostWords || best.ClocksPerSymbol > 1.1 {
			t.Errorf("class %q: %v takes %g clocks a symbol, with a memory of %v", class, best.Design.Tuple, best.ClocksPerSymbol, table)
		}
	}
}

// Screening counts pairs from the symbols alone, and the core finds them with its table.
func TestScreeningCountsThePairsThatTheCoreFinds(t *testing.T) {
	frames, images := examples("detail_q95.jpg")
	result := must(Sweep(t.Context(), images, Options{MaxStages: 2, Designs: 1, Base: design.Design{Arch: design.Pair}}))
	for _, e := range result.Screened {
		r := must(sim.Run(t.Context(), must(design.Design{Arch: design.Pair, Tuple: e.Tuple}.Build(frames[0])), frames[0], sim.Options{Sink: sim.SymbolSink}))
		if want := float64(r.Lookups+r.Stalls.Window) / float64(r.Symbols); e.ClocksPerSymbol != want || want > 0.95 {
			t.Errorf("%v: the estimate is %g, and the loop takes %g clocks a symbol", e.Tuple, e.ClocksPerSymbol, want)
		}
	}
	if pairs := result.Recommended.PairRAM(); len(result.Screened) != 7 || pairs.Blocks(ICE40) != 8 {
		t.Errorf("%d tuples, and pairs in %v", len(result.Screened), pairs)
	}
}
