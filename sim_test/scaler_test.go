package sim_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/sim"
)

// scalerDesigns has both orders at every width of beat that they take, and every format.
func scalerDesigns() (designs []design.Design) {
	for i, format := range []design.PixelFormat{design.RGB, design.RGB565, design.Grey, design.RGB, design.YCbCr, design.RGB} {
		d := design.Design{Pixels: format, Scaler: true, PixelsPerClock: 1 << (i % 3), Order: design.MCUOrder}
		if i >= 3 {
			d.Order, d.MaxWidth = design.RasterOrder, 160
		}
		designs = append(designs, withQuickTables(d))
	}
	return append(designs, withQuickTables(design.Design{Pixels: design.YCbCr, Scaler: true, PixelsPerClock: 8, Order: design.MCUOrder}))
}

// mustScale sends the packets back to back, and requires the reference's picture of each.
func (p playback) mustScale(t *testing.T, packets ...cosim.Packet) {
	t.Helper()
	frames := p.play(t, packets...)
	if len(frames) != len(packets) {
		t.Fatalf("%d files gave %d frames", len(packets), len(frames))
	}
	for i, packet := range packets {
		f := parseSample(t, packet.Data)
		if fault := pictureFault(frames[i], picture.Expected(p.circuit, f, mustDecode(t, f), packet.Scale)); fault != "" {
			t.Fatalf("frame %d, %dx%d at %v: %s", i, f.Width, f.Height, packet.Scale, fault)
		}
	}
}

// randomPackets has sizes, samplings, restarts and coefficients of every kind, those that saturate included. The scales take turns.
func randomPackets(t *testing.T, c *design.Circuit, seed uint64, count, side int) (packets []cosim.Packet) {
	for seed <<= 16; len(packets) < count; seed++ {
		file := jpegenc.RandomPicture(seed, side)
		if _, err := c.Design.Build(parseSample(t, file)); err == nil { // some formats refuse RGB
			packets = append(packets, cosim.Packet{Data: file, Last: true, Scale: design.Scale(3 - len(packets)%4)})
		}
	}
	return packets
}

func TestScaledPixelsAreTheReferences(t *testing.T) {
	t.Parallel()
	for i, d := range scalerDesigns() {
		t.Run(pixelDesignName(d), func(t *testing.T) {
			c := mustBuild(t, d, nil)
			playback{circuit: c}.mustScale(t, randomPackets(t, c, uint64(i), 40, 40)...)
			playback{circuit: c, seed: 1}.mustScale(t, randomPackets(t, c, uint64(10+i), 24, 160)...)
		})
	}
}

func TestSlowScalerVHDLIsTheModel(t *testing.T) {
	for i, d := range scalerDesigns() {
		t.Run(pixelDesignName(d), func(t *testing.T) {
			t.Parallel()
			c := mustBuild(t, d, nil)
			playback{c, true, uint64(i % 2)}.mustScale(t, randomPackets(t, c, uint64(20+i), 6, 36)...)
		})
	}
}

// Every sampling comes at each scale. In raster order the frame is as wide as the design, and the line buffer has the least
// that software asks for, so it wraps; with one line less, the hardware refuses the frame.
func TestEverySamplingScalesInTheSmallestLineBuffer(t *testing.T) {
	t.Parallel()
	for n, sampling := range append(wholeSamplings(), []int{0x11}) {
		t.Run(fmt.Sprintf("%x", sampling), func(t *testing.T) {
			file := encodeImage(t, sampledImage(33+n*7%110, 33+n%40, sampling...))
			f, packets := parseSample(t, file), []cosim.Packet{}
			for scale := design.Scale(1); scale <= 3; scale++ {
				packet := cosim.Packet{Data: file, Last: true, Scale: scale}
				packets = append(packets, packet)

				d := withQuickTables(design.Design{Pixels: design.YCbCr, Scaler: true, PixelsPerClock: 1 << ((n + int(scale)) % 3), MaxWidth: scale.Of(f.Width)})
				if n%5 == 0 {
					d.Pixels = design.Grey
				}
				least := lineram.NeedOf(f, d.MaxWidth, d.Pixels.Planes(), false, scale).Least
				d.LineBuffer = max(least, lineram.FewestSlices(false))
				playback{circuit: mustBuild(t, d, nil)}.mustScale(t, packet)
				if d.LineBuffer = least - 1; d.LineBuffer != 0 && d.Validate() == nil {
					if got := (playback{circuit: mustBuild(t, d, nil)}).play(t, packet)[0]; !isRefused(got, sim.FrameTooLarge) {
						t.Errorf("at %v with %d lines the hardware gives %+v", scale, d.LineBuffer, *got)
					}
				}
			}
			playback{circuit: mustBuild(t, scalerDesigns()[n%3], nil)}.mustScale(t, packets...)
			playback{circuit: mustBuild(t, scalerDesigns()[6], nil)}.mustScale(t, append(packets, cosim.Packet{Data: file, Last: true})...)
		})
	}
}

func TestTheLimitsAreThoseOfTheScaledPicture(t *testing.T) {
	t.Parallel()
	c := mustBuild(t, withQuickTables(design.Design{Pixels: design.Grey, Order: design.MCUOrder, Scaler: true, MaxWidth: 3, MaxHeight: 2}), nil)
	cases := []struct {
		width, height int
		scale         design.Scale
		fits          bool
	}{{4, 2, 0, false}, {6, 4, 1, true}, {6, 5, 1, false}, {13, 8, 2, false}, {25, 16, 3, false}, {24, 17, 3, false}, {24, 16, 3, true}}
	var packets []cosim.Packet
	for _, c := range cases {
		packets = append(packets, cosim.Packet{Data: encodeImage(t, sampledImage(c.width, c.height, 0x11)), Last: true, Scale: c.scale})
	}
	for i, got := range (playback{circuit: c, vhdl: true}).play(t, packets...) {
		if fits := cases[i].fits; fits && (got.Error != 0 || got.Picture == nil) || !fits && !isRefused(got, sim.FrameTooLarge) {
			t.Errorf("%+v gives %+v", cases[i], *got)
		}
	}
}

// In raster order a word of eight samples comes from several MCUs, and all of it is marked if one was lost.
func TestLostBlocksAreMarkedWhenScaled(t *testing.T) {
	image := sampledImage(128, 16, 0x11)
	image.Scans = image.DefaultScans()
	image.Scans[0].RestartInterval = 1
	file := encodeImage(t, image)
	marker := bytes.Index(file, []byte{0xFF, 0xD5}) // it follows MCU 5
	damaged := cosim.Packet{Data: slices.Delete(slices.Clone(file), marker-2, marker), Last: true, Scale: 2}
	for _, d := range []design.Design{scalerDesigns()[0], scalerDesigns()[3]} {
		first, last := 10, 11
		if d.Order == design.RasterOrder {
			first, last = 8, 15
		}
		p := playback{circuit: mustBuild(t, d, nil)}
		frames := p.play(t, damaged, cosim.Packet{Data: file, Last: true, Scale: 2})
		for i := range 32 * 4 {
			if x, y := i%32, i/32; frames[0].Picture.Damaged(x, y) != (y < 2 && first <= x && x <= last) || frames[1].Picture.Damaged(x, y) {
				t.Fatalf("in %s order, pixel %d, %d is marked wrongly", d.Order, x, y)
			}
		}
	}
}
