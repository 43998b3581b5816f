package sim_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/sim"
)

func TestWideInputIsRefusedWhereItDoesNotFit(t *testing.T) {
	for _, d := range []design.Design{
		{InputBytes: 3}, {Pixels: design.RGB, InputBytes: 8}, {Memory: true, InputBytes: 2},
		{InputBytes: 2, Codebook: builtinDesign(t, "", "deflate-fixed", 0).Codebook},
	} {
		if err, is := errors.AsType[*design.SettingError](d.Validate()); !is || err.Key != "input_bytes" {
			t.Errorf("%s gives %v", d.HCL(), err)
		}
	}
}

// Metadata of every length is at every place in a beat, and has markers that only its length hides.
func TestWideInputSkipsMetadataOfAnyLength(t *testing.T) {
	t.Parallel()
	plain := noisePicture(t, 1, 16, 16, 2, jpegenc.StandardTables())
	want := testenv.Hash(mustDecode(t, parseSample(t, plain)))
	var stream []byte
	for length := 2; length < 42; length++ {
		stream = append(stream, withSegment(withSegment(plain, 0xFE, 300+length/4), []byte{0xE1, 0xE0, 0xEF}[length%3], length)...)
	}
	long := withSegment(plain, 0xE1, 500)
	for i, width := range []int{2, 4, 4} {
		packets, vhdl, sound := []cosim.Packet{{Data: long[:301], Last: true}, {Data: stream}}, i == 2, 40
		if vhdl {
			packets[1].Data, sound = slices.Concat(long, plain), 2
		}
		frames := receive(t, design.Design{Arch: design.Fast, InputBytes: width}, vhdl, packets...)
		if len(frames) != 1+sound || frames[0].Error != sim.IncompleteFrame {
			t.Fatalf("%d bytes: %d frames, the first with %q", width, len(frames), frames[0].Error)
		}
		for n, f := range frames[1:] {
			if f.Error != 0 || f.Warnings != 0 || testenv.Hash(f.Coefficients) != want {
				t.Errorf("%d bytes, frame %d: wrong, with %q", width, n, f.Error)
			}
		}
	}
}

func TestWideInputTakesItsWidthOfMetadataAndTwoBytesOfData(t *testing.T) {
	t.Parallel()
	// Symbols of 15 bits, which the loop takes in one clock.
	dc, ac := jpegenc.Table{Counts: [16]uint8{1}, Symbols: []byte{0}}, jpegenc.Table{Counts: [16]uint8{4: 1}, Symbols: []byte{10}}
	block := append([]jpegenc.Symbol{{}}, slices.Repeat([]jpegenc.Symbol{jpegenc.Coefficient(0, 600)}, 63)...)
	file := func(blocks int) []byte {
		data, err := jpegenc.FromSymbols(8, dc, ac, 0, slices.Repeat([][]jpegenc.Symbol{block}, blocks)...)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	for _, width := range []int64{2, 4} {
		clocks := func(data []byte) int64 {
			return receive(t, design.Design{Arch: design.Fast, InputBytes: int(width)}, false, cosim.Packet{Data: data})[0].Clocks
		}
		short := clocks(file(4))
		if more := clocks(withSegment(file(4), 0xE1, 60000)) - short; more < 60000/width || more > 60000/width+64 {
			t.Errorf("%d bytes: 60,000 of metadata take %d clocks", width, more)
		}
		if more := clocks(file(24)) - short; more != 20*64+20 { // counting the MCUs takes a clock for each
			t.Errorf("%d bytes: %d symbols take %d clocks", width, 20*64, more)
		}
	}
}

// Some DMA engines end a packet with a beat that keeps no byte.
func TestTlastMayComeWithNoByte(t *testing.T) {
	whole := readExample(t, "block.jpg")
	for _, cut := range []int{0, 2, 3, 60} { // the last two bytes are EOI
		decoder := sim.NewStandalone(mustBuild(t, design.Design{Standalone: true, InputBytes: 4}, nil))
		var beats []sim.StandaloneInputs
		for chunk := range slices.Chunk(whole[:len(whole)-cut], 4) {
			in := sim.StandaloneInputs{InValid: true}
			in.InData, in.InUpper, in.InKeep = lanes.Of(chunk)
			beats = append(beats, in)
		}
		beats = append(beats, sim.StandaloneInputs{InValid: true, InLast: true, InData: 0x12})
		ends := 0
		for range 5000 {
			in, out := sim.StandaloneInputs{}, decoder.Outputs()
			if len(beats) != 0 && out.InReady {
				in, beats = beats[0], beats[1:]
			}
			if in.OutReady, in.InfoReady = true, true; out.InfoValid && out.Info.Kind() == sim.FrameEnd {
				ends++
			}
			decoder.Step(&in)
		}
		if out := decoder.Outputs(); ends != 1 || (out.Error == 0) != (cut <= 2) || out.Warnings != 0 {
			t.Errorf("less %d bytes: %d frames end, with %q and warnings %b", cut, ends, out.Error, out.Warnings)
		}
	}
}

func TestWideInputShowsOnlyTheCodesOfMetadata(t *testing.T) {
	file := withSegment(withSegment(withoutSegments(readExample(t, "block.jpg"), 0xE0), 0xE1, 9), 0xE0, 40)
	decoder := sim.NewStandalone(mustBuild(t, design.Design{Standalone: true, InputBytes: 2}, nil))
	var shown []byte
	for rest := file[:60]; len(rest) > 0; {
		in, out := sim.StandaloneInputs{InfoReady: true}, decoder.Outputs()
		if in.InValid = out.InReady; in.InValid {
			in.InData, in.InUpper, in.InKeep = lanes.Of(rest[:2])
			rest = rest[2:]
		}
		if decoder.Step(&in); out.SegmentMarker || out.SegmentValid {
			shown = append(shown, out.SegmentData)
		}
	}
	if want := slices.Concat([]byte{0xD8, 0xE0}, file[6:44], []byte{0xE1}, file[56:57]); !bytes.HasPrefix(want, shown) || len(shown) < len(want)-1 {
		t.Errorf("got % X\nwant % X", shown, want)
	}
}

func TestWideInputGivesThePixels(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "jpegtran")
	for i, d := range []design.Design{{InputBytes: 2, Arch: design.Pair}, {InputBytes: 4, Order: design.MCUOrder, PixelsPerClock: 4}} {
		d.Pixels, d.MaxWidth, d.MaxHeight = design.RGB, 64, 64
		p := playback{circuit: mustBuild(t, d, nil), seed: uint64(i + 1)}
		p.mustDecode(t, randomlyCoded(t, p.circuit, p.seed, 30, 64)...)
		checkLossyPixels(t, p, lossyFiles(t, p.seed, 45, 44, 32))
	}
}
