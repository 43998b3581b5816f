package picture

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// A Buffer is a picture as the memory form lays it out, with nothing between lines.
type Buffer struct {
	Layout        jobmap.Layout
	Width, Height int
	Lines, Chroma [][]byte // Chroma is nv12's second plane
}

// NewBuffer returns a buffer of zeros.
func NewBuffer(layout jobmap.Layout, width, height int) *Buffer {
	b, paired := &Buffer{Layout: layout, Width: width, Height: height}, layout.RoomWidth(width)
	for y := range height {
		if layout != jobmap.NV12 {
			b.Lines = append(b.Lines, make([]byte, paired*layout.PixelBytes()))
		} else if b.Lines = append(b.Lines, make([]byte, width)); y%2 == 0 {
			b.Chroma = append(b.Chroma, make([]byte, paired))
		}
	}
	return b
}

// ExpectedBuffer is what the reference makes of a frame that the circuit takes.
func ExpectedBuffer(c *design.Circuit, f *jpeg.Frame, coefficients *jpeg.Coefficients, layout jobmap.Layout, view jobmap.View) *Buffer {
	width, height := view.Size(f.Width, f.Height)
	b, from, colours := NewBuffer(layout, width, height), decodeExactly(f, coefficients, c.Upsample == design.Smooth, view), coloursOf(c)
	for y, line := range b.Lines {
		for x := range b.Width {
			rgb, samples, pixel := from.RGB(x, y, colours), from.Samples(x, y), line[x*layout.PixelBytes():]
			switch layout {
			case jobmap.XRGB8888:
				copy(pixel, []byte{rgb[2], rgb[1], rgb[0], 255})
			case jobmap.XBGR8888:
				copy(pixel, []byte{rgb[0], rgb[1], rgb[2], 255})
			case jobmap.RGB565:
				pixel[0], pixel[1] = rgb[1]>>2<<5|rgb[2]>>3, rgb[0]>>3<<3|rgb[1]>>5
			default:
				pixel[0] = samples[0]
			}
			if layout == jobmap.YUYV && x%2 == 0 {
				pixel[1], pixel[3] = samples[1], samples[2]
			} else if layout == jobmap.NV12 && x%2 == 0 && y%2 == 0 {
				copy(b.Chroma[y/2][x:], samples[1:])
			}
		}
	}
	return b
}

// Difference describes the first byte that is not as wanted, or is empty.
func (b *Buffer) Difference(want *Buffer) string {
	if b.Width != want.Width || b.Height != want.Height {
		return fmt.Sprintf("the picture is %dx%d, not %dx%d", b.Width, b.Height, want.Width, want.Height)
	}
	wanted := want.allLines()
	for y, line := range b.allLines() {
		for i, value := range line {
			if value != wanted[y][i] {
				return fmt.Sprintf("byte %d of line %d is %02X, not %02X", i, y, value, wanted[y][i])
			}
		}
	}
	return ""
}

func (b *Buffer) allLines() [][]byte { return append(b.Lines[:b.Height:b.Height], b.Chroma...) }

// WriteTo writes the bytes, plane after plane.
func (b *Buffer) WriteTo(w io.Writer) (written int64, err error) {
	for _, line := range b.allLines() {
		n, err := w.Write(line)
		if written += int64(n); err != nil {
			return written, err
		}
	}
	return written, nil
}

// Picture shows the buffer in RGB.
func (b *Buffer) Picture(c *design.Circuit) *Picture {
	p := newPicture(c, b.Width, b.Height)
	if !b.Layout.IsRGB() {
		p.Format = design.YCbCr
	} else if b.Layout == jobmap.RGB565 {
		p.Format = design.RGB565
	}
	for y, line := range b.Lines {
		for x := range p.row(y) {
			var low, middle, high byte
			switch pixel, even := line[x*b.Layout.PixelBytes():], x&^1; b.Layout {
			case jobmap.XRGB8888:
				high, middle, low = pixel[2], pixel[0], pixel[1]
			case jobmap.XBGR8888:
				high, middle, low = pixel[0], pixel[2], pixel[1]
			case jobmap.RGB565:
				middle, low = pixel[1], pixel[0]
			case jobmap.Grey:
				high, middle, low = 128, 128, pixel[0]
			case jobmap.YUYV:
				high, middle, low = line[2*even+3], line[2*even+1], pixel[0]
			case jobmap.NV12:
				high, middle, low = b.Chroma[y/2][even+1], b.Chroma[y/2][even], pixel[0]
			}
			p.rows[y][x] = uint32(high)<<16 | uint32(middle)<<8 | uint32(low)
		}
	}
	return &p
}
