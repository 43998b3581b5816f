package sim_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/sim"
)

// checkResets interrupts a frame on each of the clocks, and sends a sound one after each reset.
func checkResets(t *testing.T, p playback, interrupted []byte, clocks []int) {
	t.Helper()
	sound := encodeImage(t, sampledImage(5, 3, 0x21, 0x11, 0x11))
	want := referencePicture(t, p.circuit, sound)
	// The input stops at a frame's end until its pixels have left, so the next clocks count from then.
	padded := slices.Concat(sound, make([]byte, 4))
	var packets []cosim.Packet
	for _, clock := range clocks {
		packets = append(packets, cosim.Packet{Data: interrupted, ResetAt: clock}, cosim.Packet{Data: padded})
	}
	decoded := slices.DeleteFunc(p.play(t, packets...), func(f *verify.ReceivedPicture) bool { return !f.Ended })
	for i, got := range decoded {
		if fault := pictureFault(got, want); fault != "" {
			t.Fatalf("after a reset on clock %d: %s", clocks[min(i, len(clocks)-1)], fault)
		}
	}
	if len(decoded) != len(clocks) {
		t.Errorf("%d frames came after %d resets", len(decoded), len(clocks))
	}
}

func TestPixelsSurviveAResetOnAnyClock(t *testing.T) {
	t.Parallel()
	file := encodeImage(t, sampledImage(9, 18, 0x12, 0x11, 0x11))
	for _, d := range []design.Design{{Pixels: design.RGB, MaxWidth: 16}, {Pixels: design.RGB565, Order: design.MCUOrder, PixelsPerClock: 4}} {
		t.Run(pixelDesignName(d), func(t *testing.T) {
			t.Parallel()
			p := playback{circuit: mustBuild(t, withQuickTables(d), nil)}
			clocks := int(p.playFiles(t, file)[0].Clocks)
			var every []int
			for clock := 1; clock <= clocks; clock++ {
				every = append(every, clock)
			}
			checkResets(t, p, file, every)
			p.vhdl = true
			checkResets(t, p, file, []int{clocks * 8 / 10, clocks * 9 / 10, clocks - 12})
		})
	}
}

// A salvage is what the standalone decoder makes of a damaged frame. Its lost blocks are zero, which is mid-grey.
type salvage struct {
	*verify.Received
	lost map[[3]int]bool // by component, column and row
}

func salvageFrames(t *testing.T, d design.Design, packets []cosim.Packet) (frames []salvage) {
	t.Helper()
	var receiver verify.Receiver
	blocks := 0
	driver := cosim.StandaloneDriver{Circuit: mustBuild(t, d, nil), Packets: packets, Sink: sim.SymbolSink, Watch: func(s *cosim.StandaloneClock) {
		if receiver.Watch(s); len(receiver.Frames) > len(frames) {
			frames, blocks = append(frames, salvage{receiver.Frames[len(frames)], map[[3]int]bool{}}), 0
		}
		if !s.OutTaken || !s.Out.EndOfBlock() {
			return
		}
		if f := frames[len(frames)-1]; s.Out.Damaged() {
			component, x, y, _ := f.Frame.Locate(&f.Frame.Scans[0], blocks)
			f.lost[[3]int{component, x, y}], *f.Coefficients.Block(component, x, y) = true, jpegenc.Block{}
		}
		blocks++
	}}
	if err := (cosim.Model{}).Compare(t.Context(), driver.Session); err != nil || receiver.Problem != "" {
		t.Fatal(err, receiver.Problem)
	}
	return frames
}

// isTouched tells whether a pixel is made from a sample of a lost block: its own, or a neighbour that smoothing takes in.
func (s salvage) isTouched(x, y int, smooth bool) bool {
	largestH, largestV := s.Frame.MaxSampling()
	for i, c := range s.Frame.Components {
		ratioX, ratioY := largestH/c.H, largestV/c.V
		wide, high := (s.Frame.Width+ratioX-1)/ratioX, (s.Frame.Height+ratioY-1)/ratioY
		columns, rows := []int{x / ratioX}, []int{y / ratioY}
		if smooth && ratioY <= 2 && (ratioX == 1 || ratioX == 2 && wide > 2) {
			columns = append(columns, min(max(columns[0]+(ratioX-1)*(2*(x%2)-1), 0), wide-1))
			rows = append(rows, min(max(rows[0]+(ratioY-1)*(2*(y%2)-1), 0), high-1))
		}
		for _, column := range columns {
			for _, row := range rows {
				if s.lost[[3]int{i, column / 8, row / 8}] {
					return true
				}
			}
		}
	}
	return false
}

