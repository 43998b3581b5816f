package sim_test

import (
	"fmt"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// everyPixelDesign runs a test for each format, kind of store and width of beat.
func everyPixelDesign(t *testing.T, test func(t *testing.T, d design.Design, seed uint64)) {
	seed := uint64(0)
	for _, format := range []design.PixelFormat{design.RGB, design.RGB565, design.YCbCr, design.Grey} {
		for _, d := range []design.Design{{Order: design.MCUOrder}, {Upsample: design.Repeat}, {Upsample: design.Smooth}} {
			for _, d.PixelsPerClock = range []int{1, 2, 4} {
				d.Pixels, d.MaxWidth = format, 80
				seed++
				t.Run(fmt.Sprint(format, "_", d.Order, d.Upsample, "_", d.PixelsPerClock), func(t *testing.T) { test(t, d, seed) })
			}
		}
		d, seed := design.Design{Pixels: format, Order: design.MCUOrder, PixelsPerClock: 8, MaxWidth: 80}, 100+seed
		t.Run(fmt.Sprint(format, "_mcu_8"), func(t *testing.T) { test(t, d, seed) })
	}
}

func TestPixelCountsThroughBothHalvesOfABeat(t *testing.T) {
	beat := sim.PixelBeat{Pixels: [4]uint32{10, 11, 12, 13}, Upper: [4]uint32{14, 15, 16, 17}}
	for i := range 8 {
		if got := beat.Pixel(i); got != uint32(10+i) {
			t.Errorf("pixel %d is %d", i, got)
		}
	}
}

// The frames follow one another with no reset, and both streams stall.
func TestDecoderGivesTheReferencePixels(t *testing.T) {
	everyPixelDesign(t, func(t *testing.T, d design.Design, seed uint64) {
		circuit, err := d.Build(nil)
		if err != nil {
			t.Fatal(err)
		}
		decoder, err := sim.NewDecoder(circuit)
		if err != nil {
			t.Fatal(err)
		}
		var stream []byte
		var frames []*jpeg.Frame
		for i := range uint64(40) {
			data := jpegenc.RandomPicture(1000*seed+i, d.MaxWidth)
			frame, err := jpeg.Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			stream, frames = append(stream, data...), append(frames, frame)
		}

		source, sink := cosim.NewStalls(seed, 1), cosim.NewStalls(seed, 2)
		var shown *picture.Screen
		for quiet := 0; len(frames) != 0; quiet++ {
			if quiet > 50_000 {
				t.Fatalf("the decoder hangs with %d frames to go", len(frames))
			}
			out, in := decoder.Outputs(), sim.DecoderInputs{InValid: len(stream) != 0 && source.Moves(), OutReady: sink.Moves()}
			if in.InValid {
				if in.InData = stream[0]; out.InReady {
					stream = stream[1:]
				}
			}
			if out.OutValid && in.OutReady {
				if quiet = 0; shown == nil {
					shown = picture.NewScreen(circuit, out.Width, out.Height, 0)
				}
				if err := shown.Add((*picture.Beat)(&out.Out)); err != nil {
					t.Fatal(err)
				}
			}
			if out.FrameDone {
				if out.Error != 0 || out.Warnings != 0 {
					t.Fatalf("error %q and warnings %b on a sound frame", out.Error, out.Warnings)
				}
				checkPicture(t, circuit, frames[0], shown)
				frames, shown = frames[1:], nil
			}
			decoder.Step(&in)
		}
	})
}

func checkPicture(t *testing.T, circuit *design.Circuit, frame *jpeg.Frame, shown *picture.Screen) {
	t.Helper()
	coefficients, err := frame.Decode()
	if err != nil {
		t.Fatal(err)
	}
	got, err := shown.Finish()
	if err != nil {
		t.Fatal(err)
	}
	if difference := got.Difference(picture.Expected(circuit, frame, coefficients, 0)); difference != "" {
		t.Fatalf("%dx%d, %+v: %s", frame.Width, frame.Height, frame.Components, difference)
	}
}
