package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// pixelLocator gives each pixel of the rectangle the coordinates that it has in memory, drops the others, and says where a strip ends.
type pixelLocator struct {
	*config
	locatorState
	located locatedBeat
	valid   bool
}

type locatorState struct {
	baseX, baseY, tileLastX, tileLastY, capacity uint32
	tileLine, columnsUsed                        uint32
}

func baseOf(isReversed bool, first, last uint32) uint32 {
	if isReversed {
		return low(last+1, 16)
	}
	return low(-first, 16)
}

func counted(place uint32, isReversed bool, base uint32) uint32 {
	return low(place^common.OnlyIf(isReversed, 0xFFFF)+base, 16)
}

func (r *pixelLocator) clock(writing bool, view *decoder.View, traits layoutTraits, path *pathOutputs, outReady bool) {
	was, beat, frame, moves := r.locatorState, path.Out, path.Frame, outReady || !r.valid
	turned := func(along, down uint32) (x, y uint32) {
		if view.Transposes {
			return down, along
		}
		return along, down
	}
	reversesX, reversesY := view.Mirrors, view.Flips
	if view.Transposes {
		reversesX, reversesY = reversesY, reversesX
	}
	r.baseX, r.baseY = baseOf(reversesX, path.FirstX, frame.LastX), baseOf(reversesY, path.FirstY, frame.LastY)

	inBeat := (r.lanes - 1) >> common.OnlyIf(!r.isRaster, frame.Scale)
	atRight := beat.X|inBeat == frame.LastX|inBeat
	endsTile, isFull := true, low(^(beat.X|inBeat)<<traits.size, r.offsetBits) == 0
	if !r.isRaster {
		r.tileLastX, r.tileLastY = frame.TileLast()
		if r.capacity = 1 << r.offsetBits >> traits.size; view.Transposes {
			r.capacity = 32
		}
		endsTile, isFull = beat.Last && (was.tileLine == was.tileLastY || beat.Y == frame.LastY), was.columnsUsed+2*was.tileLastX+1 >= was.capacity
		if moves && path.OutValid && beat.Last {
			if r.tileLine = common.OnlyIf(!endsTile, low(was.tileLine+1, 5)); endsTile {
				r.columnsUsed = common.OnlyIf(!(atRight || isFull), low(was.columnsUsed+was.tileLastX+1, r.offsetBits))
			}
		}
		if !writing {
			r.tileLine, r.columnsUsed = 0, 0
		}
	}

	if out := &r.located; moves {
		along := func(x uint32) uint32 { return counted(x, reversesX, was.baseX) }
		down := counted(beat.Y, reversesY, was.baseY)
		out.pixels, out.kept, out.endsStrip = beat.Pixels, 0, endsTile && (atRight || isFull)
		for i := range r.lanes {
			x, y := turned(along(beat.X|i), down)
			out.columns[i], out.lines[i] = low(x, r.offsetBits), low(y, 5)
			out.kept |= beat.Kept & (common.Bit(beat.X|i >= path.FirstX && beat.Y >= path.FirstY) << i)
		}
		out.box.firstX, out.box.firstY = turned(along(beat.X|common.OnlyIf(beat.X < path.FirstX, path.FirstX&inBeat)), down)
		out.box.lastX, out.box.lastY = turned(along(beat.X|(frame.LastX|common.OnlyIf(!atRight, inBeat))&inBeat), down)
		r.valid = path.OutValid && out.kept != 0
	}
	r.valid = r.valid && writing
}

func (r *pixelLocator) list(l probe.List) {
	probe.Register(l, "base_x", 16, &r.baseX)
	probe.Register(l, "base_y", 16, &r.baseY)
	if l := l.In("by_tile"); !r.isRaster {
		probe.Register(l, "tile_last_x", 5, &r.tileLastX)
		probe.Register(l, "tile_last_y", 5, &r.tileLastY)
		probe.Register(l, "capacity", r.offsetBits+1, &r.capacity)
		probe.Register(l, "tile_line", 5, &r.tileLine)
		probe.Register(l, "columns_used", r.offsetBits, &r.columnsUsed)
	}
	out := &r.located
	probe.Array(l, "pixels", 24, out.pixels[:r.lanes])
	probe.Register(l, "kept", int(r.lanes), &out.kept)
	probe.Array(l, "columns", r.offsetBits, out.columns[:r.lanes])
	probe.Array(l, "lines", 5, out.lines[:r.lanes])
	out.box.list(l, "box_")
	l.Flag("ends_strip", &out.endsStrip)
	l.Flag("valid", &r.valid)
}
