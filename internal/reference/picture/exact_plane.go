package picture

import (
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// A plane is the samples of one component, without MCU padding.
type plane struct {
	width, height    int
	ratioX, ratioY   int
	smoothX, smoothY bool
	samples          []uint8
}

func newPlane(f *jpeg.Frame, c *jpeg.Coefficients, index int, smooth bool, scale jobmap.Scale) plane {
	component := f.Components[index]
	largestH, largestV := f.MaxSampling()
	p := plane{ratioX: largestH / component.H, ratioY: largestV / component.V}
	side := 8 >> scale
	for side < 8 && p.ratioX%2 == 0 && p.ratioY%2 == 0 { // a larger transform is better than repeated samples
		side, p.ratioX, p.ratioY = 2*side, p.ratioX/2, p.ratioY/2
	}
	p.width, p.height = ceilDiv(scale.Of(f.Width), p.ratioX), ceilDiv(scale.Of(f.Height), p.ratioY)
	if smooth && p.ratioY <= 2 && (p.ratioX == 1 || p.ratioX == 2 && p.width > 2) {
		p.smoothX, p.smoothY = p.ratioX == 2, p.ratioY == 2
	}
	p.samples = make([]uint8, p.width*p.height)
	for top := 0; top < p.height; top += side {
		for left := 0; left < p.width; left += side {
			block := TransformTo(side, c.Block(index, left/side, top/side), component.Quant)
			for y := top; y < min(top+side, p.height); y++ {
				copy(p.samples[y*p.width+left:(y+1)*p.width], block[8*(y-top):][:side])
			}
		}
	}
	return p
}

// at gives the nearest sample to a place that may lie outside.
func (p *plane) at(x, y int) int {
	return int(p.samples[min(max(y, 0), p.height-1)*p.width+min(max(x, 0), p.width-1)])
}

func (p *plane) pixel(x, y int) uint8 {
	column, row := x/p.ratioX, y/p.ratioY
	beside, over := column+2*(x%2)-1, row+2*(y%2)-1
	own := p.at(column, row)
	switch {
	case p.smoothX && p.smoothY:
		return uint8((9*own + 3*p.at(beside, row) + 3*p.at(column, over) + p.at(beside, over) + 8 - x%2) >> 4)
	case p.smoothX:
		return uint8((3*own + p.at(beside, row) + 1 + x%2) >> 2)
	case p.smoothY:
		return uint8((3*own + p.at(column, over) + 1 + y%2) >> 2)
	}
	return uint8(own)
}
