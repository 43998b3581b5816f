package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// margin is what smoothing needs on each side of the rectangle.
const margin = 4

// windowAxis is one direction of the crop window.
type windowAxis struct {
	isSmooth bool

	wantedLast, last, extent, nearEdge, farEdge uint32
	empty, short                                bool

	tile, tilesBefore, lastTile, tiles            uint32
	tileEnd, origin, shownEnd, storedEnd, skipped uint32
	walking, needed                               bool
}

// axisInputs are those that hold still during a frame.
type axisInputs struct {
	crops                                                  bool
	cropStart, cropSize, pictureLast, tileLast, frameTiles uint32
}

func (r *windowAxis) lastStored() uint32 {
	if r.isSmooth {
		return r.storedEnd
	}
	return r.shownEnd
}

func (r *windowAxis) clock(in axisInputs, start, advance, reset bool) {
	was, first := *r, common.OnlyIf(in.crops, in.cropStart)
	near, far := first, was.last

	r.wantedLast = (in.cropStart + in.cropSize - 1) & 0x1FFFF
	r.empty, r.short = in.crops && (in.cropStart > in.pictureLast || in.cropSize == 0), in.crops && was.wantedLast < in.pictureLast
	if r.last = in.pictureLast; was.short {
		r.last = was.wantedLast & 0xFFFF
	}
	r.extent = (was.last - first) & 0xFFFF
	if r.isSmooth {
		near, far = was.nearEdge, was.farEdge
		if r.nearEdge, r.farEdge = first-min(first, margin), in.pictureLast; (in.pictureLast-was.last)&0xFFFF >= margin {
			r.farEdge = (was.last + margin) & 0xFFFF
		}
		r.storedEnd = (far - was.origin) & 0xFFFF
	}

	arrives := was.walking && was.tileEnd >= far
	r.walking = (start || was.walking && !arrives) && !reset
	if was.walking {
		if r.tileEnd, r.lastTile = (was.tileEnd+in.tileLast+1)&0x1FFFF, was.tile; was.tileEnd < near {
			r.origin, r.tilesBefore = (was.tileEnd+1)&0xFFFF, was.tile
		}
	}
	if start {
		r.tileEnd, r.origin, r.tilesBefore = in.tileLast, 0, 0
	}
	r.skipped, r.shownEnd, r.tiles = (first-was.origin)&63, (was.last-was.origin)&0xFFFF, (was.lastTile-was.tilesBefore)&0x3FFF

	if start || arrives || advance && was.tile == in.frameTiles {
		r.tile, r.needed = 1, was.tilesBefore == 0
	} else if was.walking || advance {
		r.tile, r.needed = (was.tile+1)&0x3FFF, was.tile == was.tilesBefore || was.needed && was.tile != was.lastTile
	}
}

func (r *windowAxis) list(l probe.List) {
	probe.Register(l, "wanted_last", 17, &r.wantedLast)
	probe.Register(l, "last", 16, &r.last)
	probe.Register(l, "extent", 16, &r.extent)
	l.Flag("empty", &r.empty)
	l.Flag("short", &r.short)
	if r.isSmooth {
		probe.Register(l, "near", 16, &r.nearEdge)
		probe.Register(l, "far", 16, &r.farEdge)
		probe.Register(l, "stored_end", 16, &r.storedEnd)
	}
	probe.Register(l, "tile", 14, &r.tile)
	probe.Register(l, "tiles_before", 14, &r.tilesBefore)
	probe.Register(l, "last_tile", 14, &r.lastTile)
	probe.Register(l, "tiles", 14, &r.tiles)
	probe.Register(l, "tile_end", 17, &r.tileEnd)
	probe.Register(l, "origin", 16, &r.origin)
	probe.Register(l, "shown_end", 16, &r.shownEnd)
	probe.Register(l, "skipped", 6, &r.skipped)
	l.Flag("walking", &r.walking)
	l.Flag("needed", &r.needed)
}
