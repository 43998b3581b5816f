package raster

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// lineWriter writes each row of a block to its place in the line buffer.
type lineWriter struct {
	*layout
	walker pixel.BlockWalker

	place                       uint32
	slice, blockSlice, rowSlice uint32
	line, blockLine, mcuStart   uint32
	lastMCU                     bool

	base, offset, address uint32
	writes, rowEnd        uint32
	earlier               uint64

	// With the scaler
	member, across, first uint32
	planeStarts           [4]uint32
}

// A lineWrite is the line buffer's write port.
type lineWrite struct {
	enable         bool
	address, first uint32
	data           lineWord
}

func (w *lineWriter) byRank(rows *pixel.Rows) uint64 {
	return rows.Samples.Bytes()<<(64-16*w.Lanes) | w.earlier
}

func (w *lineWriter) out(rows *pixel.Rows) (write lineWrite) {
	if !pixel.At(w.writes, 1) {
		return write
	}
	byRank := w.byRank(rows)
	for i := range uint32(8) {
		write.data.samples |= byRank >> (8 * pixel.RankOf(i<<(rows.Reduction&3), rows.Reduction)) & 255 << (8 * i)
	}
	write.enable, write.address, write.first, write.data.lost = true, w.address, w.first, rows.Lost
	return write
}

func (w *lineWriter) rowWritten() bool { return pixel.At(w.rowEnd, 1) }

func (w *lineWriter) clock(frame, stored *pixel.Frame, ring sliceRing, rows *pixel.Rows, start, reset bool) {
	planeIndex, rowGap, members := w.walker.Plane(&w.Config, frame), pixel.GapOf(rows.SoonReduction), pixel.GapOf(frame.Scale)
	plane := stored.FormatOf(planeIndex)
	endsWord := rows.Soon && w.place&3 == 4-w.Lanes
	endsBlock := endsWord && w.place>>2|rowGap == 7
	endsMCU := endsBlock && w.walker.EndsMCU()
	endsMCURow := endsMCU && w.lastMCU
	endsMembers := endsMCU && (w.member == members || w.lastMCU)

	w.earlier = w.byRank(rows) >> (16 * w.Lanes)
	w.address = (w.base + (w.offset+w.across>>3)&w.totalMask) & w.addressMask
	w.base = (w.slice + w.mcuStart) & w.addressMask
	w.offset = w.wordInMCU(plane, w.line, common.OnlyIf(!w.HasScaler, w.walker.Column))
	w.writes, w.rowEnd = pixel.Shifted(w.writes, endsWord), pixel.Shifted(w.rowEnd, endsMCURow)

	if endsWord {
		if w.line == plane.V {
			w.slice, w.line = w.following(ring, w.slice), 0
		} else {
			w.line = (w.line + 1) & 3
		}
	}
	if endsBlock {
		if !w.walker.EndsRow() {
			w.slice, w.line = w.blockSlice, w.blockLine
		} else if w.walker.EndsPlane() && !endsMCURow {
			w.slice = w.rowSlice
		}
		w.blockSlice, w.blockLine = w.slice, w.line
	}
	if endsMCURow {
		w.rowSlice = w.slice
	}
	nextMCU := (w.mcuStart + stored.Blocks) & w.addressMask
	if endsMembers {
		w.mcuStart = common.OnlyIf(!w.lastMCU, nextMCU)
	}
	w.lastMCU = nextMCU == ring.sliceWords && w.member == (frame.Columns-1)&members
	w.place = (w.place + common.OnlyIf(rows.Soon, w.StepFrom(w.place, rowGap))) & 31
	if w.HasScaler {
		w.across, w.first = (w.planeStarts[planeIndex&3]+w.walker.Column<<3>>rows.SoonReduction)&31, w.across&7
		w.followMembers(frame, endsMCU, start || endsMembers)
	}
	w.walker.Clock(&w.Config, frame, endsBlock, reset)

	if start {
		w.place, w.slice, w.blockSlice, w.rowSlice, w.line, w.blockLine, w.mcuStart = 0, 0, 0, 0, 0, 0, 0
	}
	if reset {
		w.writes, w.rowEnd = 0, 0
	}
}

func (w *lineWriter) followMembers(frame *pixel.Frame, endsMCU, restarts bool) {
	if restarts {
		w.member, w.planeStarts = 0, [4]uint32{}
	} else if endsMCU {
		w.member = (w.member + 1) & 7
		for p, plane := range frame.Plane[:w.Planes] {
			w.planeStarts[p] = (w.planeStarts[p] + (plane.H+1)<<3>>plane.Reduction) & 31
		}
	}
}

func (w *lineWriter) list(l probe.List) {
	if w.HasScaler {
		probe.Register(l, "member", 3, &w.member)
		probe.Array(l, "plane_starts", 5, w.planeStarts[:])
		probe.Register(l, "across", 5, &w.across)
		probe.Register(l, "first", 3, &w.first)
	}
	w.walker.List(l.In("block_walker"))
	probe.Register(l, "place", 5, &w.place)
	probe.Register(l, "slice", w.addressBits, &w.slice)
	probe.Register(l, "block_slice", w.addressBits, &w.blockSlice)
	probe.Register(l, "row_slice", w.addressBits, &w.rowSlice)
	probe.Register(l, "line", 2, &w.line)
	probe.Register(l, "block_line", 2, &w.blockLine)
	probe.Register(l, "mcu_start", w.addressBits, &w.mcuStart)
	l.Flag("last_mcu", &w.lastMCU)
	probe.Register(l, "base", w.addressBits, &w.base)
	probe.Register(l, "offset", w.BlockTotalBits(), &w.offset)
	probe.Register(l, "address", w.addressBits, &w.address)
	probe.Register(l, "writes", 2, &w.writes)
	probe.Register(l, "row_end", 2, &w.rowEnd)
	if w.WordValues() < 8 {
		probe.Register(l, "gathered.earlier", 64-8*w.WordValues(), &w.earlier)
	}
}
