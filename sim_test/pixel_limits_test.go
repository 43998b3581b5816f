package sim_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/sim"
)

func isRefused(got *verify.ReceivedPicture, want sim.FrameError) bool {
	return got.Ended && got.Error == want && got.Picture == nil
}

// withoutQuantisers is a frame that names table 0, and does not define it.
func withoutQuantisers(t *testing.T) []byte {
	return withoutSegments(encodeImage(t, sampledImage(3, 2, 0x11)), 0xDB)
}

func TestEachRefusalGivesItsErrorAndNoPixels(t *testing.T) {
	t.Parallel()
	changed := func(change func(*jpegenc.Image)) []byte {
		image := sampledImage(8, 8, 0x11, 0x11, 0x11)
		change(image)
		return encodeImage(t, image)
	}
	plain := func(width, height int, samplings ...int) []byte {
		return encodeImage(t, sampledImage(width, height, samplings...))
	}
	cases := []struct {
		file []byte
		want sim.FrameError
		text string // of the design's refusal
	}{
		{changed(func(m *jpegenc.Image) { m.Precision = 12 }), sim.WrongPrecision, "12-bit"},
		{plain(8, 8, 0x11, 0x11), sim.WrongComponentCount, "2 components"},
		{plain(8, 8, 0x11, 0x11, 0x11, 0x11), sim.WrongComponentCount, "4 components"},
		{changed(func(m *jpegenc.Image) {
			m.Scans = []jpegenc.Scan{{Components: []jpegenc.ScanComponent{{Index: 0}, {Index: 1}}}, {Components: []jpegenc.ScanComponent{{Index: 2}}}}
		}), sim.SeveralScans, "2 scans"},
		{plain(8, 8, 0x31, 0x21, 0x11), sim.FractionalSampling, "whole ratios"},
		{plain(8, 8, 0x11, 0x14, 0x13), sim.FractionalSampling, "whole ratios"},
		{withoutQuantisers(t), sim.MissingQuantiser, "quantisation table"},
		{changed(func(m *jpegenc.Image) { m.Components[2].QuantID, m.Components[2].Quant = 3, nil }), sim.MissingQuantiser, "quantisation table"},
		{plain(17, 8, 0x11), sim.FrameTooLarge, "max_width = 17"},
		{plain(8, 17, 0x11), sim.FrameTooLarge, "max_height = 17"},
		{plain(16, 8, 0x12, 0x11, 0x11), sim.FrameTooLarge, "line_buffer = 18"},
		{changed(func(m *jpegenc.Image) {
			m.Segments = []jpegenc.Segment{{Marker: 0xEE, Payload: []byte("Adobe\x00\x64\x00\x00\x00\x00\x00")}}
		}), sim.RGBFrame, "coded as RGB"},
	}
	sound := plain(3, 2, 0x11)
	var files [][]byte
	for _, c := range cases {
		files = append(files, c.file, sound)
	}
	circuit := mustBuild(t, withQuickTables(design.Design{Pixels: design.Grey, MaxWidth: 16, MaxHeight: 16, LineBuffer: 17}), nil)
	for _, p := range []playback{{circuit: circuit, vhdl: true}, {circuit: circuit, seed: 1}} {
		frames := p.playFiles(t, files...)
		for i, c := range cases {
			if _, err := circuit.Design.Build(parseSample(t, c.file)); err == nil || !strings.Contains(err.Error(), c.text) {
				t.Errorf("case %d: the design should refuse it with %q, but gives %v", i, c.text, err)
			}
			if !isRefused(frames[2*i], c.want) {
				t.Errorf("case %d: want %q and no pixels, got %+v", i, c.want, *frames[2*i])
			}
			if fault := pictureFault(frames[2*i+1], referencePicture(t, circuit, sound)); fault != "" {
				t.Errorf("after case %d: %s", i, fault)
			}
		}
	}
}

func TestKeptQuantisersGivePixels(t *testing.T) {
	t.Parallel()
	whole := encodeImage(t, sampledImage(3, 2, 0x11))
	circuit := mustBuild(t, withQuickTables(design.Design{Pixels: design.Grey, Order: design.MCUOrder, KeepTables: true}), nil)
	frames := playback{circuit: circuit, vhdl: true}.playFiles(t, withoutQuantisers(t), whole, withoutQuantisers(t))
	if !isRefused(frames[0], sim.MissingQuantiser) {
		t.Errorf("with no table to keep, the first frame gives %+v", *frames[0])
	}
	for _, got := range frames[1:] {
		if fault := pictureFault(got, referencePicture(t, circuit, whole)); fault != "" {
			t.Error(fault)
		}
	}
}