// isBeatTouched is isTouched for any pixel of the beat that has this one.
func (s salvage) isBeatTouched(c *design.Circuit, x, y int) bool {
	first := x - x%c.PixelsPerClock
	for x := first; x < min(first+c.PixelsPerClock, s.Frame.Width); x++ {
		if s.isTouched(x, y, c.Upsample == design.Smooth) {
			return true
		}
	}
	return false
}

func (s salvage) isInLostMCU(x, y int) bool {
	largestH, largestV := s.Frame.MaxSampling()
	for block := range s.lost {
		if c := s.Frame.Components[block[0]]; block[1]/c.H == x/(8*largestH) && block[2]/c.V == y/(8*largestV) {
			return true
		}
	}
	return false
}

// fault compares the pixel decoder's picture with the blocks that were salvaged.
func (s salvage) fault(c *design.Circuit, got *picture.Picture) string {
	if got == nil || got.Width != s.Frame.Width || got.Height != s.Frame.Height {
		return "a frame whose scan started has no picture of its size"
	}
	want := picture.Expected(c, &s.Frame, s.Coefficients, 0)
	for i := range got.Width * got.Height {
		x, y := i%got.Width, i/got.Width
		lost := s.isBeatTouched(c, x, y)
		if c.Order == design.MCUOrder {
			lost = s.isInLostMCU(x, y)
		}
		if flagged := got.Damaged(x, y); got.Pixel(x, y) != want.Pixel(x, y) || flagged != lost {
			return fmt.Sprintf("pixel %d, %d is %06X, not %06X, or pixel_damaged is wrongly %t", x, y, got.Pixel(x, y), want.Pixel(x, y), flagged)
		}
	}
	return ""
}

// checkLossyPixels sends each file and then a sound one, and returns how many pictures had lost blocks.
func checkLossyPixels(t *testing.T, p playback, files [][]byte) (damaged int) {
	t.Helper()
	sound := encodeImage(t, sampledImage(5, 3, 0x11))
	var packets []cosim.Packet
	for _, file := range files {
		packets = append(packets, cosim.Packet{Data: file, Last: true}, cosim.Packet{Data: sound, Last: true})
	}
	limits := design.Design{Standalone: true, Arch: p.circuit.Arch, MaxWidth: p.circuit.MaxWidth, MaxHeight: p.circuit.MaxHeight}
	frames, salvaged := p.play(t, packets...), salvageFrames(t, limits, packets)
	if len(frames) != len(salvaged) {
		t.Fatalf("the pixel decoder finds %d frames, and the standalone decoder %d", len(frames), len(salvaged))
	}
	decoded := 0
	for i, got := range frames {
		switch s := salvaged[i]; {
		case s.Coefficients == nil || s.Warnings&sim.UndefinedQuantiser != 0:
			if got.Error == 0 || got.Picture != nil {
				t.Errorf("frame %d has damaged headers, but gives %+v", i, *got)
			}
		case got.Error != s.Error || got.Warnings != s.Warnings:
			t.Errorf("frame %d gives %+v, but the standalone decoder %q and warnings %b", i, *got, s.Error, s.Warnings)
		default:
			if fault := s.fault(p.circuit, got.Picture); fault != "" {
				t.Errorf("frame %d: %s", i, fault)
			}
			damaged += min(len(s.lost), 1)
		}
		if pictureFault(got, referencePicture(t, p.circuit, sound)) == "" {
			decoded++
		}
	}
	if decoded != len(files) {
		t.Errorf("%d of the %d sound frames decode", decoded, len(files))
	}
	return damaged
}

