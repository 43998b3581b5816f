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
	leads               *leadPath // in architecture pair
}

// leadPath is the generate statement paired.
type leadPath struct {
	dequantiser dequantiser
	store       coefficientStore
	merged      pixel.Word // a wire
}

// New returns it as it is at power-up.
func New(c pixel.Config) *IDCT {
	var leads *leadPath
	if c.HasPairs {
		leads = &leadPath{dequantiser: dequantiser{steps: pixel.NewRAM[uint32](256)}, store: newCoefficientStore(c)}
	}
	return &IDCT{
		leads:       leads,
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
	coefficients := t.store.out()
	if leads := t.leads; leads != nil {
		for i := range t.store.banks {
			own, lead := t.store.values[i], leads.store.values[i]
			leads.merged[i] = (own|lead)&^zeroCoefficient | own&lead&zeroCoefficient
		}
		coefficients.values = &leads.merged
		lead := Symbol{Value: uint32(uint16(in.Lead.Value())), Index: uint32(in.Lead.Index()), Ends: in.Ends, Lost: in.Lost}
		leads.store.clock(leads.dequantiser.out(), frame, isBrief, wanted && in.Ends, mcuRoom, reset)
		leads.dequantiser.clock(write, &lead, frame.ScanTables[in.Component], wanted, reset)
	}
	t.columnPass.clock(coefficients, reset)
	t.store.clock(t.dequantiser.out(), frame, isBrief, wanted && in.Ends, mcuRoom, reset)
	t.dequantiser.clock(write, in, frame.ScanTables[in.Component], wanted, reset)
}

// List adds the registers.
func (t *IDCT) List(l probe.List) {
	t.dequantiser.list(l.In("dequantiser"))
	t.store.list(l.In("coefficient_store"))
	if t.leads != nil {
		t.leads.dequantiser.list(l.In("paired").In("lead_dequantiser"))
		t.leads.store.list(l.In("paired").In("lead_store"))
	}
	t.columnPass.list(l.In("column_pass"))
	t.transposer.list(l.In("transposer"))
	t.rowPass.list(l.In("row_pass"))
}
