package picture

import (
	"math"

	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// An exactPicture has the samples of every pixel, before any colour conversion. It is the plain reference for the
// pixel decoder: whole planes, and the formulas of libjpeg-turbo's "islow" transform and its upsampling as they stand.
type exactPicture struct {
	kept        jobmap.Rectangle
	orientation jobmap.Orientation
	isYCbCr     bool
	planes      []plane
}

// decodeExactly takes an 8-bit frame of one or three components, with whole sampling
// ratios and all its quantisation tables. With smooth, halved planes are interpolated.
func decodeExactly(f *jpeg.Frame, c *jpeg.Coefficients, smooth bool, view jobmap.View) *exactPicture {
	p := &exactPicture{kept: view.Kept(f.Width, f.Height), orientation: view.Orientation, isYCbCr: f.ColorSpace != jpeg.RGB}
	for i := range f.Components {
		p.planes = append(p.planes, newPlane(f, c, i, smooth, view.Scale))
	}
	return p
}

// source is where a pixel lay before the picture was cropped and turned.
func (p *exactPicture) source(x, y int) (int, int) {
	right, bottom := p.kept.Width-1, p.kept.Height-1
	switch p.orientation.Exif() {
	case 2:
		x = right - x
	case 3:
		x, y = right-x, bottom-y
	case 4:
		y = bottom - y
	case 5:
		x, y = y, x
	case 6:
		x, y = y, bottom-x
	case 7:
		x, y = right-y, bottom-x
	case 8:
		x, y = right-y, x
	}
	return p.kept.X + x, p.kept.Y + y
}

// Samples are a pixel's components; a grey pixel's Cb and Cr are 128.
func (p *exactPicture) Samples(x, y int) [3]uint8 {
	samples := [3]uint8{128, 128, 128}
	x, y = p.source(x, y)
	for i := range p.planes {
		samples[i] = p.planes[i].pixel(x, y)
	}
	return samples
}

// RGB is a pixel's red, green and blue.
func (p *exactPicture) RGB(x, y int, colours Colours) [3]uint8 {
	if p.isYCbCr {
		return colours.ToRGB(p.Samples(x, y))
	}
	return p.Samples(x, y)
}

// Colours says what Y, Cb and Cr mean. The zero value is JFIF's meaning.
type Colours struct{ Limited, BT709 bool }

// ToRGB converts Y, Cb and Cr in 16-bit fixed point. JFIF's coefficients are libjpeg-turbo's,
// and the others are rounded as the hardware has them.
func (c Colours) ToRGB(samples [3]uint8) [3]uint8 {
	y, b, r := int(samples[0]), int(samples[1])-128, int(samples[2])-128
	red, greenB, greenR, blue := 91881, 22554, 46802, 116130
	switch c {
	case Colours{BT709: true}:
		red, greenB, greenR, blue = 103200, 12276, 30680, 121608
	case Colours{Limited: true}:
		red, greenB, greenR, blue = 104592, 25674, 53278, 132200
	case Colours{Limited: true, BT709: true}:
		red, greenB, greenR, blue = 117488, 13976, 34924, 138440
	}
	if c.Limited {
		y = int(math.Round(float64(y-16) * 255 / 219))
	}
	return [3]uint8{clamp(y + round(red*r, 16)), clamp(y + round(-greenB*b-greenR*r, 16)), clamp(y + round(blue*b, 16))}
}

func round(value, bits int) int { return (value + 1<<(bits-1)) >> bits }

func clamp(value int) uint8 { return uint8(min(max(value, 0), 255)) }
