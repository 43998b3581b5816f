package sim

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/tablegen"
)

// One block under 4,4,4,4: a DC code of 1 bit, two coefficients with a code of
// 1 bit, then a coefficient and EOB whose 9-bit codes take three lookups each.
// The scan is 2C 02 80 FF 00.
//
//	clock
//	0-4    the bytes are taken; each enters the queue a clock later
//	3, 4   the queue fetches the first word, and IBR takes it
//	6, 7   the same for the second, which the stuffed FF has held up
//	8      IBR takes a word of filler, and is full
//	9      the first table word is read
//	10-12  NDR holds DC and the two short symbols
//	13-15  the long coefficient
//	16-18  EOB
//
// A symbol that leaves NDR on clock n is checked on n+1, enters the buffer on
// n+2 and is fetched on n+3, so the five can be taken from 14, 15, 16, 19 and 22.
// The sink starts a clock after the buffer's RAM is half full, and then wants
// them on five clocks in a row:
//
//	buffer  half full on  wanted from  late
//	2       13 (DC)       14           the long one on 17 and 18, then EOB on 20 and 21
//	3, 4    15 (2 more)   16           EOB on 20 and 21
//	5       18 (3 more)   19           none
func TestHandWorkedUnderflow(t *testing.T) {
	dc := jpegenc.Table{Class: jpegenc.DC, Counts: [16]uint8{1}, Symbols: []byte{0}}
	ac := jpegenc.Table{Class: jpegenc.AC, Counts: [16]uint8{0: 1, 8: 2}, Symbols: []byte{0x01, 0x02, 0x00}}
	data, err := jpegenc.FromSymbols(8, dc, ac, 0, []jpegenc.Symbol{
		{}, jpegenc.Coefficient(0, 1), jpegenc.Coefficient(0, 1), jpegenc.Coefficient(0, 2), {},
	})
	if err != nil {
		t.Fatal(err)
	}
	frame := parseFrame(t, data)
	if got := frame.Scans[0].Data; !slices.Equal(got, []byte{0x2C, 0x02, 0x80, 0xFF, 0x00}) {
		t.Fatalf("the scan is % X", got)
	}
	type outcome struct {
		Underflows, Starved int64
		First               *Place
	}
	d := design.Design{Tuple: tablegen.Tuple{4, 4, 4, 4}}
	for buffer, want := range map[int]outcome{
		2: {2, 4, &Place{Clock: 17, Index: 3}},
		3: {1, 2, &Place{Clock: 20, Index: 4}},
		4: {1, 2, &Place{Clock: 20, Index: 4}},
		5: {},
	} {
		d.Buffer = buffer
		r := runFrame(t, d, frame, Options{})
		if diff := cmp.Diff(want, outcome{r.Underflows, r.Starved, r.FirstUnderflow}); diff != "" {
			t.Errorf("buffer %d (-want +got):\n%s", buffer, diff)
		}
	}
	if smallest, err := MinBuffer(t.Context(), buildCircuit(t, d, frame), frame, nil); smallest != 5 || err != nil {
		t.Errorf("the smallest buffer is %d (%v), want 5", smallest, err)
	}
}

func TestMinBufferIsTheSmallestThatWorks(t *testing.T) {
	found := map[int]bool{}
	for seed := range uint64(60) {
		frame := parseFrame(t, jpegenc.Random(seed, jpegenc.Options{}).Data)
		d := seededDesign(seed)
		smallest, err := MinBuffer(t.Context(), buildCircuit(t, d, frame), frame, runFrame(t, d, frame, Options{}))
		if err != nil {
			t.Fatal(err)
		}
		found[smallest] = true
		for _, d.Buffer = range []int{2, 3, 8, smallest - 1, smallest, smallest + 1, design.MaxBuffer} {
			if d.Buffer < design.MinBuffer || d.Buffer > design.MaxBuffer {
				continue
			}
			works := smallest != 0 && d.Buffer >= smallest
			if r := runFrame(t, d, frame, Options{}); (r.Underflows == 0) != works {
				t.Errorf("seed %d: the smallest buffer is said to be %d, but %d gives %d underflows", seed, smallest, d.Buffer, r.Underflows)
			}
		}
	}
	if len(found) < 10 {
		t.Errorf("the files exercise only these depths: %v", found)
	}
}

// Every coefficient has a 16-bit code and the most value bits, nearly all ones.
func TestWorstBlocksStayWithinTheTimingBound(t *testing.T) {
	const blocks = 40
	for _, precision := range []int{8, 12} {
		size := precision + 3
		table := func(class int) jpegenc.Table {
			counts := [16]uint8{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2}
			return jpegenc.Table{Class: class, Counts: counts, Symbols: append(make([]byte, 16), byte(size))}
		}
		block := slices.Repeat([]jpegenc.Symbol{{Size: size, Value: 1<<size - 1}}, 64)
		data, err := jpegenc.FromSymbols(precision, table(jpegenc.DC), table(jpegenc.AC), 0, slices.Repeat([][]jpegenc.Symbol{block}, blocks)...)
		if err != nil {
			t.Fatal(err)
		}
		frame := parseFrame(t, data)
		for _, arch := range architectures {
			for _, tuple := range []tablegen.Tuple{{6, 6, 4}, {8, 8}, slices.Repeat([]int{2}, 8), slices.Repeat([]int{1}, 16)} {
				bound, err := bounds.WorstTiming(arch.Style(), tuple, precision)
				if err != nil {
					t.Fatal(err)
				}
				r := runFrame(t, design.Design{Arch: arch, Tuple: tuple}, frame, Options{Sink: SymbolSink})
				const latency = 40
				// The bound also counts window stalls, which only a mix of lengths brings to their most.
				least, most := blocks*max(bound.InputClocks*98/100, 64*len(tuple)), blocks*bound.Clocks+latency
				if r.Clocks -= r.Stalls.Pairs; r.Clocks < int64(least) || r.Clocks > int64(most) { // the bound is for blocks, and leaves out building pairs
					t.Errorf("%s %v, %d-bit: %d clocks, want %d to %d", arch, tuple, precision, r.Clocks, least, most)
				}
			}
		}
	}
}

func TestClockForScalesByPixels(t *testing.T) {
	r := Result{Clocks: 1500, SetupClocks: 100, Pixels: 1000}
	if got := r.ClockFor(100, 20, 10); got != 31000 {
		t.Errorf("twice the pixels ten times a second need %v Hz, want 31000", got)
	}
}
