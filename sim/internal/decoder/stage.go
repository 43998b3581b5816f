package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/raster"
)

// A Stage is what decides a clock. sim.Stage explains the values.
type Stage uint8

// The stages.
const (
	Delivering Stage = iota
	Sink
	Headers
	Entropy
	Transform
	Reordering
)

// Stage is what the coming edge waits for. It depends on the registers and on m_axis_tready alone.
//
// The inverse DCT is often at work on a block that came late, so what tells it from the
// entropy decoder is the queue between them: blocks pile up before the slower of the two.
func (d *Decoder) Stage(outReady bool) Stage {
	if d.gatherer != nil {
		switch isGathering, inPass, forBus := d.gatherer.Work(&d.Reply); {
		case isGathering && !inPass:
			return Headers
		case isGathering && forBus:
			return Sink
		case isGathering:
			return Entropy
		}
	}
	switch {
	case d.output.headValid && outReady:
		return Delivering
	case d.output.headValid:
		return Sink
	case d.control.phase != running, d.Core().BuildsPairs():
		return Headers
	case d.isReordering():
		return Reordering
	case d.idct.Backlogged(), d.front.InfoValid: // the record that ends the frame: no symbol is left
		return Transform
	}
	return Entropy
}

// isReordering leaves out the clocks that an MCU takes to pass the MCU store, which show only if it came late.
func (d *Decoder) isReordering() bool {
	if lines, isRaster := d.store.(*raster.Store); isRaster {
		return lines.HasWork()
	}
	return d.cropper.pastRight || d.cropper.pastBottom
}

// Transforming tells whether the inverse DCT is at work.
func (d *Decoder) Transforming() bool { return d.idct.IsBusy() }

// Core is the Huffman core, for a bench to inspect.
func (d *Decoder) Core() *jpeg.Core { return d.entropy.Core() }

// CoreActivity is what the core does on the coming edge, and how many symbols it gives.
func (d *Decoder) CoreActivity() (activity common.Activity, symbols uint32) {
	core, ready := d.Core(), d.symbolReady()
	switch {
	case core.Blocked():
		activity = common.OutputStall
	case core.LookingUp():
		activity = common.Lookup
	default:
		if activity = core.Activity(); activity == common.Draining && !ready {
			activity = common.OutputStall
		}
	}
	return activity, common.OnlyIf(ready && d.front.OutValid, 1+common.Bit(d.front.Lead != 0))
}

// ForgetTables makes the next frame build its Huffman tables, even if they are the last one's.
func (d *Decoder) ForgetTables() { d.entropy.ForgetTables() }
