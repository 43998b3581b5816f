package sim_test

import (
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
)

// everyPairDesign runs a test in architecture pair, at 1, 4 and 8 pixels a clock.
func everyPairDesign(t *testing.T, test func(t *testing.T, d design.Design, seed uint64)) {
	testenv.Need(t, "jpegtran")
	for _, d := range []design.Design{
		{Pixels: design.YCbCr, PixelsPerClock: 1},
		{Pixels: design.RGB565, PixelsPerClock: 4, Order: design.MCUOrder},
		{Pixels: design.RGB, PixelsPerClock: 8, Order: design.MCUOrder},
	} {
		d.Arch, d.MaxWidth, d.MaxHeight = design.Pair, 64, 64
		t.Run(pixelDesignName(d), func(t *testing.T) {
			t.Parallel()
			test(t, d, uint64(d.PixelsPerClock))
		})
	}
}

// randomlyCoded makes files that the circuit takes, most of them with Huffman codes of random lengths.
func randomlyCoded(t *testing.T, c *design.Circuit, seed uint64, count, side int) (files [][]byte) {
	for seed <<= 16; len(files) < count; seed++ {
		file := jpegenc.Random(seed, jpegenc.Options{Precision: 8, SingleScan: true, MaxSide: side}).Data
		f := parseSample(t, file)
		if _, err := c.Design.Build(f); err == nil && !f.HeightFromDNL {
			files = append(files, file)
		}
	}
	return files
}

// withShortCodes has mostly symbols that come two to a lookup.
func withShortCodes(t *testing.T) []byte {
	image := sampledImage(9, 10, 0x12, 0x11, 0x11)
	image.Block = func(component, x, y int) *jpegenc.Block {
		n := int16(1 - (component+x+y)%2*2)
		return &jpegenc.Block{0: 5 * n, 1: n, 8: -n, 16: n, 9: n, 2: -n, 3: 2 * n, 10: n}
	}
	return encodeImage(t, image)
}

func TestPairGivesTheReferencePixels(t *testing.T) {
	t.Parallel()
	everyPairDesign(t, func(t *testing.T, d design.Design, seed uint64) {
		p := playback{circuit: mustBuild(t, d, nil), seed: seed}
		p.mustDecode(t, randomlyCoded(t, p.circuit, seed, 40, 64)...)
		if checkLossyPixels(t, p, lossyFiles(t, seed, 45, 44, 32)) < 5 {
			t.Error("too few pictures lost blocks")
		}
		p = playback{circuit: mustBuild(t, withQuickTables(d), nil)}
		file := withShortCodes(t)
		var every []int
		for clock := range int(p.playFiles(t, file)[0].Clocks) {
			every = append(every, clock+1)
		}
		checkResets(t, p, file, every)
	})
}

func TestPairPixelVHDLIsTheModel(t *testing.T) {
	t.Parallel()
	everyPairDesign(t, func(t *testing.T, d design.Design, seed uint64) {
		d.Tuple = []int{6, 5, 5} // quick to build, yet with room for two symbols
		c, file := mustBuild(t, d, nil), withShortCodes(t)
		playback{c, true, seed}.mustDecode(t, append(randomlyCoded(t, c, 10+seed, 1, 20), file)...)
		if checkLossyPixels(t, playback{c, true, seed}, [][]byte{file[:len(file)-8]}) == 0 {
			t.Error("the picture lost no block")
		}
		clocks := int(playback{circuit: c}.playFiles(t, file)[0].Clocks)
		checkResets(t, playback{circuit: c, vhdl: true}, file, []int{clocks * 9 / 10, clocks - 12})
	})
}
