package sim_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/sim"
)

// Building the standard tables takes at least this long in any architecture.
const buildClocks = 700

func savedClocks(arch design.Arch) int64 {
	if arch == design.Pair {
		return int64(buildClocks + pairs.BuildClocks(2))
	}
	return buildClocks
}

func TestTablesAreBuiltOnlyIfTheyChange(t *testing.T) {
	t.Parallel()
	first, second := noisePicture(t, 1, 16, 16, 2, jpegenc.StandardTables()), noisePicture(t, 2, 16, 16, 3, jpegenc.StandardTables())
	bare, other := withoutSegments(first, markerDHT), noisePicture(t, 1, 16, 16, 2, nil)
	for _, arch := range everyArchitecture {
		d := design.Design{Arch: arch}
		for name, c := range map[string]struct {
			before  cosim.Packet
			file    []byte
			isSaved bool
		}{
			"the same tables": {cosim.Packet{Data: second}, first, true},
			"no DHT in both":  {cosim.Packet{Data: bare}, bare, true},
			"other tables":    {cosim.Packet{Data: other}, first, false},
			"a reset between": {cosim.Packet{Data: slices.Concat(first, make([]byte, 20)), Reset: true}, first, false},
		} {
			alone := receive(t, d, false, cosim.Packet{Data: c.file})[0].Clocks
			frames := receive(t, d, false, c.before, cosim.Packet{Data: c.file})
			if saved := alone - frames[1].Clocks; c.isSaved && saved < savedClocks(arch) || !c.isSaved && saved != 0 {
				t.Errorf("%s, %s: %d clocks are saved", arch, name, saved)
			}
		}
	}
}

// nearlyAlike are files whose tables differ in as little as can matter.
func nearlyAlike(t *testing.T) (files [][]byte) {
	add := func(edit func(image *jpegenc.Image, scan *jpegenc.Scan)) {
		image := sampledImage(16, 8, 0x11, 0x11, 0x11)
		image.Block = func(component, x, _ int) *jpegenc.Block {
			return &jpegenc.Block{0: int16(3*x - component), 1: 1, 8: -2, 16: 5, 2: -1, 63: int16(x)}
		}
		image.Scans = image.DefaultScans()
		image.Scans[0].Tables = jpegenc.StandardTables()
		edit(image, &image.Scans[0])
		files = append(files, encodeImage(t, image))
	}
	add(func(*jpegenc.Image, *jpegenc.Scan) {})
	add(func(_ *jpegenc.Image, s *jpegenc.Scan) { s.OmitTables = true })
	add(func(_ *jpegenc.Image, s *jpegenc.Scan) { s.Components[0].AC, s.Components[1].AC = 1, 0 })
	add(func(_ *jpegenc.Image, s *jpegenc.Scan) { s.Components[1].DC = 0 })
	add(func(m *jpegenc.Image, s *jpegenc.Scan) {
		m.Components, s.Components = m.Components[:1], s.Components[:1]
	})
	for table := range 4 {
		// The sum and the XOR of the bytes stay the same.
		add(func(_ *jpegenc.Image, s *jpegenc.Scan) {
			symbols := slices.Clone(s.Tables[table].Symbols)
			symbols[0], symbols[1], s.Tables[table].Symbols = symbols[1], symbols[0], symbols
		})
	}
	add(func(_ *jpegenc.Image, s *jpegenc.Scan) { s.Tables[0].Counts[1], s.Tables[0].Counts[2] = 0, 6 })
	// A size of 12 is an error word in an 8-bit frame's table, and a symbol in a 12-bit one's.
	for _, precision := range []int{8, 12} {
		add(func(m *jpegenc.Image, s *jpegenc.Scan) {
			m.Precision, s.Tables[0].Symbols = precision, append(slices.Clone(s.Tables[0].Symbols[:11]), 12)
			luma := map[int]int16{8: 100, 12: 2400}[precision]
			m.Block = func(component, _, _ int) *jpegenc.Block { return &jpegenc.Block{0: luma >> (4 * component)} }
		})
	}
	// Two that fail: a table is missing, or has too many short codes.
	add(func(_ *jpegenc.Image, s *jpegenc.Scan) {
		s.Components[2].AC, s.Components[1].AC, s.Tables[3].ID = 2, 2, 2
	})
	impossible := slices.Clone(files[0])
	counts := bytes.Index(impossible, jpegenc.StandardTables()[2].Payload()) + 1
	impossible[counts], impossible[counts+1] = 3, 0
	return append(files, withoutSegments(files[len(files)-1], markerDHT), impossible)
}

