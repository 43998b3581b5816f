package verify

import (
	"errors"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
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
