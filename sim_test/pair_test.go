package sim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A scanResult is what a core made of a scan. A damaged block is the zero value but for its mark.
type scanResult struct {
	Blocks   []scanBlock
	Error    sim.ErrorCode
	Warnings sim.Warnings
}

type scanBlock struct {
	Values    [64]int16
	Component int
	Damaged   bool
}

// A scanTrial is some bytes in place of those of a frame's first scan.
type scanTrial struct {
	frame *jpeg.Frame
	data  []byte
}

// runScans sends the trials to one core, with no reset between them, and counts the leads.
func runScans(t *testing.T, d design.Design, vhdl bool, seed uint64, trials []scanTrial) (results []scanResult, leads int) {
	t.Helper()
	d.TableCount, d.Precision, d.RAMClass = 8, 12, design.AnyCodes
	host := cosim.CoreDriver{Circuit: mustBuild(t, d, nil), Sink: sim.SymbolSink, Seed: seed}
	for _, trial := range trials {
		setup, err := host.Circuit.Setup(trial.frame, &trial.frame.Scans[0])
		if err != nil {
			t.Fatal(err)
		}
		host.Jobs = append(host.Jobs, cosim.Job{Setup: setup, Data: trial.data})
	}
	results = make([]scanResult, len(trials))
	var block scanBlock
	host.Watch = func(job int, out sim.Outputs, taken bool) {
		r := &results[job]
		if r.Error, r.Warnings = out.Error, out.Warnings; !taken {
			return
		}
		if out.Lead != 0 {
			block.Values[out.Lead.Index()], leads = out.Lead.Value(), leads+1
		}
		if block.Values[out.Out.Index()], block.Component = out.Out.Value(), out.Out.Component(); out.Out.Damaged() {
			block = scanBlock{Component: block.Component, Damaged: true}
		}
		if out.Out.EndOfBlock() {
			r.Blocks, block = append(r.Blocks, block), scanBlock{}
		}
	}
	var hardware cosim.Simulator = cosim.Model{}
	if vhdl {
		testenv.Need(t, "ghdl")
		sources, err := rtlgen.Sources(host.Circuit)
		if err != nil {
			t.Fatal(err)
		}
		hardware = cosim.GHDL{Sources: sources}
	}
	if err := hardware.Compare(t.Context(), host.Session); err != nil {
		t.Fatal(err)
	}
	return results, leads
}

// mustEqualFast holds a design to what architecture fast makes of the trials a byte at a time. It returns the kinds of result.
func mustEqualFast(t *testing.T, d design.Design, vhdl bool, seed uint64, trials []scanTrial) map[string]bool {
	t.Helper()
	want, _ := runScans(t, design.Design{Arch: design.Fast, Tuple: d.Tuple}, false, 0, trials)
	got, leads := runScans(t, d, vhdl, seed, trials)
	if (leads != 0) != (d.Arch == design.Pair && !d.Expander) {
		t.Errorf("%d beats have a lead", leads)
	}
	kinds := map[string]bool{}
	for i := range trials {
		if !slices.Equal(got[i].Blocks, want[i].Blocks) || got[i].Error != want[i].Error || got[i].Warnings != want[i].Warnings {
			t.Fatalf("scan %d, % X (-fast +got):\n%s", i, trials[i].data, cmp.Diff(want[i], got[i]))
		}
		kinds[fmt.Sprint(want[i].Error, want[i].Warnings)] = true
	}
	return kinds
}

// damagedScans are of random files. Each comes sound, and then with some kinds of damage.
func damagedScans(t *testing.T, seed uint64, files, side int) (trials []scanTrial) {
	r := rand.New(rand.NewPCG(seed, 7))
	for i := range files {
		frame := parseSample(t, jpegenc.Random(r.Uint64(), jpegenc.Options{MaxSide: side, StandardTables: i%3 == 0}).Data)
		sound := frame.Scans[0].Data
		at := func() int { return r.IntN(len(sound)) }
		flipped := slices.Clone(sound)
		flipped[at()] ^= 1 << r.IntN(8)
		for _, data := range [][]byte{
			sound, flipped, sound[:at()+1], slices.Concat(sound, make([]byte, r.IntN(14))),
			slices.Insert(slices.Clone(sound), at(), 0xFF, byte(0xD0+r.IntN(8))), slices.Insert(slices.Clone(sound), at(), 0xFF, 0, 0xFF, 0, 0xFF, 0),
		} {
			trials = append(trials, scanTrial{frame, data})
		}
	}
	return trials
}

