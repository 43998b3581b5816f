package sim_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// A playback says what decodes some packets.
type playback struct {
	circuit *design.Circuit
	vhdl    bool   // compared with the model on every clock; otherwise the model alone
	seed    uint64 // of the stalls; 0 for none
}

// play returns the frames that came out, whose stream has kept its rules.
func (p playback) play(t *testing.T, packets ...cosim.Packet) []*verify.ReceivedPicture {
	t.Helper()
	var hardware cosim.Simulator = cosim.Model{}
	if p.vhdl {
		testenv.Need(t, "ghdl")
		sources, err := rtlgen.Sources(p.circuit)
		if err != nil {
			t.Fatal(err)
		}
		hardware = cosim.GHDL{Sources: sources}
	}
	receiver := verify.PixelReceiver{Circuit: p.circuit}
	driver := cosim.DecoderDriver{Circuit: p.circuit, Packets: packets, Seed: p.seed, Watch: receiver.Watch}
	if err := hardware.Compare(t.Context(), driver.Session); err != nil || receiver.Problem != "" {
		t.Fatal(err, receiver.Problem)
	}
	return receiver.Frames
}

// playFiles sends files back to back, with no tlast, and requires one frame of each.
func (p playback) playFiles(t *testing.T, files ...[]byte) []*verify.ReceivedPicture {
	t.Helper()
	frames := p.play(t, cosim.Packet{Data: bytes.Join(files, nil)})
	if len(frames) != len(files) {
		t.Fatalf("%d files gave %d frames", len(files), len(frames))
	}
	return frames
}

// mustDecode requires the reference's picture of each file.
func (p playback) mustDecode(t *testing.T, files ...[]byte) {
	t.Helper()
	for i, got := range p.playFiles(t, files...) {
		if fault := pictureFault(got, referencePicture(t, p.circuit, files[i])); fault != "" {
			t.Errorf("frame %d: %s", i, fault)
		}
	}
}

func referencePicture(t *testing.T, c *design.Circuit, file []byte) *picture.Picture {
	t.Helper()
	frame := parseSample(t, file)
	return picture.Expected(c, frame, mustDecode(t, frame), 0)
}

// pictureFault says how a sound frame came out wrong, if it did.
func pictureFault(got *verify.ReceivedPicture, want *picture.Picture) string {
	if !got.Ended || got.Error != 0 || got.Warnings != 0 || got.Picture == nil {
		return fmt.Sprintf("a sound frame gave %+v", *got)
	}
	return got.Picture.Difference(want)
}

// sampledImage has a component for each sampling, which is written as in SOF: 0x21 is 2 × 1.
// Its blocks have few symbols, and its tables are small, so that it takes few clocks.
func sampledImage(width, height int, samplings ...int) *jpegenc.Image {
	image := &jpegenc.Image{Width: width, Height: height, Block: func(component, x, y int) *jpegenc.Block {
		n := int16((5*component + 3*x + 7*y) % 11)
		return &jpegenc.Block{0: 9*n - 49, 1: n - 4, 8: 7 - n}
	}}
	for i, sampling := range samplings {
		image.Components = append(image.Components, jpegenc.Component{ID: i + 1, H: sampling >> 4, V: sampling & 15, Quant: jpegenc.FlatQuant(9)})
	}
	return image
}

func encodeImage(t testing.TB, image *jpegenc.Image) []byte {
	t.Helper()
	file, err := jpegenc.Encode(image)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// differsFromDjpeg compares a picture with the PPM that djpeg makes of the file.
func differsFromDjpeg(t *testing.T, picture *picture.Picture, file []byte, flags ...string) bool {
	t.Helper()
	want, messages := libjpeg(t, file, "djpeg", append([]string{"-dct", "int", "-pnm"}, flags...)...)
	if len(want) == 0 {
		t.Fatalf("djpeg refuses the file: %s", messages)
	}
	if header := len(want) - picture.Width*picture.Height; bytes.HasPrefix(want, []byte("P5")) && header > 0 {
		grey := want[header:]
		want = append([]byte("P6"), want[2:header]...)
		for _, sample := range grey {
			want = append(want, sample, sample, sample)
		}
	}
	var got bytes.Buffer
	if _, err := picture.WriteTo(&got); err != nil {
		t.Fatal(err)
	}
	return !bytes.Equal(got.Bytes(), want)
}

// withQuickTables saves clocks of table building, which are most of what a tiny picture takes.
func withQuickTables(d design.Design) design.Design {
	d.Tuple = []int{4, 4, 4, 4}
	return d
}

// pixelStores are the three ways from blocks to pixels.
var pixelStores = []design.Design{{Order: design.MCUOrder}, {Upsample: design.Repeat}, {Upsample: design.Smooth}}

func pixelDesignName(d design.Design) string {
	return fmt.Sprint(d.Pixels, "_", d.Order, d.Upsample, "_", max(d.PixelsPerClock, 1))
}