// The frames are as wide as the design, and several rows of MCUs high, so that the buffer wraps.
func TestSmallestLineBufferWorks(t *testing.T) {
	t.Parallel()
	for n, sampling := range append(wholeSamplings(), []int{0x11}) {
		width, height := 17+n*7%48, 24*(1+slices.MaxFunc(sampling, func(a, b int) int { return a&15 - b&15 })&15)/2+n%8
		file := encodeImage(t, sampledImage(width, height, sampling...))
		d := pixelStores[1+n%2]
		d.Pixels, d.PixelsPerClock, d.MaxWidth = []design.PixelFormat{design.YCbCr, design.YCbCr, design.Grey}[n%3], 1<<(n/6%3), width
		t.Run(fmt.Sprintf("%x_%s", sampling, pixelDesignName(d)), func(t *testing.T) { checkSmallestLineBuffer(t, d, file, false) })
	}
	checkSmallestLineBuffer(t, design.Design{Pixels: design.YCbCr, MaxWidth: 16}, encodeImage(t, sampledImage(16, 40, 0x22, 0x11, 0x11)), true)
}

func checkSmallestLineBuffer(t *testing.T, d design.Design, file []byte, vhdl bool) {
	frame := parseSample(t, file)
	for d.LineBuffer = 1; d.Validate() != nil; {
		d.LineBuffer++
	}
	if _, err := d.Build(frame); err != nil {
		_, advice, _ := strings.Cut(err.Error(), "set line_buffer = ")
		if _, err := fmt.Sscan(advice, &d.LineBuffer); err != nil {
			t.Fatal(err)
		}
	}
	playback{mustBuild(t, d, frame), vhdl, 1}.mustDecode(t, file)
	if d.LineBuffer--; d.Validate() != nil {
		return
	}
	_, err := d.Build(frame)
	if _, refused := errors.AsType[*design.CapacityError](err); !refused {
		t.Errorf("with %d lines the design gives %v", d.LineBuffer, err)
	}
	if got := (playback{mustBuild(t, d, nil), vhdl, 0}).playFiles(t, file)[0]; !isRefused(got, sim.FrameTooLarge) {
		t.Errorf("with %d lines the hardware gives %+v", d.LineBuffer, *got)
	}
}

// Each frame fills its line buffer, whose last bank is short, and then wraps.
func TestLinesCrossTheBanks(t *testing.T) {
	t.Parallel()
	for _, width := range []int{370, 3000} { // three banks of the usual depth, and nine deeper ones
		circuit := mustBuild(t, withQuickTables(design.Design{Pixels: design.YCbCr, PixelsPerClock: 4, MaxWidth: width}), nil)
		playback{circuit, width < 1000, 1}.mustDecode(t, encodeImage(t, sampledImage(width, 33, 0x11, 0x11, 0x11)))
	}
}

// T.81 wants a scan's components in the frame's order, but decoders take any.
func TestScanMayReorderItsComponents(t *testing.T) {
	t.Parallel()
	var files [][]byte
	for _, order := range [][3]int{{2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 1, 0}} {
		image := sampledImage(19, 18, 0x22, 0x21, 0x11)
		image.Scans = []jpegenc.Scan{{}}
		for _, i := range order {
			image.Components[i].QuantID, image.Components[i].Quant = (i+1)%3, jpegenc.FlatQuant(uint16(5+3*i))
			image.Scans[0].Components = append(image.Scans[0].Components, jpegenc.ScanComponent{Index: i, DC: i % 2, AC: i % 2})
		}
		files = append(files, encodeImage(t, image))
	}
	for i, d := range pixelStores {
		for _, d.Pixels = range []design.PixelFormat{design.Grey, design.RGB} {
			d.MaxWidth = 19
			playback{circuit: mustBuild(t, d, nil), seed: 1}.mustDecode(t, files...)
		}
		if d.Upsample != design.Repeat {
			playback{circuit: mustBuild(t, withQuickTables(d), nil), vhdl: true}.mustDecode(t, files[i])
		}
	}
}