func TestNoFrameDecodesWithAnothersTables(t *testing.T) {
	t.Parallel()
	files := nearlyAlike(t)
	for i, arch := range everyArchitecture {
		d := design.Design{Arch: arch, Precision: 12}
		var alone []*verify.Received
		for n, file := range files {
			got := receive(t, d, false, cosim.Packet{Data: file})[0]
			if sound := n < len(files)-2; sound != (got.Error == 0) || sound && testenv.Hash(got.Coefficients) != testenv.Hash(mustDecode(t, parseSample(t, file))) {
				t.Fatalf("%s, file %d: wrong, with %q", arch, n, got.Error)
			}
			alone = append(alone, got)
		}
		check := func(vhdl bool, order []int) {
			var packets []cosim.Packet
			for _, n := range order {
				packets = append(packets, cosim.Packet{Data: files[n]})
			}
			for at, got := range receive(t, d, vhdl, packets...) {
				if want := alone[order[at]]; got.Error != want.Error || got.Error == 0 && testenv.Hash(got.Coefficients) != testenv.Hash(want.Coefficients) {
					t.Fatalf("%s, files %v: the last is wrong, with %q", arch, order[max(0, at-2):at+1], got.Error)
				}
			}
		}
		var order []int
		for n := range len(files) * len(files) {
			order = append(order, n/len(files), n%len(files))
		}
		r := rand.New(rand.NewPCG(uint64(i), 3))
		for range 200 {
			order = append(order, r.IntN(len(files)))
		}
		check(false, order)
		if arch == design.Fast {
			check(true, []int{4, 0, 0, 3, 8, 13, 12, 14, 14, 10, 11})
		}
	}
}

func TestMemoryFormKeepsTablesFromJobToJob(t *testing.T) {
	t.Parallel()
	files := nearlyAlike(t)
	trialOf := func(n, file int) trial {
		job := soc.Job{File: files[file], Source: uint32(n<<20 + n), Destination: uint32(n<<20 + 0x8000), Stride: 64, RoomWidth: 16, RoomHeight: 8}
		return trial{Job: job, frame: parseSample(t, files[file])}
	}
	for _, arch := range everyArchitecture {
		c := mustBuild(t, design.Design{Memory: true, Arch: arch}, nil)
		trials := []trial{trialOf(0, 0), trialOf(1, 0), trialOf(2, 6), trialOf(3, 0), trialOf(4, 0)}
		s := runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, 0)
		checkTrials(t, c, s, trials)
		first := s.Results[0].Clocks
		for i, isSaved := range []bool{false, true, false, false, true} {
			if saved := first - s.Results[i].Clocks; (saved >= savedClocks(arch)) != isSaved {
				t.Errorf("%s, job %d: %d clocks are saved", arch, i, saved)
			}
		}
		// An abort must not leave half a table in use.
		trials = []trial{trialOf(0, 6), trialOf(1, 0), trialOf(2, 0), trialOf(3, 0), trialOf(4, 0)}
		for at := first; at < 2*first+100; at += 1 + first/400 {
			checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), AbortAt: at}, 0), trials, codes.Aborted)
		}
	}
}

func TestNewTablesAreBuiltForARepeatedFrame(t *testing.T) {
	frame := exampleImage(t, "block.jpg")
	bench, err := sim.NewPixelBench(mustBuild(t, design.Design{Pixels: design.Grey}, frame))
	if err != nil {
		t.Fatal(err)
	}
	var clocks []int64
	for _, newTables := range []bool{false, false, true} {
		result, err := bench.Run(t.Context(), frame, sim.PixelOptions{NewTables: newTables})
		if err != nil {
			t.Fatal(err)
		}
		clocks = append(clocks, result.Clocks)
	}
	if clocks[1] > clocks[0]-300 || clocks[2] != clocks[0] {
		t.Errorf("the runs take %v clocks", clocks)
	}
}