var pairAndWideDesigns = []design.Design{
	{Arch: design.Pair},
	{Arch: design.Pair, InputBytes: 2, Tuple: tablegen.Tuple{10, 6}, Buffer: 2},
	{Arch: design.Pair, InputBytes: 4, Tuple: tablegen.Tuple{3, 9, 4}, Expander: true},
	{Arch: design.Fast, InputBytes: 4},
}

func TestPairsAndWideInputsGiveWhatFastGives(t *testing.T) {
	t.Parallel()
	for i, d := range pairAndWideDesigns {
		for seed := range uint64(2) {
			if kinds := mustEqualFast(t, d, false, seed, damagedScans(t, uint64(2*i)+seed, 60, 32)); len(kinds) < 6 {
				t.Errorf("the damage gives only %v", kinds)
			}
		}
	}
}

func TestPairsAndWideInputsInVHDLAreTheModels(t *testing.T) {
	t.Parallel()
	for i, d := range pairAndWideDesigns {
		mustEqualFast(t, d, true, 1, damagedScans(t, uint64(20+i), 3, 16))
	}
}

// Blocks of the shortest symbols end at every index, with or without EOB, straight before a
// restart marker or the data's end. Every cut then puts filler after some pair's lead.
func TestPairsAtTheEndsOfBlocksAndOfData(t *testing.T) {
	t.Parallel()
	tables := jpegenc.StandardTables()
	var sound, all []scanTrial
	for last := 1; last < 68; last++ {
		block := []jpegenc.Symbol{jpegenc.Coefficient(0, last%5)}
		for index := 0; index < last; index++ {
			run := min((index+last)%7/3, last-index-1)
			block, index = append(block, jpegenc.Coefficient(run, 1-index%2*3)), index+run
		}
		if last < 63 {
			block = append(block, jpegenc.Symbol{})
		}
		file, err := jpegenc.FromSymbols(8, tables[0], tables[1], last%2, block, block)
		if err != nil {
			t.Fatal(err)
		}
		frame := parseSample(t, file)
		for data := frame.Scans[0].Data; len(data) > 0; data = data[:len(data)-1] {
			all = append(all, scanTrial{frame, data})
		}
		if last > 50 {
			sound = append(sound, scanTrial{frame, frame.Scans[0].Data})
		}
	}
	mustEqualFast(t, design.Design{Arch: design.Pair}, false, 1, all)
	mustEqualFast(t, design.Design{Arch: design.Pair}, true, 1, sound)
}

func TestPairDecodesRandomFiles(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		d := variedDesign(seed)
		d.Arch, d.InputBytes = design.Pair, 1<<(seed%3)
		frame := parseSample(t, jpegenc.Random(seed, jpegenc.Options{SingleScan: seed%5 == 0}).Data)
		if seed%5 == 0 {
			d.Tables = design.Fixed
		}
		v := verify.Verifier{Sink: sim.Sink(seed / 2 % 2), Seed: seed + 1, ModelOnly: seed >= 3}
		if !v.ModelOnly {
			testenv.Need(t, "ghdl")
		}
		if _, err := v.Frame(t.Context(), mustBuild(t, d, frame), frame); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, d.HCL())
		}
	}
}

func TestPairNeedsFewerClocksThanSymbols(t *testing.T) {
	for name, frame := range corpusPhotos(t, ".jpg") {
		r := mustRun(t, design.Design{Arch: design.Pair, InputBytes: 2}, frame, sim.Options{Sink: sim.SymbolSink})
		if r.Clocks*100 > r.Symbols*82 || r.Stalls.Input*1000 > r.Clocks {
			t.Errorf("%s: %d clocks for %d symbols, with %d input stalls", name, r.Clocks, r.Symbols, r.Stalls.Input)
		}
	}
}

// A host does not write the same tables again, so the second scan of chroma builds no pairs.
func TestScansThatShareTablesSharePairs(t *testing.T) {
	t.Parallel()
	image := sampledImage(16, 16, 0x11, 0x11, 0x11)
	image.Scans = nil
	for i := range 3 {
		image.Scans = append(image.Scans, jpegenc.Scan{Components: []jpegenc.ScanComponent{{Index: i, DC: min(i, 1), AC: min(i, 1)}}, Tables: jpegenc.StandardTables()})
	}
	frame := parseSample(t, encodeImage(t, image))
	if _, err := (&verify.Verifier{ModelOnly: true}).Frame(t.Context(), mustBuild(t, design.Design{Arch: design.Pair}, frame), frame); err != nil {
		t.Error(err)
	}
}
