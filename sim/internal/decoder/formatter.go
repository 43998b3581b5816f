package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// formatter puts a beat's samples into the output format.
type formatter struct {
	pixel.Config
	converts   bool
	converters [pixel.MaxPixels]colourConverter
	marks      pixel.Marks // three stages, the oldest on the left
}

func newFormatter(c pixel.Config) formatter {
	f := formatter{Config: c, converts: c.HasConverter || c.Planes == 1 && c.IsLimited}
	constants := newColourConstants(c.IsLimited, c.IsBT709)
	for i := range f.converters {
		f.converters[i].colourConstants = constants
	}
	return f
}

// out sets the pixels on offer, and returns their marks.
func (f *formatter) out(pixels *[pixel.MaxPixels]uint32, samples *pixel.Samples, marks pixel.Marks) pixel.Marks {
	for i := range f.PixelsPerClock {
		rgb := &f.converters[i].result
		switch {
		case !f.converts:
			pixels[i] = samples[2][i]<<16 | samples[1][i]<<8 | samples[0][i]
		case f.PixelBytes == 3:
			pixels[i] = rgb[0]<<16 | rgb[2]<<8 | rgb[1]
		case f.Planes == 1:
			pixels[i] = rgb[1]
		default:
			pixels[i] = rgb[0]>>3<<11 | rgb[1]>>2<<5 | rgb[2]>>3
		}
	}
	if f.converts {
		marks = f.marks >> (2 * pixel.MarkBits) & 15
	}
	return marks
}

func (f *formatter) clock(samples *pixel.Samples, marks pixel.Marks, isRGB, flow, reset bool) {
	if flow && f.converts {
		for i := range f.PixelsPerClock {
			cb, cr := samples[1][i], samples[2][i]
			if f.Planes == 1 {
				cb, cr = 128, 128
			}
			f.converters[i].clock(samples[0][i], cb, cr, isRGB)
		}
		f.marks = f.marks<<pixel.MarkBits | marks
	}
	if reset {
		f.marks = 0
	}
}

func (f *formatter) list(l probe.List) {
	if l = l.In("converted"); f.converts {
		for i := range int(f.PixelsPerClock) {
			f.converters[i].list(l.At("pixel", i).In("converter"))
		}
		probe.Register(l, "marks", 3*pixel.MarkBits, &f.marks)
	}
}
