package htmlreport

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	stdjpeg "image/jpeg"
	"image/png"
	"math"

	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/jpeg"
)

const (
	maxCells   = 256  // along the longer side of the heat map
	maxPixels  = 1100 // along that of the picture
	ringsAlong = 48   // underflows closer than one such share of that side get one ring
	manyRings  = 100  // more are drawn smaller, so that the picture still shows
)

var heatColours = []color.RGBA{{0x10, 0x14, 0x38, 0xff}, {0x3b, 0x4a, 0x9a, 0xff}, {0x2a, 0x9d, 0x9c, 0xff}, {0xa8, 0xd0, 0x5a, 0xff}, {0xff, 0xf1, 0x8a, 0xff}}

// A heatMap has square cells, each with the mean clocks of the blocks over it.
// A subsampled block is shared among the cells that it covers.
type heatMap struct {
	frame            *jpeg.Frame
	side, wide, high int // a cell in pixels; the map in cells
	clocks, blocks   []float64
	underflows       []bool
	slowest          int
}

func newHeatMap(frame *jpeg.Frame) *heatMap {
	m := &heatMap{frame: frame, side: 8}
	for max(frame.Width, frame.Height) > maxCells*m.side {
		m.side *= 2
	}
	m.wide, m.high = (frame.Width+m.side-1)/m.side, (frame.Height+m.side-1)/m.side
	m.clocks, m.blocks, m.underflows = make([]float64, m.wide*m.high), make([]float64, m.wide*m.high), make([]bool, m.wide*m.high)
	return m
}

// cells gives those under a block. One that only pads an MCU gets the nearest.
func (m *heatMap) cells(scan *jpeg.Scan, block int) (area image.Rectangle, inside bool) {
	component, x, y, inside := m.frame.Locate(scan, min(block, scan.MCUs*scan.BlocksPerMCU()-1))
	h, v := m.frame.MaxSampling()
	c := &m.frame.Components[component]
	along := func(n, most, own, cells int) (first, end int) {
		return min(8*n*most/own/m.side, cells-1), min((8*(n+1)*most/own-1)/m.side+1, cells)
	}
	area.Min.X, area.Max.X = along(x, h, c.H, m.wide)
	area.Min.Y, area.Max.Y = along(y, v, c.V, m.high)
	return area, inside
}

func (m *heatMap) add(scan *jpeg.Scan, block, clocks int) {
	m.slowest = max(m.slowest, clocks)
	area, inside := m.cells(scan, block)
	share := 1 / float64(area.Dx()*area.Dy())
	for y := area.Min.Y; y < area.Max.Y && inside; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			m.clocks[y*m.wide+x] += share * float64(clocks)
			m.blocks[y*m.wide+x] += share
		}
	}
}

func (m *heatMap) mark(scan *jpeg.Scan, block int) {
	area, _ := m.cells(scan, block)
	m.underflows[area.Min.Y*m.wide+area.Min.X] = true
}

// heatFigures are the picture and the map, ready for the page.
type heatFigures struct {
	Width, Height       int // of the frame, and the unit of the rest
	MapWidth, MapHeight int
	Picture, Map        template.URL
	Shown               int  // most screen pixels across
	Blocky              bool // show the picture's pixels as squares
	Rings               []image.Point
	Radius              float64
	Cell, Top, Slowest  int
	Scale               template.CSS
}

func (m *heatMap) figures(coefficients *jpeg.Coefficients) (*heatFigures, error) {
	longer := max(m.frame.Width, m.frame.Height)
	f := &heatFigures{
		Width: m.frame.Width, Height: m.frame.Height, MapWidth: m.wide * m.side, MapHeight: m.high * m.side,
		Radius: max(4, float64(longer)/ringsAlong/2), Cell: m.side, Slowest: m.slowest,
	}
	f.Shown, f.Blocky = shownAs(m.frame.Width, m.frame.Height)
	for i, c := range heatColours {
		if i > 0 {
			f.Scale += ","
		}
		f.Scale += template.CSS(hex(c))
	}
	pixels, err := picture.Reduced(m.frame, coefficients, maxPixels)
	if err == nil {
		f.Picture, err = dataURL(pixels, f.Blocky)
	}
	if err != nil {
		return nil, err
	}
	var colours image.Image
	colours, f.Top = m.paint()
	if f.Rings = m.rings(max(1, longer/ringsAlong)); len(f.Rings) > manyRings {
		f.Radius /= 2.5
	}
	f.Map, err = dataURL(colours, true)
	return f, err
}

// shownAs gives the most screen pixels across a frame's picture, and whether its own show as squares.
func shownAs(width, height int) (shownWidth int, blocky bool) {
	longer := max(width, height)
	return max(1, min(600*width/longer, 20*width)), longer <= 256
}

// paint returns the map, and the clocks of its brightest colour.
func (m *heatMap) paint() (colours image.Image, top int) {
	const shades = 64
	means := make([]float64, len(m.clocks))
	for i := range means {
		if m.blocks[i] > 0 {
			means[i] = m.clocks[i] / m.blocks[i]
		}
		top = max(top, 8*int(math.Ceil(means[i]/8)), 8)
	}
	palette := make(color.Palette, shades)
	for i := range palette {
		whole, part := math.Modf(float64(i*(len(heatColours)-1)) / shades)
		palette[i] = mix(heatColours[int(whole)], heatColours[int(whole)+1], part)
	}
	painted := image.NewPaletted(image.Rect(0, 0, m.wide, m.high), palette)
	for i, mean := range means {
		painted.Pix[i] = uint8(math.Round(mean / float64(top) * (shades - 1)))
	}
	return painted, top
}

// rings gives the first underflow in each square of the given side.
func (m *heatMap) rings(side int) (centres []image.Point) {
	taken := map[image.Point]bool{}
	for i, late := range m.underflows {
		centre := image.Pt(i%m.wide*m.side+m.side/2, i/m.wide*m.side+m.side/2)
		if late && !taken[centre.Div(side)] {
			taken[centre.Div(side)], centres = true, append(centres, centre)
		}
	}
	return centres
}

func dataURL(pixels image.Image, lossless bool) (url template.URL, err error) {
	var file bytes.Buffer
	kind := "png"
	if lossless {
		err = png.Encode(&file, pixels)
	} else {
		kind, err = "jpeg", stdjpeg.Encode(&file, pixels, &stdjpeg.Options{Quality: 70})
	}
	return template.URL("data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(file.Bytes())), err
}
