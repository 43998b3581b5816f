package rtlgen

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	stdjpeg "image/jpeg"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
)

// The built-in picture is small, as simulators are slow. Its sides are odd, so that
// a line ends inside a beat and there is padding to crop.
const pictureWidth, pictureHeight = 61, 45

// samplePicture is the built-in picture, shrunk to the circuit's limits. It is
// 4:2:0, or grey if the circuit has too few tables or lines for that. It is progressive if the circuit takes that.
func samplePicture(c *design.Circuit) (frame *jpeg.Frame, err error) {
	limits, fixed := configView{c}, c.Design // its capacities are all set, so Build refuses what does not fit
	fixed.RAMClass = ""
	if c.Progressive {
		if frame, err = work.Sample(); err != nil {
			return nil, err
		} else if _, err = fixed.Build(frame); err == nil {
			return frame, nil
		}
	}
	bounds := image.Rect(0, 0, min(pictureWidth, limits.WidthLimit()), min(pictureHeight, limits.HeightLimit()))
	for _, canvas := range []draw.Image{image.NewRGBA(bounds), image.NewGray(bounds)} {
		for y := range bounds.Dy() {
			for x := range bounds.Dx() {
				canvas.Set(x, y, seascape(x*pictureWidth/bounds.Dx(), y*pictureHeight/bounds.Dy()))
			}
		}
		var data bytes.Buffer
		if err := stdjpeg.Encode(&data, canvas, &stdjpeg.Options{Quality: 90}); err != nil {
			return nil, err
		}
		if frame, err = jpeg.Parse(data.Bytes()); err != nil {
			return nil, err
		}
		if _, err = fixed.Build(frame); err == nil {
			return frame, nil
		}
	}
	return nil, err
}

// seascape is a red boat with white sails on a blue sea, under a yellow sun.
// Anyone can tell if its colours are swapped, or if it is upside down.
func seascape(x, y int) color.RGBA {
	const mast, deck, horizon = 22, 33, 28
	rgb := func(r, g, b int) color.RGBA { return color.RGBA{uint8(r), uint8(g), uint8(b), 255} }
	switch fromMast := x - mast; {
	case y >= deck && y < deck+6 && max(fromMast, -fromMast) < 16-(y-deck):
		return rgb(205, 35, 30)
	case fromMast == 0 && y > 3 && y < deck:
		return rgb(70, 45, 25)
	case y < deck-1 && (fromMast > 0 && 2*fromMast < y-4 || fromMast < 0 && -2*fromMast < y-9):
		return rgb(250, 250, 245)
	case (x-49)*(x-49)+(y-10)*(y-10) < 42:
		return rgb(255, 215, 40)
	case y < horizon:
		return rgb(70+4*y, 140+3*y, 235)
	case y%4 == 1 && (x+5*y)%13 < 5:
		return rgb(110, 170, 215)
	}
	return rgb(15, 125-y, 205-y)
}
