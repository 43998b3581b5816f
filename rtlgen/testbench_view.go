package rtlgen

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/jpeg"
)

// quarterTurn is Exif's orientation 6, clockwise.
const quarterTurn jobmap.Orientation = 6 - 1

// scaleFrom is the first scale, from this one on, at which the circuit has room for the sample.
func scaleFrom(scale jobmap.Scale, c *design.Circuit, sample *jpeg.Frame) jobmap.Scale {
	if !c.Scaler {
		return 0
	}
	for limits := (configView{c}); scale < jobmap.SmallestScale; scale++ {
		hasLines := c.Order == design.MCUOrder || lineram.NeedOf(sample, c.MaxWidth, c.Pixels.Planes(), false, scale).Least <= c.LineBuffer
		if hasLines && scale.Of(sample.Width) <= limits.WidthLimit() && scale.Of(sample.Height) <= limits.HeightLimit() {
			return scale
		}
	}
	return jobmap.SmallestScale
}

// streamScale is that of every frame of the stream decoder's testbench: 1/2, if the circuit can.
func streamScale(c *design.Circuit, sample *jpeg.Frame) jobmap.Scale { return scaleFrom(1, c, sample) }

// jobViews are those of the memory form's testbench. The first is the whole picture, as large as can be.
// The second uses all that the circuit has, and is no higher than the first, whose room's height it shares.
func jobViews(c *design.Circuit, sample *jpeg.Frame) [2]jobmap.View {
	first := jobmap.View{Scale: scaleFrom(0, c, sample)}
	second := jobmap.View{Scale: scaleFrom(first.Scale+1, c, sample)}
	if c.Cropper {
		width, height := second.Size(sample.Width, sample.Height)
		second.Crop = &jobmap.Rectangle{X: width / 4, Y: height / 4, Width: min(width/2+1, first.Scale.Of(sample.Height)), Height: height/2 + 1}
		if c.Order == design.MCUOrder {
			second.Orientation = quarterTurn
		}
	}
	return [2]jobmap.View{first, second}
}
