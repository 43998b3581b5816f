package design

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/jpeg"
)

// PixelForm takes whole files and gives their pixels: it is the standalone decoder,
// an inverse DCT, upsampling and colour conversion.
const PixelForm Form = "pixels"

// PixelFormat says what a pixel decoder puts out.
type PixelFormat string

// The pixel formats. YCbCr and Grey have no colour converter, and so refuse files coded as RGB.
const (
	RGB    PixelFormat = "rgb"
	RGB565 PixelFormat = "rgb565"
	YCbCr  PixelFormat = "ycbcr"
	Grey   PixelFormat = "grey"
)

// Bytes is the size of a pixel, or 0 for an unknown format.
func (f PixelFormat) Bytes() int {
	return map[PixelFormat]int{RGB: 3, RGB565: 2, YCbCr: 3, Grey: 1}[f]
}

// Planes is how many of a colour frame's components are decoded.
func (f PixelFormat) Planes() int {
	if f == Grey {
		return 1
	}
	return 3
}

// IsRGB tells whether the format needs the colour converter.
func (f PixelFormat) IsRGB() bool { return f == RGB || f == RGB565 }

// PixelOrder is the order in which a picture's pixels come out.
type PixelOrder string

// The orders.
const (
	RasterOrder PixelOrder = "raster" // line by line, from a line buffer
	MCUOrder    PixelOrder = "mcu"    // MCU by MCU, and line by line in each
)

// Upsampling says how a component with fewer samples than pixels is enlarged.
type Upsampling string

// The kinds of upsampling.
const (
	Smooth Upsampling = "smooth" // as djpeg does
	Repeat Upsampling = "repeat" // as djpeg -nosmooth does
)

// SampleRange says which values of a file's Y, Cb and Cr span black to white and the full colours.
type SampleRange string

// The ranges.
const (
	FullRange    SampleRange = "full"    // 0 to 255, as JFIF defines
	LimitedRange SampleRange = "limited" // video's 16 to 235, and 16 to 240 for Cb and Cr
)

// ColorMatrix says how a file's Y, Cb and Cr were made of red, green and blue.
type ColorMatrix string

// The matrices.
const (
	BT601 ColorMatrix = "bt601" // as JFIF defines
	BT709 ColorMatrix = "bt709" // of HD video
)

const (
	defaultLineWidth = 1920 // max_width in raster order, if there is no sample
	mostLines        = 310  // the line buffer never uses more: 31 slices of ten lines
)

type pixelForm struct{ standaloneForm }

func (pixelForm) name() Form { return PixelForm }

func (pixelForm) chosenBy(d Design) bool {
	return d.Pixels != "" || d.Order != "" || d.Upsample != "" || d.PixelsPerClock != 0 || d.LineBuffer != 0 || d.Range != "" || d.Matrix != "" || d.Scaler
}

func (pixelForm) setDefaults(d *Design) {
	d.Arch, d.Order, d.PixelsPerClock = cmp.Or(d.Arch, Fast), cmp.Or(d.Order, RasterOrder), cmp.Or(d.PixelsPerClock, 1)
	if d.Order == RasterOrder && !d.Scaler {
		d.Upsample = cmp.Or(d.Upsample, Smooth)
	}
	d.Upsample, d.Range, d.Matrix = cmp.Or(d.Upsample, Repeat), cmp.Or(d.Range, FullRange), cmp.Or(d.Matrix, BT601)
}

