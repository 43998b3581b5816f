package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A View is the record job_view.
type View struct {
	Scale                             uint32
	Crops, Transposes, Mirrors, Flips bool
	CropStart, CropSize               uint32 // y or the height, and then x or the width
}

// cropWindow keeps the MCUs outside a job's rectangle from the inverse DCT.
type cropWindow struct {
	across, down                                     windowAxis
	lastX, lastY, blockNumber                        uint32
	wasWalking, planned, hasLost, damaged, completed bool

	stored, shown pixel.Frame // wires
}

// windowInputs are the pulses that the window follows.
type windowInputs struct{ start, endsBlock, isLost, finished bool }

func (r *cropWindow) isNeeded() bool { return r.across.needed && r.down.needed }

func (r *cropWindow) isEnough() bool {
	return r.completed && (r.across.short || r.down.short) && !r.damaged
}

// settle works out the wires.
func (r *cropWindow) settle(frame *pixel.Frame) {
	r.stored, r.shown = *frame, *frame
	r.stored.LastX, r.stored.LastY, r.stored.Columns = r.across.lastStored(), r.down.lastStored(), r.across.tiles
	r.shown.LastX, r.shown.LastY = r.across.shownEnd, r.down.shownEnd
	if r.across.isSmooth {
		r.stored.Settle()
	}
}

func (r *cropWindow) clock(view *View, frame *pixel.Frame, in windowInputs, reset bool) {
	endsMCU, walking := in.endsBlock && r.blockNumber == frame.Blocks, r.across.walking || r.down.walking
	endsRow := endsMCU && r.across.tile == frame.Columns

	if r.lastX, r.lastY = r.across.extent, r.down.extent; view.Transposes {
		r.lastX, r.lastY = r.lastY, r.lastX
	}
	r.wasWalking, r.planned = walking, r.wasWalking && !walking
	r.completed = r.completed || in.finished
	if in.endsBlock {
		r.blockNumber = (common.OnlyIf(!endsMCU, r.blockNumber) + 1) & 15
		r.hasLost = r.hasLost || in.isLost
		r.damaged = r.damaged || r.isNeeded() && r.hasLost
	}
	if reset {
		r.blockNumber, r.wasWalking, r.planned, r.hasLost, r.damaged, r.completed = 1, false, false, false, false, false
	}

	tileLastX, tileLastY := frame.TileLast()
	r.across.clock(axisInputs{view.Crops, view.CropStart & 0xFFFF, view.CropSize & 0xFFFF, frame.LastX, tileLastX, frame.Columns}, in.start, endsMCU, reset)
	r.down.clock(axisInputs{view.Crops, view.CropStart >> 16, view.CropSize >> 16, frame.LastY, tileLastY, 0x3FFF}, in.start, endsRow, reset)
}

func (r *cropWindow) list(l probe.List) {
	r.across.list(l.In("across"))
	r.down.list(l.In("down"))
	probe.Register(l, "last_x", 16, &r.lastX)
	probe.Register(l, "last_y", 16, &r.lastY)
	probe.Register(l, "block_number", 4, &r.blockNumber)
	l.Flag("was_walking", &r.wasWalking)
	l.Flag("planned", &r.planned)
	l.Flag("has_lost", &r.hasLost)
	l.Flag("damaged", &r.damaged)
	l.Flag("completed", &r.completed)
}
