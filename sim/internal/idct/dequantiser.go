package idct

import (
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Symbol is a beat of the entropy decoder.
type Symbol struct {
	Value, Index, Component uint32
	Ends, Lost              bool
	Lead                    common.Lead
}

// A StepWrite stores a quantiser step.
type StepWrite struct {
	Enable         bool
	Address, Value uint32
}

// byColumn turns a zig-zag index into 8 × column + row.
var byColumn = func() (table [64]uint32) {
	for i := range table {
		natural := uint32(jpeg.Natural(i))
		table[i] = natural%8*8 + natural/8
	}
	return table
}()

// dequantiser multiplies each coefficient by its quantiser step, in six clocks.
type dequantiser struct {
	steps pixel.RAM[uint32]

	value, magnitude               uint32
	step, multiplicand, multiplier uint32
	lowProduct, topProduct         uint32
	product, coefficient           uint32

	// Shift registers, the oldest on the left
	valid, ends, lost, negative, bothLarge uint32
	zigzagIndex, indices                   uint32
}

const largestProduct = 4095

func (d *dequantiser) out() scaled {
	return scaled{
		valid: pixel.At(d.valid, 5), ends: pixel.At(d.ends, 5), lost: pixel.At(d.lost, 5),
		value: d.coefficient, index: d.indices >> 24 & 63,
	}
}

func (d *dequantiser) clock(write StepWrite, in *Symbol, table uint32, valid, reset bool) {
	limited := min(d.product, largestProduct) | common.OnlyIf(pixel.At(d.bothLarge, 2), largestProduct)
	if d.coefficient = zeroCoefficient + limited; pixel.At(d.negative, 3) {
		d.coefficient = zeroCoefficient - limited
	}

	d.product = d.lowProduct + 8*d.topProduct

	d.lowProduct, d.topProduct = d.multiplicand*(d.multiplier&7), d.multiplicand*(d.multiplier>>3)

	isLarge := d.magnitude >= 64
	d.bothLarge = pixel.Shifted(d.bothLarge, isLarge && d.step >= 64)
	if isLarge {
		d.multiplicand, d.multiplier = min(d.magnitude, largestProduct), d.step&63
	} else {
		d.multiplicand, d.multiplier = d.step, d.magnitude
	}

	value := int32(int16(d.value))
	d.magnitude = uint32(max(value, -value))
	d.negative = pixel.Shifted(d.negative, value < 0)
	d.step = d.steps.Word
	d.indices = d.indices<<6 | byColumn[d.zigzagIndex&63]

	d.valid = common.OnlyIf(!reset, pixel.Shifted(d.valid, valid))
	d.ends, d.lost = pixel.Shifted(d.ends, in.Ends), pixel.Shifted(d.lost, in.Lost)
	if valid {
		d.value, d.zigzagIndex = in.Value, in.Index
	}
	d.steps.Read(valid, table<<6|in.Index)
	d.steps.Write(write.Enable, write.Address, min(write.Value, largestProduct))
}

func (d *dequantiser) list(l probe.List) {
	probe.Register(l, "steps.word", 12, &d.steps.Word)
	probe.Register(l, "value", 16, &d.value)
	probe.Register(l, "magnitude", 16, &d.magnitude)
	probe.Register(l, "step", 12, &d.step)
	probe.Register(l, "multiplicand", 12, &d.multiplicand)
	probe.Register(l, "multiplier", 6, &d.multiplier)
	probe.Register(l, "low_product", 15, &d.lowProduct)
	probe.Register(l, "top_product", 15, &d.topProduct)
	probe.Register(l, "product", 18, &d.product)
	probe.Register(l, "coefficient", pixel.CoefficientBits, &d.coefficient)
	probe.Register(l, "valid", 6, &d.valid)
	probe.Register(l, "ends", 6, &d.ends)
	probe.Register(l, "lost", 6, &d.lost)
	probe.Register(l, "zigzag_index", 6, &d.zigzagIndex)
	probe.Register(l, "indices", 30, &d.indices)
	probe.Register(l, "negative", 4, &d.negative)
	probe.Register(l, "both_large", 3, &d.bothLarge)
}