func (p pixelForm) validate(d Design) error {
	formats := fmt.Sprintf("%q, %q, %q or %q", RGB, RGB565, YCbCr, Grey)
	switch {
	case d.Pixels == "":
		return &SettingError{"pixels", "order, upsample, pixels_per_clock, line_buffer, range, matrix and scaler are for the pixel decoder; add --pixels (in a design file, pixels) with " + formats}
	case d.Pixels.Bytes() == 0:
		return &SettingError{"pixels", fmt.Sprintf("%q is not a pixel format; use %s", excerpt(string(d.Pixels)), formats)}
	case d.Order != RasterOrder && d.Order != MCUOrder:
		return &SettingError{"order", fmt.Sprintf("%q is not an order; use %q or %q", excerpt(string(d.Order)), RasterOrder, MCUOrder)}
	case d.Upsample != Smooth && d.Upsample != Repeat:
		return &SettingError{"upsample", fmt.Sprintf("%q is not a kind of upsampling; use %q or %q", excerpt(string(d.Upsample)), Smooth, Repeat)}
	case d.Range != FullRange && d.Range != LimitedRange:
		return &SettingError{"range", fmt.Sprintf("%q is not a range; use %q or %q", excerpt(string(d.Range)), FullRange, LimitedRange)}
	case d.Matrix != BT601 && d.Matrix != BT709:
		return &SettingError{"matrix", fmt.Sprintf("%q is not a matrix; use %q or %q", excerpt(string(d.Matrix)), BT601, BT709)}
	case d.Order == MCUOrder && d.Upsample == Smooth:
		return &SettingError{"upsample", `smoothing needs the lines above and below, which MCU order does not keep; use "repeat", or order "raster"`}
	case d.Scaler && d.Upsample == Smooth:
		return &SettingError{"upsample", `the scaler repeats chroma, as djpeg -nosmooth does; use "repeat", or leave the setting out`}
	case !slices.Contains([]int{1, 2, 4, 8}, d.PixelsPerClock):
		return &SettingError{"pixels_per_clock", fmt.Sprintf("%d is not a width of beat; use 1, 2, 4 or 8", d.PixelsPerClock)}
	case d.Order == RasterOrder && d.PixelsPerClock == 8:
		return &SettingError{"pixels_per_clock", `raster order gives at most 4 pixels a clock; use 4, or add --order mcu (in a design file, order = "mcu")`}
	case d.Order == MCUOrder && d.LineBuffer != 0:
		return &SettingError{"line_buffer", "MCU order has no line buffer; remove the setting"}
	case d.LineBuffer != 0 && (d.LineBuffer < d.fewestSlices() || d.LineBuffer > mostLines):
		return &SettingError{"line_buffer", fmt.Sprintf("%d is out of range; use %d to %d lines, or leave it out to take any sampling", d.LineBuffer, d.fewestSlices(), mostLines)}
	case d.Codebook != nil:
		return &SettingError{"pixels", "pixels come from JPEG, and the design has a code book; remove one of the two"}
	case d.Tables == Fixed:
		return &SettingError{"tables", "the pixel decoder builds its own tables, so they cannot be fixed; remove the setting"}
	case d.Expander:
		return &SettingError{"expander", "the pixel decoder takes symbols, and needs no expander; remove the setting"}
	case d.Precision == 12:
		return &SettingError{"precision", "the pixel decoder takes 8-bit samples only; remove the setting"}
	}
	return p.standaloneForm.validate(d)
}

func (p pixelForm) checkKind(d Design, f *jpeg.Frame) error {
	if err := p.standaloneForm.checkKind(d, f); err != nil || len(f.Components) == 0 { // the standard tables have no frame
		return err
	}
	const coefficients = "; the standalone decoder gives its coefficients"
	largestH, largestV := f.MaxSampling()
	mcuBlocks := 0
	for _, c := range f.Components {
		mcuBlocks += c.H * c.V
	}
	fractional := func(c jpeg.Component) bool { return largestH%max(c.H, 1) != 0 || largestV%max(c.V, 1) != 0 }
	switch {
	case f.Precision != 8:
		return codes.Refuse(f, fmt.Sprintf("the frame has %d-bit samples, and the pixel decoder takes 8", f.Precision)+coefficients)
	case len(f.Components) != 1 && len(f.Components) != 3:
		return codes.Refuse(f, fmt.Sprintf("the frame has %d components, and the pixel decoder takes 1 or 3; convert it to grey or colour first", len(f.Components)))
	case len(f.Scans) > 1 && mcuBlocks <= 10 && !d.Progressive:
		return codes.Refuse(f, fmt.Sprintf("the frame has %d scans, and the design takes one; %s", len(f.Scans), d.gatherOrRecode()))
	case len(f.Scans) > 1 && mcuBlocks > 10 && len(f.Components) > 1:
		return codes.Refuse(f, "the frame has several scans, and its sampling has too many blocks for one, which the pixel decoder needs"+coefficients)
	case slices.ContainsFunc(f.Components, fractional):
		return codes.Refuse(f, "the frame's sampling factors do not divide one another, and the pixel decoder takes only whole ratios"+coefficients)
	case slices.ContainsFunc(f.Components, func(c jpeg.Component) bool { return c.Quant == nil }):
		return codes.Refuse(f, "the frame uses a quantisation table that it does not define, so it has no pixels; send a frame with the tables first, and set keep_tables")
	}
	return nil
}

