package sim_test

import (
	"errors"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

var bothArchitectures = []design.Arch{design.Paper, design.Fast}

// everyArchitecture adds the one that is only for JPEG.
var everyArchitecture = []design.Arch{design.Paper, design.Fast, design.Pair}

func corpusCases(t *testing.T) []testenv.Case {
	t.Helper()
	cases, err := testenv.LoadCorpus(testenv.Corpus(t))
	if err != nil {
		t.Fatal(err)
	}
	return cases
}

func corpusFrame(c testenv.Case) (*jpeg.Frame, error) {
	data, err := os.ReadFile(c.Path)
	if err != nil {
		return nil, err
	}
	frame, err := jpeg.Parse(data[c.Offset:])
	if err == nil && c.Kind == testenv.Progressive {
		return frame.Recode()
	}
	return frame, err
}

// corpusPhotos returns the photographs whose names end in suffix, by name.
func corpusPhotos(t *testing.T, suffix string) map[string]*jpeg.Frame {
	t.Helper()
	photos := map[string]*jpeg.Frame{}
	for _, c := range corpusCases(t) {
		if strings.HasPrefix(c.Name, "photos/") && strings.HasSuffix(c.Name, suffix) {
			frame, err := corpusFrame(c)
			if err != nil {
				t.Fatal(err)
			}
			photos[path.Base(c.Name)] = frame
		}
	}
	if len(photos) == 0 {
		t.Fatalf("the corpus has no photos/*%s", suffix)
	}
	return photos
}

func mustBuild(t *testing.T, d design.Design, frame *jpeg.Frame) *design.Circuit {
	t.Helper()
	circuit, err := d.Build(frame)
	if err != nil {
		t.Fatal(err)
	}
	return circuit
}

func mustRun(t *testing.T, d design.Design, frame *jpeg.Frame, options sim.Options) *sim.Result {
	t.Helper()
	result, err := sim.Run(t.Context(), mustBuild(t, d, frame), frame, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestModelOnCorpus(t *testing.T) {
	t.Parallel()
	for _, c := range corpusCases(t) {
		frame, parseErr := corpusFrame(c)
		for _, arch := range everyArchitecture {
			err, got := parseErr, (*jpeg.Coefficients)(nil)
			var result *sim.Result
			if err == nil {
				got = jpeg.NewCoefficients(frame)
				result, err = sim.Run(t.Context(), mustBuild(t, design.Design{Arch: arch}, frame), frame, sim.Options{Sink: sim.SymbolSink, Coefficients: got})
			}
			var refusal *jpeg.Error
			switch {
			case c.Kind == testenv.Refused && !errors.As(err, &refusal):
				t.Errorf("%s, %s: got %v, want a refusal", c.Name, arch, err)
			case c.Kind == testenv.Refused:
			case err != nil:
				t.Errorf("%s frame %d, %s: %v", c.Name, c.Frame, arch, err)
			case testenv.Hash(got) != c.Hash:
				t.Errorf("%s frame %d, %s: the coefficients are not libjpeg-turbo's", c.Name, c.Frame, arch)
			case (result.Warnings != 0) != (frame.LeftoverWarning() != ""):
				t.Errorf("%s frame %d, %s: warnings %b, but the reader says %q", c.Name, c.Frame, arch, result.Warnings, frame.LeftoverWarning())
			}
		}
	}
}

var paperTuples = []tablegen.Tuple{{4, 4, 4, 4}, {6, 6, 4}, {8, 8}}

func TestKnownSymbolAndLookupCounts(t *testing.T) {
	photos := corpusPhotos(t, ".jpg")
	for name, want := range map[string]struct {
		symbols int64
		lookups [3]int64
	}{
		"kodim01_q75.jpg": {140938, [3]int64{171995, 151539, 144778}},
		"kodim23_q75.jpg": {66698, [3]int64{78969, 70220, 67842}},
		"kodim13_q95.jpg": {405961, [3]int64{508431, 443286, 413321}},
	} {
		for i, tuple := range paperTuples {
			for _, arch := range bothArchitectures {
				r := mustRun(t, design.Design{Arch: arch, Tuple: tuple}, photos[name], sim.Options{Sink: sim.SymbolSink})
				if r.Symbols != want.symbols || r.Lookups != want.lookups[i] {
					t.Errorf("%s, %s %v: %d symbols and %d lookups, want %d and %d", name, arch, tuple, r.Symbols, r.Lookups, want.symbols, want.lookups[i])
				}
			}
		}
	}
}

func TestClocksStayCloseToLookups(t *testing.T) {
	for name, frame := range corpusPhotos(t, ".jpg") {
		for _, arch := range bothArchitectures {
			r := mustRun(t, design.Design{Arch: arch}, frame, sim.Options{Sink: sim.SymbolSink})
			if r.Clocks*100 > r.Lookups*103 {
				t.Errorf("%s, %s: %d clocks for %d lookups", name, arch, r.Clocks, r.Lookups)
			}
			if r.Stalls.Input*1000 > r.Clocks {
				t.Errorf("%s, %s: the input starves the loop on %d of %d clocks", name, arch, r.Stalls.Input, r.Clocks)
			}
		}
	}
}

// A decoder with no latency needs, in powers of two, a depth of 8 for 4,4,4,4,
// 4 or 8 for 6,6,4, and 2 or 4 for 8,8; and 8 or 16 for 6,6,4 at quality 95.
// Ours must stay in the same ranges.
func TestBufferPattern(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		suffix         string
		tuple          tablegen.Tuple
		fails, ideally int
	}{
		{"_q75.jpg", paperTuples[0], 4, 8},
		{"_q75.jpg", paperTuples[1], 2, 8},
		{"_q75.jpg", paperTuples[2], 2, 4},
		{"_q95.jpg", paperTuples[1], 4, 16},
	} {
		for name, frame := range corpusPhotos(t, c.suffix) {
			depth, err := sim.MinBuffer(t.Context(), mustBuild(t, design.Design{Tuple: c.tuple}, frame), frame, nil)
			if err != nil || depth <= c.fails || depth > c.ideally {
				t.Errorf("%s, %v: needs a buffer of %d (%v), want %d to %d", name, c.tuple, depth, err, c.fails+1, c.ideally)
			}
		}
	}
}
