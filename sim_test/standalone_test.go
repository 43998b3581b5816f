package sim_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

func standaloneVerdicts(t *testing.T, v *verify.Verifier, d design.Design, frames []verify.StreamFrame) []verify.Verdict {
	t.Helper()
	d.Standalone, v.Seed = true, 1
	c, err := verify.CircuitFor(d, frames)
	if err != nil {
		t.Fatal(err)
	}
	verdicts, err := v.Stream(t.Context(), c, frames)
	if err != nil {
		t.Fatal(err)
	}
	return verdicts
}

// standaloneSamples are random files that a standalone decoder must take.
func standaloneSamples(seed uint64, count int, options jpegenc.Options) (files [][]byte) {
	for seed *= 1000; len(files) < count; seed++ {
		if s := jpegenc.Random(seed, options); !s.Image.DNL && len(s.Image.Components) <= 4 {
			files = append(files, s.Data)
		}
	}
	return files
}

func standaloneMustDecode(t *testing.T, v *verify.Verifier, d design.Design, files [][]byte) {
	t.Helper()
	verdicts := standaloneVerdicts(t, v, d, verify.SplitStream(slices.Concat(files...)))
	if len(verdicts) != len(files) {
		t.Fatalf("%d verdicts for %d files", len(verdicts), len(files))
	}
	for i, verdict := range verdicts {
		if verdict.Err != nil {
			t.Errorf("frame %d: %v", i, verdict.Err)
		}
	}
}

func TestStandaloneModelOnRandomStreams(t *testing.T) {
	for seed, arch := range everyArchitecture {
		standaloneMustDecode(t, &verify.Verifier{ModelOnly: true}, design.Design{Arch: arch}, standaloneSamples(uint64(seed), 60, jpegenc.Options{}))
	}
}

func TestStandaloneVHDLOnRandomStreams(t *testing.T) {
	testenv.Need(t, "ghdl")
	for seed, d := range []design.Design{
		{Arch: design.Paper, Tuple: tablegen.Tuple{3, 9, 1, 3}, RAMClass: design.AnyCodes},
		{Arch: design.Paper, Tuple: slices.Repeat(tablegen.Tuple{1}, 16), Prefix: "cam"},
		{Arch: design.Fast, Tuple: tablegen.Tuple{2, 4, 7, 3}, RAMClass: design.AnyCodes},
		{Arch: design.Fast, Expander: true, Buffer: 5},
		{Arch: design.Pair, InputBytes: 2},
	} {
		t.Run(fmt.Sprint(d.Arch, d.Tuple), func(t *testing.T) {
			standaloneMustDecode(t, &verify.Verifier{Sink: sim.SymbolSink}, d, standaloneSamples(uint64(seed), 2, jpegenc.Options{MaxSide: 12}))
		})
	}
}

// TestStandaloneModelOnCorpus leaves out large files unless JPEG_CORPUS_ALL is set.
func TestStandaloneModelOnCorpus(t *testing.T) {
	cases, err := testenv.LoadCorpus(testenv.Corpus(t))
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range cases {
		if c.Size > 20_000 && os.Getenv("JPEG_CORPUS_ALL") == "" || c.Frame > 1 {
			continue
		}
		data, err := os.ReadFile(c.Path)
		if err != nil {
			t.Fatal(err)
		}
		frames := verify.SplitStream(data)[c.Frame : c.Frame+1]
		d := design.Design{Arch: everyArchitecture[i%3], InputBytes: 1 << (i / 3 % 3)}
		verdict := standaloneVerdicts(t, &verify.Verifier{ModelOnly: true, Sink: sim.SymbolSink}, d, frames)[0]
		var code sim.FrameError
		if refusal, ok := errors.AsType[*verify.Refusal](verdict.Err); ok {
			code = refusal.Code
		}
		right := code != 0
		switch frame := frames[0].Frame; {
		case c.Kind == testenv.Refused:
		case c.Kind == testenv.Progressive:
			right = code == sim.Progressive
		case frame.HeightFromDNL:
			right = code == sim.HeightFromDNL
		default:
			right = verdict.Err == nil && testenv.Hash(verdict.Report.Coefficients) == c.Hash
		}
		if !right {
			t.Errorf("%s (%s), frame %d: wrong result; error: %v", c.Name, c.Kind, c.Frame, verdict.Err)
		}
	}
}