func TestLargestSizesInMCUOrder(t *testing.T) {
	t.Parallel()
	const most = 65535
	circuit := mustBuild(t, design.Design{Pixels: design.YCbCr, Order: design.MCUOrder, PixelsPerClock: 4}, nil)
	playback{circuit: circuit}.mustDecode(t,
		encodeImage(t, sampledImage(most, 9, 0x11)), encodeImage(t, sampledImage(most, 2, 0x31, 0x11, 0x11)),
		encodeImage(t, sampledImage(9, most, 0x11)), encodeImage(t, sampledImage(2, most, 0x13, 0x11, 0x11)))
}

// Any two of format, store and width of beat come together at least once.
func TestPixelVHDLIsTheModel(t *testing.T) {
	t.Parallel()
	for f, format := range []design.PixelFormat{design.RGB, design.RGB565, design.YCbCr, design.Grey} {
		for s, d := range pixelStores {
			d.Pixels, d.PixelsPerClock, d.MaxWidth = format, 1<<((f+s)%3), 24
			if f == s {
				d.Arch = design.Paper
			}
			if (f+s)%2 == 1 {
				d.Range = design.LimitedRange
			}
			if s == 1 {
				d.Matrix = design.BT709
			}
			t.Run(pixelDesignName(d), func(t *testing.T) {
				t.Parallel()
				seed := uint64(1 + 3*f + s)
				usual := sampledImage(9+int(seed), 17, []int{0x22, 0x21, 0x12}[(f+2*s)%3], 0x11, 0x11)
				playback{mustBuild(t, withQuickTables(d), nil), true, seed}.mustDecode(t, jpegenc.RandomPicture(seed, d.MaxWidth), encodeImage(t, usual))
			})
		}
	}
}

// TestPairPixelVHDLIsTheModel and TestSlowScalerVHDLIsTheModel have the other two formats.
func TestBeatsOfEightInVHDLAreTheModels(t *testing.T) {
	t.Parallel()
	for i, d := range []design.Design{{Pixels: design.RGB565, Arch: design.Paper}, {Pixels: design.Grey, Range: design.LimitedRange}} {
		d.Order, d.PixelsPerClock = design.MCUOrder, 8
		t.Run(pixelDesignName(d), func(t *testing.T) {
			t.Parallel()
			seed, thirds := uint64(20+i), sampledImage(29+i, 9, 0x31, 0x11, 0x11)
			playback{mustBuild(t, withQuickTables(d), nil), true, seed}.mustDecode(t, jpegenc.RandomPicture(seed, 24), encodeImage(t, thirds))
		})
	}
}

func TestBeatsOfEightAreRefusedWhereTheyDoNotFit(t *testing.T) {
	for want, d := range map[string]design.Design{
		"raster order gives at most 4":   {Pixels: design.RGB, PixelsPerClock: 8},
		"a 32-bit bus carries at most 4": {Memory: true, BusWidth: 32, PixelsPerClock: 8},
		"use 1, 2, 4 or 8":               {Pixels: design.RGB, Order: design.MCUOrder, PixelsPerClock: 16},
	} {
		if err, is := errors.AsType[*design.SettingError](d.Validate()); !is || err.Key != "pixels_per_clock" || !strings.Contains(err.Problem, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLimitedRangeLeavesRGBCodingAlone(t *testing.T) {
	testenv.Need(t, "djpeg")
	t.Parallel()
	image := sampledImage(9, 5, 0x11, 0x11, 0x11)
	image.Components[0].ID, image.Components[1].ID, image.Components[2].ID = 'R', 'G', 'B'
	file := encodeImage(t, image)
	circuit := mustBuild(t, withQuickTables(design.Design{Pixels: design.RGB, Order: design.MCUOrder, Range: design.LimitedRange, Matrix: design.BT709}), nil)
	if differsFromDjpeg(t, playback{circuit: circuit, vhdl: true}.playFiles(t, file)[0].Picture, file) {
		t.Error("the picture differs from djpeg's")
	}
}

// The datasheet says that an error whose cause follows the scan's data comes with the whole picture.
func TestALateErrorFollowsThePicture(t *testing.T) {
	t.Parallel()
	sound := encodeImage(t, sampledImage(9, 9, 0x11))
	circuit, end := mustBuild(t, design.Design{Pixels: design.Grey, Order: design.MCUOrder}, nil), len(sound)-2
	got := playback{circuit: circuit}.playFiles(t, slices.Concat(sound[:end], standaloneSegment(0xDD, 0), sound[end:]))[0]
	if got.Error != sim.BadDRI || got.Picture == nil || got.Picture.Difference(referencePicture(t, circuit, sound)) != "" {
		t.Errorf("got %+v", *got)
	}
}
