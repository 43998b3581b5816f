package sim

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
)

var forecastSeeds = flag.Uint64("forecast-seeds", 300, "how many frames the tests of the forecast try")

// burstyFrame has blocks of a few symbols and, after a quiet start, bursts of
// values. Some are long and all ones, and so outrun the input. It may have restarts.
func burstyFrame(t *testing.T, seed uint64) *jpeg.Frame {
	random := rand.New(rand.NewPCG(seed, 1))
	rarity, widest, ones, longest := 1+random.IntN(20), min(10, 1+random.IntN(16)), random.IntN(3), 1+random.IntN(63)
	spread := 1 + random.IntN(2)*random.IntN(widest)
	blocks := make([][]jpegenc.Symbol, 20+random.IntN(100))
	for i := range blocks {
		length, size := random.IntN(3), 1
		if i > 12 && random.IntN(rarity) == 0 {
			length, size = min(63, longest+random.IntN(20)), widest
		}
		blocks[i] = []jpegenc.Symbol{{}}
		for range length {
			value := 1<<max(1, size-random.IntN(spread)) - 1
			if random.IntN(2) >= ones {
				value = -1 - random.IntN(value)
			}
			blocks[i] = append(blocks[i], jpegenc.Coefficient(0, value))
		}
		if length < 63 {
			blocks[i] = append(blocks[i], jpegenc.Symbol{})
		}
	}
	tables := jpegenc.StandardTables()
	data, err := jpegenc.FromSymbols(8, tables[0], tables[1], random.IntN(2)*(1+random.IntN(20)), blocks...)
	if err != nil {
		t.Fatal(err)
	}
	return parseFrame(t, data)
}

// loggedCase is a frame and a design, with the log of a run with either sink.
func loggedCase(t *testing.T, seed uint64) (*jpeg.Frame, design.Design, *symbolLog) {
	frame, d := burstyFrame(t, seed), anyDesign(seed)
	if d.InputBytes = 1; seed%4 == 0 {
		frame = parseFrame(t, jpegenc.Random(seed, jpegenc.Options{SingleScan: true}).Data)
	} else if seed%4 > 1 {
		d.Tuple = nil
	}
	b := newBench(buildCircuit(t, d, frame), frame, Options{Sink: Sink(seed / 4 % 2)})
	b.log = newSymbolLog(frame)
	if err := b.run(t.Context()); err != nil {
		t.Fatal(err)
	}
	return frame, d, b.log
}

// entryClocks is when each symbol before the first underflow enters the buffer, in a forecast's clocks.
func entryClocks(t *testing.T, d design.Design, frame *jpeg.Frame) (clocks []int64) {
	signals, start, starved := map[string]Signal{}, int64(0), false
	runFrame(t, d, frame, Options{Observe: func(c *Clock) {
		if c.Number == 0 {
			for _, signal := range c.Core.Registers() {
				signals[signal.Name] = signal
			}
		}
		if start == 0 && c.Core.Outputs().OutValid {
			start = c.Number
		}
		if starved = starved || c.Starved; !starved && signals["converter.valid"].Value()&signals["output_buffer.room"].Value() == 1 {
			clocks = append(clocks, c.Number)
		}
	}})
	for i := range clocks {
		clocks[i] -= start - 1
	}
	return clocks
}

func TestForecastBracketsEverySymbol(t *testing.T) {
	exact, all := 0, 0
	for seed := range *forecastSeeds {
		frame, d, log := loggedCase(t, seed)
		symbols := slices.Concat(log.pages()...)
		for _, d.Buffer = range []int{2 + int(seed%7), 9 + int(seed%61), 70 + int(seed%251), design.MaxBuffer - int(seed%3*seed)%2048} {
			f := newForecast(log, d.Buffer)
			for i, clock := range entryClocks(t, d, frame) {
				if f.add(symbols[i]); clock < f.earliest || clock > f.latest {
					t.Errorf("seed %d, buffer %d: symbol %d enters on clock %d, not %d to %d", seed, d.Buffer, i, clock, f.earliest, f.latest)
					break
				}
				if all++; f.earliest == f.latest {
					exact++
				}
			}
		}
	}
	if exact < all/4 {
		t.Errorf("the forecast is exact for only %d symbols of %d", exact, all)
	}
}

func TestForecastAgreesWithWholeRuns(t *testing.T) {
	verdicts := map[error]uint64{}
	for seed := range *forecastSeeds {
		frame, d, log := loggedCase(t, seed)
		smallest, err := MinBuffer(t.Context(), buildCircuit(t, d, frame), frame, nil)
		if err != nil {
			t.Fatal(err)
		}
		for d.Buffer = max(smallest-2, design.MinBuffer); d.Buffer <= min(smallest+2, design.MaxBuffer); d.Buffer++ {
			whole := runFrame(t, d, frame, Options{})
			want, checked := errKeepsUp, 12 // symbols; no block has fewer than two
			if first := whole.FirstUnderflow; first != nil {
				want, checked = errUnderflow, min(checked, 2*first.Block)
			}
			got := log.verdict(d.Buffer, checked)
			if verdicts[got]++; got != nil && got != want {
				t.Errorf("seed %d, buffer %d: the forecast is %q, but a whole run has %d underflows", seed, d.Buffer, got, whole.Underflows)
			}
		}
	}
	if verdicts[errKeepsUp] < *forecastSeeds || verdicts[errUnderflow] < *forecastSeeds/2 {
		t.Errorf("too few forecasts are certain: %v", verdicts)
	}
}

func TestRunWithMinBufferIsRunAndMinBuffer(t *testing.T) {
	frames := []*jpeg.Frame{exampleFrame(t, "landscape.jpg"), exampleFrame(t, "detail_q95.jpg"), exampleFrame(t, "grey12.jpg")}
	for seed := range uint64(40) {
		frames = append(frames, burstyFrame(t, seed), parseFrame(t, jpegenc.Random(seed, jpegenc.Options{}).Data))
	}
	for i, frame := range frames {
		d, options := design.Design{Arch: architectures[i/2%3], InputBytes: 1 + i%5/4}, Options{Sink: Sink(i % 3 / 2)}
		circuit := buildCircuit(t, d, frame)
		result, got, err := RunWithMinBuffer(t.Context(), circuit, frame, options)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(runFrame(t, d, frame, options), result); diff != "" {
			t.Errorf("frame %d (-want +got):\n%s", i, diff)
		}
		if want, err := MinBuffer(t.Context(), circuit, frame, nil); got != want || err != nil {
			t.Errorf("frame %d: the smallest buffer is %d, but whole runs give %d (%v)", i, got, want, err)
		}
	}
}

func TestOnlyASteadyScanIsLogged(t *testing.T) {
	for data, want := range map[string]bool{
		"a\xFF\x00b\xFF\xD7c": true, "a\xFF": true, "a\xFF\xFF\x00": false, "\xFF\x00\xFF\x01": false,
	} {
		if got := flowsSteadily([]byte(data)); got != want {
			t.Errorf("% X flows steadily: %v, want %v", data, got, want)
		}
	}
}
