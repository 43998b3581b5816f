package htmlreport

import (
	"html/template"
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tilthuff/tilthuff/sim"
)

// activities are in the order of sim.Activity.
var activities = [...]struct {
	colour  color.RGBA
	meaning string
}{
	sim.Lookup:      {blue, "a table word is consumed"},
	sim.OutputStall: {color.RGBA{0xc9, 0xd2, 0xdc, 0xff}, "the buffer is full: time to spare"},
	sim.InputStall:  {orange, "the input queue is empty"},
	sim.WindowStall: {purple, "a symbol is too long for one clock"},
	sim.Restarting:  {green, "the window fills, or a marker is sought"},
	sim.Draining:    {color.RGBA{0x7d, 0x87, 0x94, 0xff}, "the last symbols are leaving"},
	sim.Pairing:     {color.RGBA{0x8c, 0x6d, 0x31, 0xff}, "the table of pairs is built"},
}

// levelChart shows the range and mean of the buffer level over the whole frame.
func (r *Recorder) levelChart(depth int) (template.HTML, error) {
	var low, high, mean, starved plotter.XYs
	start := 0.0
	for _, s := range r.spans {
		end := start + float64(s.clocks)
		low = appendStep(low, start, end, float64(s.low))
		high = appendStep(high, start, end, float64(s.high))
		mean = append(mean, plotter.XY{X: (start + end) / 2, Y: float64(s.sum) / float64(s.clocks)})
		if s.starved {
			starved = append(starved, plotter.XY{X: (start + end) / 2})
		}
		start = end
	}
	slices.Reverse(high)
	c := newChart("clock", "symbols in the buffer")
	c.area(append(low, high...), mix(blue, white, 0.72))
	c.line(mean, blue, plotter.NoStep)
	c.dots(starved, red, 3.5, draw.PyramidGlyph{})
	c.Y.Min, c.Y.Max = 0, float64(depth)
	return c.svg(1060, 230)
}

func appendStep(outline plotter.XYs, start, end, level float64) plotter.XYs {
	if last := len(outline) - 1; last > 0 && outline[last].Y == level {
		outline[last].X = end
		return outline
	}
	return append(outline, plotter.XY{X: start, Y: level}, plotter.XY{X: end, Y: level})
}

// closeUpChart shows single clocks: the level, and below it what the loop did.
func (r *Recorder) closeUpChart(depth int) (template.HTML, error) {
	c := newChart("clock", "symbols in the buffer")
	var level plotter.XYs
	top := float64(depth)
	for _, m := range r.closeUp {
		x := float64(m.clock)
		if m.starved {
			c.box(x, x+1, 0, top, mix(red, white, 0.55))
		}
		c.box(x+0.08, x+0.92, -0.17*top, -0.06*top, activities[m.activity].colour)
		level = appendStep(level, x, x+1, float64(m.level))
	}
	c.line(level, ink, plotter.NoStep)
	c.Y.Max = top
	return c.svg(1060, 220)
}
