package picture

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/jpeg"
)

var repeating = &design.Circuit{Design: design.Design{Pixels: design.RGB, Upsample: design.Repeat}}

func randomFrame(t *testing.T, seed uint64) (*jpeg.Frame, *jpeg.Coefficients) {
	t.Helper()
	data, err := jpegenc.Encode(jpegenc.PictureInRange(seed, 150))
	if err != nil {
		t.Fatal(err)
	}
	f, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	coefficients, err := f.Decode()
	if err != nil {
		t.Fatal(err)
	}
	return f, coefficients
}

// filter passes data through a command line.
func filter(t *testing.T, data []byte, format string, values ...any) []byte {
	t.Helper()
	words := strings.Fields(fmt.Sprintf(format, values...))
	command := exec.CommandContext(t.Context(), words[0], words[1:]...)
	command.Stdin = bytes.NewReader(data)
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", words, err)
	}
	return out
}

func ppm(p io.WriterTo) []byte {
	var out bytes.Buffer
	p.WriteTo(&out)
	return out.Bytes()
}

func TestScalesAgreeWithDjpeg(t *testing.T) {
	testenv.Need(t, "djpeg")
	for seed := range uint64(100) {
		f, coefficients := randomFrame(t, seed)
		for scale := range jobmap.SmallestScale + 1 {
			if !bytes.Equal(ppm(Expected(repeating, f, coefficients, scale)), filter(t, f.Data, "djpeg -rgb -nosmooth -scale %v", scale)) {
				t.Errorf("seed %d differs at scale %v", seed, scale)
			}
		}
	}
}

func TestViewsAgreeWithNetpbm(t *testing.T) {
	testenv.Need(t, "pamcut", "pamflip")
	flips := [8]string{"-null", "-leftright", "-rotate180", "-topbottom", "-transpose", "-cw", "-xform=transpose,leftright,topbottom", "-ccw"}
	for seed := range uint64(96) {
		f, coefficients := randomFrame(t, seed)
		r := rand.New(rand.NewPCG(seed, 1))
		view := jobmap.View{Scale: jobmap.Scale(r.IntN(4)), Orientation: jobmap.Orientation(seed % 8)}
		whole := Expected(repeating, f, coefficients, view.Scale)
		want := ppm(whole)
		if r.IntN(4) != 0 {
			crop := jobmap.Rectangle{X: r.IntN(whole.Width), Y: r.IntN(whole.Height), Width: 1 + r.IntN(whole.Width), Height: 1 + r.IntN(whole.Height)}
			view.Crop = &crop
			want = filter(t, want, "pamcut -left %d -top %d -right %d -bottom %d", crop.X, crop.Y, min(crop.X+crop.Width, whole.Width)-1, min(crop.Y+crop.Height, whole.Height)-1)
		}
		got := ExpectedBuffer(repeating, f, coefficients, jobmap.XRGB8888, view).Picture(repeating)
		if !bytes.Equal(ppm(got), filter(t, want, "pamflip %s", flips[view.Orientation])) {
			t.Errorf("seed %d differs with %+v", seed, view)
		}
	}
}