// build gives raster order a line buffer that is as wide as the scaled sample, and
// holds a row of MCUs of any sampling.
func (p pixelForm) build(c *Circuit, sample *jpeg.Frame) error {
	if c.Order == RasterOrder {
		if sample != nil {
			c.MaxWidth = cmp.Or(c.MaxWidth, c.InputScale.Of(sample.Width))
		}
		c.MaxWidth = cmp.Or(c.MaxWidth, defaultLineWidth)
		// An MCU has ten blocks at most, and one plane is at most four blocks high.
		mostBlocks := 10
		if c.Pixels.Planes() == 1 {
			mostBlocks = 4
		}
		c.LineBuffer = cmp.Or(c.LineBuffer, mostBlocks*c.fewestSlices())
	}
	return p.standaloneForm.build(c, sample)
}

func (p pixelForm) checkBuilt(c *Circuit) error {
	if c.Order == RasterOrder && c.LineWords() == 0 {
		return errors.New("its line buffer has no size")
	}
	return p.standaloneForm.checkBuilt(c)
}

func (p pixelForm) checkFrame(c *Circuit, f *jpeg.Frame, sets []tableSet) error {
	if f.ColorSpace == jpeg.RGB && !c.Pixels.IsRGB() {
		return &CapacityError{fmt.Sprintf("the frame is coded as RGB, and a decoder of %s pixels has no colour converter; set pixels = %q", c.Pixels, RGB)}
	}
	if c.Order == RasterOrder {
		if need := lineram.NeedOf(f, c.MaxWidth, c.Pixels.Planes(), c.Upsample == Smooth, c.InputScale); need.Least > c.LineBuffer {
			return &CapacityError{fmt.Sprintf("the frame's width and sampling need a line buffer of %d lines%s, but the design has %d; set line_buffer = %[1]d, or %[4]d for the full rate",
				need.Least, c.atInputScale(), c.LineBuffer, need.FullRate)}
		}
	}
	return p.standaloneForm.checkFrame(c, f, sets)
}

func (p pixelForm) summary(c *Circuit) string {
	text := fmt.Sprintf("%s pixels, %d a clock, in %s order", c.Pixels, c.PixelsPerClock, c.Order)
	if c.Order == RasterOrder {
		text += fmt.Sprintf(" (%s), up to %d wide, with a line buffer of %d × 65 bits", c.Upsample, c.MaxWidth, c.LineWords())
	}
	if c.Range != FullRange || c.Matrix != BT601 {
		text += fmt.Sprintf(", from %s-range %s samples", c.Range, c.Matrix)
	}
	if c.Scaler {
		text += ", with the scaler"
	}
	return text + "; " + p.standaloneForm.summary(c)
}

// LineWords is the depth of the line buffer, in words of eight samples.
func (c *Circuit) LineWords() int { return c.LineBuffer * lineram.WordsInLine(c.MaxWidth) }

func (d Design) fewestSlices() int { return lineram.FewestSlices(d.Upsample == Smooth) }
