package htmlreport

import (
	"fmt"
	"html/template"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tilthuff/tilthuff/explore"
	"github.com/tilthuff/tilthuff/internal/command/result"
)

// plotted leaves out a design so large that it would crowd the rest into a corner.
func plotted(r *explore.Result, p *explore.Point) bool {
	return p == r.Recommended || p.RAM.Bits() <= 64*r.Screened[0].RAM.Bits()
}

// speedChart is the Pareto plot, over the screened tuples that lie near the confirmed ones.
func speedChart(r *explore.Result) (template.HTML, error) {
	place := func(p *explore.Point) plotter.XY { return plotter.XY{X: float64(p.RAM.Bits()), Y: p.ClocksPerSymbol} }
	smallest := r.Screened[0]
	right, top := 4*float64(smallest.RAM.Bits()), smallest.ClocksPerSymbol
	for _, p := range slices.Concat(r.Front, r.Rejected) {
		if plotted(r, p) {
			right, top = max(right, place(p).X), max(top, place(p).Y)
		}
	}
	floor := 1.0 // which only pairs get below
	for _, e := range r.Screened {
		floor = min(floor, math.Floor(20*e.ClocksPerSymbol)/20)
	}
	left, right, top := float64(smallest.RAM.Bits())/1.3, right*1.25, floor+max(0.01, top-floor)*1.15

	var screened plotter.XYs
	taken := map[[2]int]bool{} // one dot stands for all that it would cover
	for _, e := range r.Screened {
		at := plotter.XY{X: float64(e.RAM.Bits()), Y: e.ClocksPerSymbol}
		spot := [2]int{int(150 * math.Log(at.X/left) / math.Log(right/left)), int(70 * (at.Y - floor) / (top - floor))}
		if at.X <= right && at.Y <= top && !taken[spot] {
			taken[spot], screened = true, append(screened, at)
		}
	}
	c := newChart("table RAM bits", "clocks a symbol")
	c.dots(screened, mix(grey, white, 0.25), 2, draw.CircleGlyph{})
	c.designs(r, place)
	c.X.Min, c.X.Max, c.Y.Min, c.Y.Max = left, right, floor-0.08*(top-floor), top // with room for labels below the fastest
	c.Y.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
		ticks := wholeTicks{}.Ticks(1000*max(low, floor), 1000*high)
		for i, tick := range ticks {
			ticks[i] = plot.Tick{Value: tick.Value / 1000, Label: fmt.Sprint(tick.Value / 1000)}
		}
		return ticks
	})
	return c.svg(1060, 420)
}

// bufferChart is the front's third dimension.
func bufferChart(r *explore.Result) (template.HTML, error) {
	c := newChart("table RAM bits", "smallest safe buffer")
	c.designs(r, func(p *explore.Point) plotter.XY {
		return plotter.XY{X: float64(p.RAM.Bits()), Y: float64(p.Design.Buffer)}
	})
	c.X.Min, c.X.Max, c.Y.Min, c.Y.Max = c.X.Min/1.3, c.X.Max*1.25, math.Exp2(math.Floor(math.Log2(c.Y.Min-1))), c.Y.Max*1.5
	c.Y.Scale = plot.LogScale{}
	c.Y.Tick.Marker = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		for depth := low; depth <= high; depth *= 2 {
			ticks = append(ticks, plot.Tick{Value: depth, Label: fmt.Sprint(depth)})
		}
		return ticks
	})
	return c.svg(1060, 300)
}

// designs adds the confirmed designs that have a place, and names those of the front.
func (c *chart) designs(r *explore.Result, place func(*explore.Point) plotter.XY) {
	places := func(points ...*explore.Point) (xys plotter.XYs) {
		for _, p := range points {
			if p != nil && plotted(r, p) && place(p).Y > 0 {
				xys = append(xys, place(p))
			}
		}
		return xys
	}
	c.dots(places(r.Rejected...), orange, 3.5, draw.CircleGlyph{})
	c.dots(places(r.Front...), blue, 4, draw.CircleGlyph{})
	c.dots(places(r.Recommended), green, 6.5, draw.CircleGlyph{})
	var names []label
	for _, p := range r.Front {
		if name := (label{place(p), p.Design.Tuple.String()}); p == r.Recommended {
			names = slices.Insert(names, 0, name)
		} else if plotted(r, p) {
			names = append(names, name)
		}
	}
	c.Add(labels{names, c.scatters})
	c.X.Scale, c.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(bitTicks)
}

// bitTicks marks round numbers on a logarithmic axis.
func bitTicks(low, high float64) (ticks []plot.Tick) {
	last := 0.0
	for decade := 1.0; decade <= high; decade *= 10 {
		for _, lead := range []float64{1, 1.5, 2, 3, 4, 5, 7} {
			if value := lead * decade; value >= low && value <= high && math.Log(value/last) > math.Log(high/low)/14 {
				ticks, last = append(ticks, plot.Tick{Value: value, Label: result.Number(int(value))}), value
			}
		}
	}
	return ticks
}
