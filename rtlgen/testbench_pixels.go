package rtlgen

import (
	"bytes"
	"fmt"
	"image"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/jpeg"
)

// testbench returns the testbench, the sample's bytes and size, and the beats of the reference's picture.
func (pixelForm) testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	if err := checkHasOwnTables(sample); err != nil {
		return nil, err
	}
	coefficients, err := sample.Decode()
	if err != nil {
		return nil, err
	}
	var input, expected bytes.Buffer
	writeDecimalBytes(&input, sample.Data)
	scale := streamScale(c, sample)
	picture, tile, beat := picture.Expected(c, sample, coefficients, scale), tileSize(c, sample, scale), c.PixelsPerClock
	if c.Order == design.MCUOrder {
		beat = scale.Of(beat)
	}
	for top := 0; top < picture.Height; top += tile.Y {
		for left := 0; left < picture.Width; left += tile.X {
			writeTile(&expected, c, picture, image.Rect(left, top, left+tile.X, top+tile.Y).Intersect(picture.Bounds()), beat)
		}
	}
	size := fmt.Sprint(picture.Width, picture.Height)
	if c.Scaler {
		size += fmt.Sprintf(" %d", scale)
	}
	files, err := copyParts(c, []string{"bench/file_source", "bench/decoder_tb"})
	return append(files, File{c.Prefix + "_input.txt", input.Bytes()}, File{c.Prefix + "_expected.txt", expected.Bytes()},
		File{c.Prefix + "_size.txt", fmt.Appendln(nil, size)}), err
}

// checkHasOwnTables is CheckSelfContained for a decoder that needs the quantisation tables too.
func checkHasOwnTables(f *jpeg.Frame) error {
	if f.HeightFromDNL {
		return codes.Refuse(f, "a DNL segment gives this frame's height, and the pixel decoder needs it before the scan; add --recode to move it")
	}
	if err := CheckSelfContained(f); err != nil {
		return err
	}
	alone, err := jpeg.Parse(f.Data)
	if err == nil && slices.ContainsFunc(alone.Components, func(c jpeg.Component) bool { return c.Quant == nil }) {
		return codes.Refuse(f, "this frame's quantisation tables come from outside it, and the testbench sends the frame alone; choose a frame that defines its own, or name no file")
	}
	return err
}

// tileSize is that of the rectangles that come out line by line: the picture, or each MCU.
func tileSize(c *design.Circuit, f *jpeg.Frame, scale jobmap.Scale) image.Point {
	switch {
	case c.Order == design.RasterOrder:
		return image.Pt(scale.Of(f.Width), scale.Of(f.Height))
	case len(f.Components) == 1:
		return image.Pt(1, 1).Mul(scale.Of(8))
	}
	return image.Pt(f.MaxSampling()).Mul(scale.Of(8))
}

// writeTile writes a line for each beat: its pixels, tkeep, x, y, tuser and tlast.
func writeTile(w *bytes.Buffer, c *design.Circuit, picture *picture.Picture, tile image.Rectangle, beat int) {
	digit := map[bool]int{true: 1}
	for y := tile.Min.Y; y < tile.Max.Y; y++ {
		for x := tile.Min.X; x < tile.Max.X; x += beat {
			count := min(beat, tile.Max.X-x)
			pixels := make([]uint32, c.PixelsPerClock)
			for i := range count {
				pixels[i] = picture.Pixel(x+i, y)
			}
			for _, pixel := range pixels {
				fmt.Fprint(w, pixel, " ")
			}
			fmt.Fprintln(w, 1<<(count*c.Pixels.Bytes())-1, x, y, digit[x == 0 && y == 0], digit[x+count == tile.Max.X])
		}
	}
}