func TestLossyLinkKeepsPixelsInStep(t *testing.T) {
	testenv.Need(t, "jpegtran")
	t.Parallel()
	for i, d := range pixelStores {
		d.Pixels, d.PixelsPerClock, d.MaxWidth, d.MaxHeight = design.RGB, 1<<((i+1)%3), 64, 64
		t.Run(pixelDesignName(d), func(t *testing.T) {
			t.Parallel()
			seed, circuit := uint64(1+i), mustBuild(t, d, nil)
			if checkLossyPixels(t, playback{circuit: circuit, seed: seed}, lossyFiles(t, seed, 90, 44, 32)) < 10 {
				t.Error("too few pictures lost blocks")
			}
			circuit = mustBuild(t, withQuickTables(d), nil)
			image := sampledImage(20, 20, 0x22, 0x11, 0x11)
			image.Scans = image.DefaultScans()
			image.Scans[0].RestartInterval = 1
			file := encodeImage(t, image)
			marker := bytes.LastIndex(file, []byte{0xFF, 0xD1})
			if checkLossyPixels(t, playback{circuit, true, seed}, [][]byte{dropped.apply(file, marker-6, marker)}) == 0 {
				t.Error("the VHDL's picture lost no block")
			}
		})
	}
}

func TestSmoothingMarksTheFringeOfLostBlocks(t *testing.T) {
	t.Parallel()
	for _, luma := range []int{0x22, 0x21, 0x12} {
		image := sampledImage(46, 47, luma, 0x11, 0x11)
		image.Scans = image.DefaultScans()
		image.Scans[0].RestartInterval = 1
		file := encodeImage(t, image)
		var files [][]byte
		for number := range byte(7) {
			from, to := bytes.Index(file, []byte{0xFF, 0xD0 + number}), bytes.Index(file, []byte{0xFF, 0xD1 + number})
			files = append(files, dropped.apply(file, from+2, to))
		}
		for _, lanes := range []int{1, 2, 4} {
			circuit := mustBuild(t, withQuickTables(design.Design{Pixels: design.YCbCr, PixelsPerClock: lanes, MaxWidth: 48}), nil)
			if damaged := checkLossyPixels(t, playback{circuit: circuit, seed: uint64(lanes)}, files); damaged != len(files) {
				t.Errorf("%d of %d pictures lost blocks", damaged, len(files))
			}
		}
	}
}

// Any bytes keep the stream's rules and come to an end, the next frame decodes, and the verifier finds no fault.
func FuzzPixelDecoder(f *testing.F) {
	for seed := range 12 {
		file := jpegenc.RandomPicture(uint64(seed), 24)
		f.Add(file[:len(file)-seed%3*9], uint8(seed))
		f.Add(jpegenc.Random(uint64(seed), jpegenc.Options{MaxSide: 24}).Data, uint8(seed))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range 150 {
		f.Add(standaloneMutant(random, jpegenc.RandomPicture(uint64(seed), 24)), uint8(random.Uint32()))
	}
	var circuits []*design.Circuit
	for i, format := range []design.PixelFormat{design.RGB, design.RGB565, design.Grey, design.YCbCr, design.Grey, design.RGB} {
		d := pixelStores[i%3]
		d.Pixels, d.PixelsPerClock, d.MaxWidth, d.MaxHeight, d.KeepTables = format, 1<<(i/2), 48, 48, i == 3
		c, err := d.Build(nil)
		if err != nil {
			f.Fatal(err)
		}
		circuits = append(circuits, c)
	}
	sound := encodeImage(f, sampledImage(5, 3, 0x21, 0x11, 0x11))
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		p := playback{circuit: circuits[int(choice)%len(circuits)], seed: uint64(choice / 8)}
		frames := p.play(t, cosim.Packet{Data: data, Last: true}, cosim.Packet{Data: sound})
		if len(frames) == 0 {
			t.Fatal("no frame came")
		}
		if fault := pictureFault(frames[len(frames)-1], referencePicture(t, p.circuit, sound)); fault != "" {
			t.Fatal(fault)
		}
		v := verify.Verifier{ModelOnly: true, Seed: 1}
		verdicts, err := v.Pictures(t.Context(), p.circuit, verify.SplitStream(data))
		for _, verdict := range verdicts {
			err = errors.Join(err, verdict.Err)
		}
		if failure, found := errors.AsType[*verify.Failure](err); found {
			t.Fatal(failure)
		}
	})
}
