package idct

import (
	"slices"

	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A pass of the inverse DCT takes a line's eight values in order, and puts its
// results out in the order 0 7 1 6 4 3 2 5.
type pass struct {
	widths
	lanes   []lane
	results pixel.Word // the lanes' last registers
	merger  *merger    // with the scaler
	last    int        // clocks from the held operands to the results

	inputs                  [8]uint32 // the last words, the newest at the top; all but the oldest are the register earlier
	held                    operands
	arrived, position       uint32
	turning                 bool
	valid, lost, reductions uint32
}

// summed is the clocks from the held operands to the lanes' whole sums.
const summed = 6

func newPass(c pixel.Config, w widths) pass {
	p := pass{widths: w, lanes: slices.Repeat([]lane{newLane(w, c.HasScaler)}, int(c.Lanes)), last: summed + 1}
	if c.HasScaler {
		p.merger, p.last = &merger{widths: w, lanes: int(c.Lanes)}, p.last+min(2, int(c.Lanes))
	}
	return p
}

// turn leads from one position to the next.
func (x *operands) turn(ones uint32) {
	x.a, x.b, x.c, x.d = x.c^ones, x.a, x.d^ones, x.b^ones
	x.e, x.f, x.h = x.f^ones, x.e, x.h^ones
}

func (p *pass) reductionAt(stage int) uint32 { return p.reductions >> (2 * stage & 31) & 3 }

func (p *pass) soon() bool { return pixel.At(p.valid, p.last-2) }

func (p *pass) soonReduction() uint32 { return p.reductionAt(p.last - 2) }

func (p *pass) out() words {
	results := &p.results
	if p.merger != nil {
		results = &p.merger.results
	}
	return words{pixel.At(p.valid, p.last), pixel.At(p.lost, p.last), results, p.reductionAt(p.last)}
}

func (p *pass) clock(in words, reset bool) {
	if p.merger != nil {
		var wholes pixel.Word
		for i := range p.lanes {
			wholes[2*i], wholes[2*i+1] = p.lanes[i].wholeSum, p.lanes[i].wholeDifference
		}
		p.merger.clock(&wholes, pixel.At(p.valid, summed), p.reductionAt(summed), reset)
	}
	lanes, x := uint32(len(p.lanes)), &p.held
	for i := range p.lanes {
		p.results[2*i], p.results[2*i+1] = p.lanes[i].clock(x, p.position|uint32(i), p.reductionAt(0) != 0)
		x.turn(2*p.lanes[i].zero - 1)
	}

	loads := in.valid && (p.arrived+lanes)&3 == 0
	p.arrived = (p.arrived + common.OnlyIf(in.valid, lanes)) & 3
	p.valid = pixel.Shifted(p.valid, loads || p.turning)
	turning := loads && lanes < 4 || p.turning && (p.position+2*lanes)&3 != 0

	inputs := &p.inputs
	p.shiftIn(in.values)
	if p.turning {
		p.position = (p.position + lanes) & 3
		p.lost, p.reductions = pixel.Shifted(p.lost, pixel.At(p.lost, 0)), p.reductions<<2|p.reductionAt(0)
	} else {
		x.a, x.b, x.c, x.d = inputs[1], inputs[3], inputs[5], inputs[7]
		x.e, x.f, x.g, x.h = inputs[2], inputs[6], inputs[0], inputs[4]
		p.position = 0
		p.lost, p.reductions = pixel.Shifted(p.lost, in.lost), p.reductions<<2|in.reduction
	}
	p.turning = turning

	if reset {
		p.arrived, p.turning, p.valid = 0, false, 0
	}
}

// shiftIn is spelt out, since a loop or a call of copy costs more than these few values.
func (p *pass) shiftIn(word *pixel.Word) {
	switch in := &p.inputs; len(p.lanes) {
	case 1:
		in[0], in[1], in[2], in[3], in[4], in[5], in[6], in[7] = in[2], in[3], in[4], in[5], in[6], in[7], word[0], word[1]
	case 2:
		in[0], in[1], in[2], in[3], in[4], in[5], in[6], in[7] = in[4], in[5], in[6], in[7], word[0], word[1], word[2], word[3]
	default:
		*in = *word
	}
}

func (p *pass) list(l probe.List) {
	if earlier := p.inputs[2*len(p.lanes):]; len(earlier) != 0 {
		probe.Array(l, "gathered.earlier", p.inBits, earlier)
	}
	x := &p.held
	for i, operand := range []*uint32{&x.a, &x.b, &x.c, &x.d, &x.e, &x.f, &x.g, &x.h} {
		probe.Register(l, "abcdefgh"[i:i+1], p.inBits, operand)
	}
	probe.Register(l, "arrived", 2, &p.arrived)
	probe.Register(l, "position", 2, &p.position)
	l.Flag("turning", &p.turning)
	probe.Register(l, "valid", p.last+1, &p.valid)
	probe.Register(l, "lost", p.last+1, &p.lost)
	if p.merger != nil {
		probe.Register(l, "reductions", 2*p.last+2, &p.reductions)
		p.merger.list(l.In("scaling").In("merger"))
	}
	for i := range p.lanes {
		p.lanes[i].list(l.At("lane", i).In("sums"), &p.results[2*i], &p.results[2*i+1])
	}
}
