package verify

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
)

func TestTheCheckBeforeSynthesisUsesWhatADesignHas(t *testing.T) {
	for _, want := range []struct {
		design               design.Design
		scales, orientations int
		crops                bool
	}{
		{design.Design{Memory: true}, 1, 1, false},
		{design.Design{Pixels: design.RGB, Scaler: true, MaxWidth: 16, PixelsPerClock: 2}, 4, 1, false},
		{design.Design{Pixels: design.Grey, Scaler: true, Order: design.MCUOrder, PixelsPerClock: 4}, 4, 1, false},
		{design.Design{Memory: true, Cropper: true, Order: design.RasterOrder}, 1, 1, true},
		{design.Design{Memory: true, Scaler: true}, 4, 8, true},
	} {
		c := build(t, want.design)
		frames, err := withRandomPictures(c, nil, nil)
		scales, orientations, crops := map[jobmap.Scale]bool{}, map[jobmap.Orientation]bool{}, false
		for _, f := range frames {
			scales[f.View.Scale], orientations[f.View.Orientation], crops = true, true, crops || f.View.Crop != nil
		}
		if err != nil || len(scales) != want.scales || len(orientations) != want.orientations || crops != want.crops {
			t.Errorf("%s: scales %v, orientations %v, crops %t, error %v", c.Summary(), scales, orientations, crops, err)
		}
		if err := (&Verifier{ModelOnly: true, Seed: 1}).verifySample(t.Context(), c, nil); err != nil {
			t.Errorf("%s: %v", c.Summary(), err)
		}
	}
}

func TestEachFrameIsJudgedAtItsOwnScale(t *testing.T) {
	c := build(t, design.Design{Pixels: design.RGB, Scaler: true, MaxWidth: 10, MaxHeight: 10})
	var frames []StreamFrame
	for _, f := range []struct {
		width, height, cut int
		scale              jobmap.Scale
	}{{40, 20, 0, 2}, {40, 20, 0, 1}, {20, 40, 0, 1}, {90, 8, 0, 3}, {40, 20, 5, 3}, {9, 9, 0, 0}} {
		frame := plainFrame(t, plainImage(f.width, f.height, 3), f.cut)
		frame.View.Scale = f.scale
		frames = append(frames, frame)
	}
	verdicts, err := (&Verifier{ModelOnly: true, Seed: 1}).Pictures(t.Context(), c, frames)
	if err != nil {
		t.Fatal(err)
	}
	for i, decodes := range []bool{true, false, false, false, false, true} {
		if _, refused := errors.AsType[*Refusal](verdicts[i].Err); decodes && verdicts[i].Err != nil || !decodes && !refused {
			t.Errorf("frame %d: %v", i, verdicts[i].Err)
		}
	}
}

func TestScaledStreamsWithDamageGetFairVerdicts(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		var stream []byte
		for i := range uint64(3) {
			file := jpegenc.RandomPicture(3*seed+i, 120)
			if r.IntN(2) == 0 {
				file[len(file)-3-r.IntN(40)] = byte(r.IntN(255))
			}
			stream = append(stream, file...)
		}
		d := design.Design{Pixels: design.RGB, Scaler: true, InputScale: design.Scale(r.IntN(4)), PixelsPerClock: 1 << r.IntN(3), MaxWidth: 12 * r.IntN(2), MaxHeight: 12 * r.IntN(2)}
		if r.IntN(2) == 0 {
			d.Order = design.MCUOrder
		} else {
			d.LineBuffer = 12 * r.IntN(2)
		}
		frames := SplitStream(stream)
		for i := range frames {
			frames[i].View.Scale = d.InputScale
		}
		c, err := CircuitFor(d, frames)
		if err != nil {
			t.Fatal(err)
		}
		verdicts, err := (&Verifier{ModelOnly: true, Seed: 1}).Pictures(t.Context(), c, frames)
		for _, verdict := range verdicts {
			if _, failed := errors.AsType[*Failure](verdict.Err); failed {
				err = verdict.Err
			}
		}
		if err != nil {
			t.Errorf("seed %d, at %v, %s: %v", seed, d.InputScale, c.Summary(), err)
		}
	}
}
