package sim

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

var architectures = []design.Arch{design.Paper, design.Fast, design.Pair}

func parseFrame(t testing.TB, data []byte) *jpeg.Frame {
	t.Helper()
	frame, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func exampleFrame(t testing.TB, name string) *jpeg.Frame {
	t.Helper()
	data, err := os.ReadFile("../examples/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return parseFrame(t, data)
}

func buildCircuit(t testing.TB, d design.Design, frame *jpeg.Frame) *design.Circuit {
	t.Helper()
	circuit, err := d.Build(frame)
	if err != nil {
		t.Fatal(err)
	}
	return circuit
}

func runFrame(t testing.TB, d design.Design, frame *jpeg.Frame, options Options) *Result {
	t.Helper()
	result, err := Run(t.Context(), buildCircuit(t, d, frame), frame, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func dumpCoefficients(c *jpeg.Coefficients) []byte {
	var out bytes.Buffer
	c.WriteTo(&out)
	return out.Bytes()
}

// seededDesign has any tuple and buffer, in an architecture with one symbol a lookup.
func seededDesign(seed uint64) design.Design {
	random := rand.New(rand.NewPCG(seed, 0))
	d := design.Design{Arch: architectures[random.IntN(2)], Buffer: 2 + random.IntN(12)}
	widest := 1 + random.IntN(tablegen.MaxAlignedLookup)
	for d.Tuple.Sum() < 16 {
		d.Tuple = append(d.Tuple, 1+random.IntN(min(widest, 16-d.Tuple.Sum())))
	}
	return d
}

// anyDesign may also have pairs, or a wide input.
func anyDesign(seed uint64) design.Design {
	d := seededDesign(seed)
	if seed%3 == 0 && d.Tuple[0] <= pairs.IndexBits {
		d.Arch = design.Pair
	}
	d.InputBytes = []int{1, 1, 2, 4}[seed%4]
	return d
}

func TestRandomFilesAndDesigns(t *testing.T) {
	for seed := range uint64(600) {
		sample := jpegenc.Random(seed, jpegenc.Options{})
		frame, d := parseFrame(t, sample.Data), seededDesign(seed)
		if seed%100 == 0 {
			d.Arch, d.Tuple = design.Paper, []tablegen.Tuple{{16}, {1, 15}, {14, 2}}[seed/100%3]
		}
		var symbols, lookups int64
		for i := range frame.Scans {
			frame.Symbols(&frame.Scans[i], func(s jpeg.Symbol) {
				symbols++
				lookups += int64(d.Tuple.Lookups(s.CodeLength))
			})
		}
		got := jpeg.NewCoefficients(frame)
		r := runFrame(t, d, frame, Options{Sink: Sink(seed % 2), Coefficients: got})
		if !bytes.Equal(dumpCoefficients(got), sample.Coefs) {
			t.Fatalf("seed %d, %+v: wrong coefficients", seed, d)
		}
		if r.Symbols != symbols || r.Lookups != lookups {
			t.Fatalf("seed %d, %+v: %d symbols and %d lookups, want %d and %d", seed, d, r.Symbols, r.Lookups, symbols, lookups)
		}
		if s := r.Stalls; r.Clocks != r.Lookups+s.Output+s.Input+s.Window+s.Restart+s.Drain {
			t.Fatalf("seed %d: the causes do not add up: %+v", seed, r)
		}
	}
}

// everyRegister is the state of the whole core.
func everyRegister(c *Core) (values []uint64) {
	for _, register := range c.Registers() {
		values = append(values, register.Value())
	}
	return values
}

func TestSkippingEqualsSteppingEveryClock(t *testing.T) {
	frames := []*jpeg.Frame{exampleFrame(t, "landscape.jpg"), exampleFrame(t, "detail_q95.jpg"), exampleFrame(t, "webcam.mjpeg")}
	for seed := range uint64(200) {
		frames = append(frames, parseFrame(t, jpegenc.Random(seed, jpegenc.Options{MaxSide: 80}).Data))
	}
	for i, frame := range frames {
		circuit := buildCircuit(t, anyDesign(uint64(i)), frame)
		observed := int64(0)
		skipping := newBench(circuit, frame, Options{})
		stepping := newBench(circuit, frame, Options{Observe: func(clock *Clock) {
			if observed++; clock.Activity != Activity(clock.Core.twin.Activity()) {
				t.Fatalf("frame %d, clock %d: counted as %v, but is %v", i, clock.Number, clock.Activity, Activity(clock.Core.twin.Activity()))
			}
		}})
		if err := errors.Join(skipping.run(t.Context()), stepping.run(t.Context())); err != nil {
			t.Fatal(err)
		}
		if observed != stepping.result.Clocks {
			t.Fatalf("frame %d: the observer saw %d of %d clocks", i, observed, stepping.result.Clocks)
		}
		if diff := cmp.Diff(stepping.result, skipping.result) + cmp.Diff(everyRegister(&stepping.observed), everyRegister(&skipping.observed)); diff != "" {
			t.Fatalf("frame %d (-every clock +skipping):\n%s", i, diff)
		}
	}
}

func TestStepDoesNotAllocate(t *testing.T) {
	small, large := exampleFrame(t, "block.jpg"), exampleFrame(t, "landscape.jpg")
	for _, arch := range architectures {
		count := func(frame *jpeg.Frame) float64 {
			circuit := buildCircuit(t, design.Design{Arch: arch}, frame)
			return testing.AllocsPerRun(3, func() { newBench(circuit, frame, Options{}).run(t.Context()) })
		}
		if few, many := count(small), count(large); many > few+4 {
			t.Errorf("%s: %v allocations for one block, but %v for a picture", arch, few, many)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	frame := exampleFrame(b, "landscape.jpg")
	for _, arch := range architectures {
		for sink, name := range []string{CoefficientSink: "coefficient", SymbolSink: "symbol"} {
			b.Run(string(arch)+"/"+name, func(b *testing.B) {
				circuit := buildCircuit(b, design.Design{Arch: arch}, frame)
				var result *Result
				for b.Loop() {
					result, _ = Run(b.Context(), circuit, frame, Options{Sink: Sink(sink)})
				}
				b.ReportMetric(float64(b.Elapsed())/float64(int64(b.N)*result.Symbols), "ns/symbol")
			})
		}
	}
}
