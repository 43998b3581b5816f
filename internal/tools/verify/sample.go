package verify

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// verifyCoreSample goes on to other tables, which have to come through the write port.
func (v *Verifier) verifyCoreSample(ctx context.Context, c *design.Circuit, sample *jpeg.Frame) error {
	sample, err := orBuiltIn(c, sample)
	if err != nil {
		return err
	}
	if _, err := v.Frame(ctx, c, sample); err != nil || c.Tables == design.Fixed {
		return err
	}
	recoded, err := sample.Recode()
	if err != nil {
		return err
	}
	if _, tooLarge := jobsOf(c, recoded); tooLarge != nil {
		return nil
	}
	_, err = v.Frame(ctx, c, recoded)
	return err
}

func orBuiltIn(c *design.Circuit, sample *jpeg.Frame) (*jpeg.Frame, error) {
	if sample == nil {
		return rtlgen.Sample(c)
	}
	return sample, nil
}

// sampleFrames are the sample and, straight after it, the same with other tables.
func sampleFrames(c *design.Circuit, sample *jpeg.Frame) ([]StreamFrame, error) {
	sample, err := orBuiltIn(c, sample)
	if err != nil {
		return nil, err
	}
	recoded, err := sample.Recode()
	if err != nil {
		return nil, err
	}
	frames := []StreamFrame{{Frame: sample}}
	if other := (StreamFrame{Frame: recoded}); other.fits(c) {
		frames = append(frames, other)
	}
	return frames, nil
}

func (f StreamFrame) fits(c *design.Circuit) bool {
	_, err := c.AtScale(f.View.Scale).Build(f.Frame)
	return err == nil
}

// withRandomPictures adds small pictures of other sizes, samplings, quantisers and views,
// since one sample leaves most of the logic after the entropy decoder unused.
func withRandomPictures(c *design.Circuit, frames []StreamFrame, sample *jpeg.Frame) ([]StreamFrame, error) {
	const pictures, side = 24, 40
	for seed := range uint64(pictures) {
		var scale jobmap.Scale
		if c.Scaler {
			scale = jobmap.Scale((seed + seed/4) % 4)
		}
		frame, err := jpeg.Parse(jpegenc.RandomPicture(seed, side+side*int(scale)/2))
		if err != nil {
			return nil, err
		}
		frames = append(frames, StreamFrame{Frame: frame, View: randomView(c, frame, scale, seed)})
	}
	if c.Progressive {
		frame, err := work.Sample()
		if err != nil {
			return nil, err
		}
		frames = append(frames, StreamFrame{Frame: frame})
	}
	frames = slices.DeleteFunc(frames, func(f StreamFrame) bool { return f.Frame != sample && !f.fits(c) })
	if len(frames) == 0 {
		return nil, errors.New("no built-in picture fits the design; name a file that does")
	}
	return frames, nil
}

// randomView gives each orientation to three seeds in a row, and crops two of them.
func randomView(c *design.Circuit, f *jpeg.Frame, scale jobmap.Scale, seed uint64) jobmap.View {
	view := jobmap.View{Scale: scale}
	if c.Cropper && c.Order == design.MCUOrder {
		view.Orientation = jobmap.Orientation(seed / 3 % 8)
	}
	if c.Cropper && seed%3 != 0 {
		r, width, height := rand.New(rand.NewPCG(seed, 0)), scale.Of(f.Width), scale.Of(f.Height)
		view.Crop = &jobmap.Rectangle{X: r.IntN(width), Y: r.IntN(height), Width: 1 + r.IntN(width), Height: 1 + r.IntN(height)}
	}
	return view
}
