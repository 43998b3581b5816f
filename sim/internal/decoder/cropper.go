package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// cropper follows the place in the picture of the beat on offer, and drops MCU padding.
type cropper struct {
	pixel.Config
	x, y, tileX, tileY                           uint32
	first, pastRight, pastBottom, lastTile, done bool
}

func (c *cropper) atRight(frame *pixel.Frame) bool { return c.x^frame.LastX <= c.LastInBeat(frame) }

// tileLow is the lowest bit that a tile's place can have.
func (c *cropper) tileLow() uint32 { return common.OnlyIf(c.IsRaster || !c.HasScaler, 3) }

func (c *cropper) isShown(marks pixel.Marks) bool {
	return marks.Has(pixel.ValidMark) && !c.pastRight && !c.pastBottom
}

// label makes a beat of the pixels on offer.
func (c *cropper) label(beat *Beat, frame *pixel.Frame, marks pixel.Marks) {
	beat.X, beat.Y, beat.First, beat.Last, beat.Damaged = c.x, c.y, c.first, marks.Has(pixel.LineMark), marks.Has(pixel.LostMark)
	last := c.LastInBeat(frame)
	if c.atRight(frame) {
		last, beat.Last = frame.LastX&last, true
	}
	if beat.Kept = 2<<(last&7) - 1; last != c.PixelsPerClock-1 {
		clear(beat.Pixels[last+1:])
	}
}

func (c *cropper) clock(frame *pixel.Frame, marks pixel.Marks, flow, start bool) {
	if c.done = false; flow && marks.Has(pixel.ValidMark) {
		atRight, atBottom := c.atRight(frame), c.y == frame.LastY
		nextX, nextY, low := (c.x|c.LastInBeat(frame)+1)&0xFFFF, (c.y+1)&0xFFFF, c.tileLow()
		switch {
		case marks.Has(pixel.TileMark):
			endsRow := c.lastTile || atRight && c.HasScaler
			c.done = endsRow && (c.pastBottom || atBottom)
			if endsRow {
				c.x, c.y, c.tileY = 0, nextY, nextY>>low
			} else {
				c.x, c.y = nextX, c.tileY<<low
			}
			c.tileX, c.pastRight, c.pastBottom, c.lastTile = c.x>>low, false, false, false
		case marks.Has(pixel.LineMark):
			c.done = atBottom && c.IsRaster
			c.x, c.y, c.pastRight, c.pastBottom, c.lastTile = c.tileX<<low, nextY, false, c.pastBottom || atBottom, c.lastTile || atRight
		default:
			c.x, c.pastRight, c.lastTile = nextX, c.pastRight || atRight, c.lastTile || atRight
		}
		c.first = false
	}
	if start {
		*c = cropper{Config: c.Config, first: true, done: c.done}
	}
}

func (c *cropper) list(l probe.List) {
	probe.Register(l, "x", 16, &c.x)
	probe.Register(l, "y", 16, &c.y)
	probe.Register(l, "tile_x", 16-int(c.tileLow()), &c.tileX)
	probe.Register(l, "tile_y", 16-int(c.tileLow()), &c.tileY)
	l.Flag("first", &c.first)
	l.Flag("past_right", &c.pastRight)
	l.Flag("past_bottom", &c.pastBottom)
	l.Flag("last_tile", &c.lastTile)
	l.Flag("done", &c.done)
}
