// Package picture turns coefficients into the pixels that a decoder must give, or into a preview,
// and puts a decoder's beats together. It shares no logic with the model.
package picture

import (
	"fmt"
	"image"
	"image/color"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// A Picture is a frame's pixels as m_axis_tdata has them. It is an image.Image in RGB.
type Picture struct {
	Format        design.PixelFormat
	Width, Height int
	colours       Colours
	rows          [][]uint32 // a row takes memory only once it is touched
}

// The bits above a pixel
const (
	pixelMask  = 1<<24 - 1
	damagedBit = 1 << 24
	shownBit   = 1 << 25
)

func coloursOf(c *design.Circuit) Colours {
	return Colours{Limited: c.Range == design.LimitedRange, BT709: c.Matrix == design.BT709}
}

func newPicture(c *design.Circuit, width, height int) Picture {
	return Picture{c.Pixels, width, height, coloursOf(c), make([][]uint32, height)}
}

func (p *Picture) row(y int) []uint32 {
	if p.rows[y] == nil {
		p.rows[y] = make([]uint32, p.Width)
	}
	return p.rows[y]
}

// Expected is the picture that the reference makes of a frame that the circuit takes.
func Expected(c *design.Circuit, f *jpeg.Frame, coefficients *jpeg.Coefficients, scale jobmap.Scale) *Picture {
	p := newPicture(c, scale.Of(f.Width), scale.Of(f.Height))
	want := decodeExactly(f, coefficients, c.Upsample == design.Smooth, jobmap.View{Scale: scale})
	for y := range p.Height {
		for x := range p.row(y) {
			p.rows[y][x] = p.pack(want, x, y)
		}
	}
	return &p
}

func (p *Picture) pack(from *exactPicture, x, y int) uint32 {
	bytes := func(high, middle, low uint8) uint32 { return uint32(high)<<16 | uint32(middle)<<8 | uint32(low) }
	switch p.Format {
	case design.RGB:
		rgb := from.RGB(x, y, p.colours)
		return bytes(rgb[0], rgb[2], rgb[1])
	case design.RGB565:
		rgb := from.RGB(x, y, p.colours)
		return uint32(rgb[0]>>3)<<11 | uint32(rgb[1]>>2)<<5 | uint32(rgb[2]>>3)
	case design.YCbCr:
		samples := from.Samples(x, y)
		return bytes(samples[2], samples[1], samples[0])
	}
	return uint32(p.colours.ToRGB([3]uint8{from.Samples(x, y)[0], 128, 128})[0])
}

// Pixel has the bits that m_axis_tdata had.
func (p *Picture) Pixel(x, y int) uint32 { return p.rows[y][x] & pixelMask }

// Damaged tells whether the pixel came with pixel_damaged.
func (p *Picture) Damaged(x, y int) bool { return p.rows[y][x]&damagedBit != 0 }

// Difference describes the first pixel that is not as wanted, or is empty.
func (p *Picture) Difference(want *Picture) string {
	if p.Width != want.Width || p.Height != want.Height {
		return fmt.Sprintf("the picture is %dx%d, not %dx%d", p.Width, p.Height, want.Width, want.Height)
	}
	for y := range p.rows {
		for x := range p.Width {
			if p.Pixel(x, y) != want.Pixel(x, y) {
				return fmt.Sprintf("pixel %d, %d is %06X, not %06X", x, y, p.Pixel(x, y), want.Pixel(x, y))
			}
			if p.Damaged(x, y) != want.Damaged(x, y) {
				return fmt.Sprintf("pixel %d, %d has the wrong pixel_damaged", x, y)
			}
		}
	}
	return ""
}

// RGB shows a pixel of any format. RGB565 is widened by repeating its top bits.
func (p *Picture) RGB(x, y int) [3]uint8 {
	value := p.Pixel(x, y)
	high, middle, low := uint8(value>>16), uint8(value>>8), uint8(value)
	switch p.Format {
	case design.RGB:
		return [3]uint8{high, low, middle}
	case design.RGB565:
		red, green, blue := middle>>3, uint8(value>>5)&63, low&31
		return [3]uint8{red<<3 | red>>2, green<<2 | green>>4, blue<<3 | blue>>2}
	case design.YCbCr:
		return p.colours.ToRGB([3]uint8{low, middle, high})
	}
	return [3]uint8{low, low, low}
}

// ColorModel is RGBA; every pixel is opaque.
func (*Picture) ColorModel() color.Model { return color.RGBAModel }

// Bounds starts at 0, 0.
func (p *Picture) Bounds() image.Rectangle { return image.Rect(0, 0, p.Width, p.Height) }

// At is RGB as a colour.
func (p *Picture) At(x, y int) color.Color {
	if !image.Pt(x, y).In(p.Bounds()) {
		return color.RGBA{}
	}
	rgb := p.RGB(x, y)
	return color.RGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 255}
}

// WriteTo writes the picture as a binary PPM.
func (p *Picture) WriteTo(w io.Writer) (written int64, err error) {
	var line []byte
	for y, n := 0, 0; y < p.Height && err == nil; y++ {
		line = p.appendPPM(line[:0], y)
		n, err = w.Write(line)
		written += int64(n)
	}
	return written, err
}

// appendPPM adds one row of a binary PPM, after the heading if it is the first.
func (p *Picture) appendPPM(data []byte, y int) []byte {
	if y == 0 {
		data = fmt.Appendf(data, "P6\n%d %d\n255\n", p.Width, p.Height)
	}
	for x := range p.Width {
		rgb := p.RGB(x, y)
		data = append(data, rgb[:]...)
	}
	return data
}