// Scan data must reach the core as fast as from a host, which offers a byte on every clock.
func TestStandaloneFeedsTheCoreAtFullRate(t *testing.T) {
	// Symbols of 16 bits, so that the input sets the pace.
	dc, ac := jpegenc.Table{Counts: [16]uint8{1}, Symbols: []byte{0}}, jpegenc.Table{Counts: [16]uint8{5: 1}, Symbols: []byte{10}}
	block := append([]jpegenc.Symbol{{}}, slices.Repeat([]jpegenc.Symbol{jpegenc.Coefficient(0, 600)}, 63)...)
	data, err := jpegenc.FromSymbols(8, dc, ac, 0, slices.Repeat([][]jpegenc.Symbol{block}, 20)...)
	if err != nil {
		t.Fatal(err)
	}
	frame, c := standaloneCircuit(t, design.Design{Arch: design.Fast}, data)
	started, clocks := false, 0
	driver := cosim.StandaloneDriver{Circuit: c, Packets: []cosim.Packet{{Data: data}}, Sink: sim.SymbolSink, Watch: func(s *cosim.StandaloneClock) {
		if started = started || s.InfoTaken && s.Info.Kind() == sim.ScanStart; started && s.Busy {
			clocks++
		}
	}}
	if err := (cosim.Model{}).Compare(t.Context(), driver.Session); err != nil {
		t.Fatal(err)
	}
	if size := len(frame.Scans[0].Data); clocks < size || clocks > size+64 {
		t.Errorf("%d bytes took %d clocks", size, clocks)
	}
}

func standaloneCircuit(t *testing.T, d design.Design, data []byte) (*jpeg.Frame, *design.Circuit) {
	t.Helper()
	frame, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	d.Standalone = true
	c, err := d.Build(frame)
	if err != nil {
		t.Fatal(err)
	}
	return frame, c
}

func TestStandaloneTestbenchChecksTheInfoStream(t *testing.T) {
	testenv.Need(t, "ghdl", "make")
	data := standaloneSamples(5, 1, jpegenc.Options{MaxSide: 12, Precision: 8})[0]
	frame, c := standaloneCircuit(t, design.Design{Prefix: "cam"}, data)
	for _, tampered := range []string{"", "cam_info.txt"} {
		files, err := rtlgen.Project(c, frame)
		if err != nil {
			t.Fatal(err)
		}
		for i, file := range files {
			if file.Name == tampered {
				files[i].Data = bytes.Replace(file.Data, []byte("\n"), []byte("\n1"), 1)
			}
		}
		folder, err := tools.NewFolder(files...)
		if err != nil {
			t.Fatal(err)
		}
		output, err := folder.Command(t.Context(), "make").CombinedOutput()
		folder.Remove()
		want := map[bool]string{true: "PASS", false: ", expected"}[tampered == ""]
		if (err == nil) != (tampered == "") || !strings.Contains(string(output), want) {
			t.Errorf("with %q changed: %v\n%s", tampered, err, output)
		}
	}
}

// standaloneMutant damages a file, mostly in its headers.
func standaloneMutant(r *rand.Rand, file []byte) []byte {
	file = slices.Clone(file)
	at := 3 + r.IntN(len(file)-3)
	if markers := bytes.Count(file, []byte{0xFF}); r.IntN(4) != 0 {
		at = 0
		for range 1 + r.IntN(min(markers, 12)) {
			at += bytes.IndexByte(file[at:], 0xFF) + 1
		}
		at = min(max(3, at+r.IntN(1+r.IntN(24))), len(file)-1)
	}
	switch r.IntN(6) {
	case 0:
		return file[:at+1]
	case 1:
		return slices.Delete(file, at, at+1)
	case 2:
		return slices.Insert(file, at, 0xFF, byte(0xC0+r.IntN(64)))
	case 3:
		file[at] = byte(r.IntN(6))
	default:
		file[at] ^= 1 << r.IntN(8)
	}
	return file
}

// Whatever the damage, hardware and reference agree on whether there is any, and the next frame decodes.
func TestStandaloneOnDamagedFrames(t *testing.T) {
	files := standaloneSamples(3, 40, jpegenc.Options{MaxSide: 12})
	run := func(v *verify.Verifier, seed uint64, mutants int) {
		r := rand.New(rand.NewPCG(seed, 0))
		var frames []verify.StreamFrame
		for range mutants {
			frames = append(frames, verify.SplitStream(standaloneMutant(r, files[r.IntN(len(files))]))[0])
		}
		frames = append(frames, verify.SplitStream(files[r.IntN(len(files))])[0])
		v.Sink = sim.SymbolSink
		for i, verdict := range standaloneVerdicts(t, v, design.Design{Arch: everyArchitecture[seed%3], InputBytes: 1 << (seed / 3 % 3)}, frames) {
			if _, failed := errors.AsType[*verify.Failure](verdict.Err); failed || i == mutants && verdict.Err != nil {
				t.Errorf("seed %d, frame %d: %v", seed, i, verdict.Err)
			}
		}
	}
	for seed := range uint64(90) {
		run(&verify.Verifier{ModelOnly: true}, seed, 8)
	}
	testenv.Need(t, "ghdl")
	run(&verify.Verifier{}, 100, 10)
	run(&verify.Verifier{}, 106, 6)
}
