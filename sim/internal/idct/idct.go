// Package idct is the twin of hdl/idct: from the entropy decoder's beats to samples.
package idct

import (
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// An IDCT is the entity idct.
type IDCT struct {
	planes              int
	dequantiser         dequantiser
	store               coefficientStore
	columnPass, rowPass pass
	transposer          transposer
}

// New returns it as it is at power-up.
func New(c pixel.Config) *IDCT {
	return &IDCT{
		planes:      c.Planes,
		dequantiser: dequantiser{steps: pixel.NewRAM[uint32](256)},
		store:       newCoefficientStore(c),
		columnPass:  newPass(c, widths{pixel.CoefficientBits, 11, pixel.MiddleBits}),
		transposer:  newTransposer(c),
		rowPass:     newPass(c, widths{pixel.MiddleBits, 18, 8}),
	}
}

// Room is high while beats may enter.
func (t *IDCT) Room() bool { return t.store.room }

// Out sets what the sample store sees.
func (t *IDCT) Out(rows *pixel.Rows) {
	out := t.rowPass.out()
	rows.Reserve, rows.Soon, rows.Valid, rows.Lost, rows.Samples = t.store.reserving, t.rowPass.soon(), out.valid, out.lost, *out.values
	rows.SoonReduction, rows.Reduction = t.rowPass.soonReduction(), out.reduction
}

// Clock is one edge.
func (t *IDCT) Clock(frame *pixel.Frame, write StepWrite, in *Symbol, taken, mcuRoom, reset bool) {
	wanted := taken && (t.planes == 3 || frame.ScanPlanes[in.Component] == 0)
	isBrief := t.store.HasBriefBlocks() && frame.Scale == 3
	t.rowPass.clock(t.transposer.out(), reset)
	t.transposer.clock(t.columnPass.out(), isBrief, reset)
	t.columnPass.clock(t.store.out(), reset)
	t.store.clock(t.dequantiser.out(), frame, isBrief, wanted && in.Ends, mcuRoom, reset)
	t.dequantiser.clock(write, in, frame.ScanTables[in.Component], wanted, reset)
}

// List adds the registers.
func (t *IDCT) List(l probe.List) {
	t.dequantiser.list(l.In("dequantiser"))
	t.store.list(l.In("coefficient_store"))
	t.columnPass.list(l.In("column_pass"))
	t.transposer.list(l.In("transposer"))
	t.rowPass.list(l.In("row_pass"))
}
