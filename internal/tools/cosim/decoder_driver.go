package cosim

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim"
)

// A DecoderDriver sends files to a pixel decoder, and takes its pixels.
type DecoderDriver struct {
	Circuit *design.Circuit
	Packets []Packet
	// Seed, unless 0, makes both streams stall at random.
	Seed uint64
	// Bound, unless 0, ends the comparison so many clocks after the first pixel; see Session.Enough.
	Bound int
	// Watch, if set, gets the hardware's own outputs on each clock.
	Watch func(*DecoderClock)
}

// A DecoderClock is one clock at the ports of a pixel decoder.
type DecoderClock struct {
	sim.DecoderOutputs
	Keep         uint64       // m_axis_tkeep
	Scale        design.Scale // at the input
	Sent         int          // bytes taken so far
	Taken, Reset bool
	OfModel      bool // the bound has passed, and the model stands in for the hardware
}

// Session is the driver's Scenario. The circuit must be a pixel decoder that Design.Build made.
func (p DecoderDriver) Session() *Session {
	decoder, err := sim.NewDecoder(p.Circuit)
	if err != nil {
		panic(err)
	}
	state := &decoderState{DecoderDriver: p, decoder: decoder, source: newFeed(p.Circuit, p.Packets)}
	if p.Seed != 0 {
		state.source.stalls, state.sink = NewStalls(p.Seed, 1), NewStalls(p.Seed, 2)
	}
	s := &Session{Top: ports.Decoder(p.Circuit), Ports: decoder.Ports(&state.in), Registers: decoder.Registers(), Drive: state.drive, Step: state.step, Enough: state.enough}
	if p.Watch != nil {
		s.Observe = state.observer(s)
	}
	return s
}

type decoderState struct {
	DecoderDriver
	decoder *sim.Decoder
	in      sim.DecoderInputs
	out     sim.DecoderOutputs
	source  feed
	sink    *Stalls

	frameScale                design.Scale
	sincePixel, quiet, rested int
}

func (r *decoderState) enough() bool { return r.Bound != 0 && r.sincePixel >= r.Bound }

func (r *decoderState) drive() bool {
	in, reset := r.source.drive()
	r.out = r.decoder.Outputs()
	r.in = sim.DecoderInputs{
		Reset: reset, InData: in.data, InUpper: in.upper, InKeep: in.keep, InLast: in.last, InValid: in.valid, OutReady: r.sink.Moves(), Scale: r.scale(),
	}
	return r.rested < restClocks && r.quiet < r.patience()
}

// scale holds a packet's scale only for as long as the datasheet asks: from the frame_done before a frame to its first pixel.
func (r *decoderState) scale() uint8 {
	switch {
	case !r.Circuit.Scaler:
		return 0
	case !r.out.Busy || r.out.FrameDone:
		r.frameScale = r.source.packet.Scale
		return uint8(r.frameScale)
	case r.out.OutValid && !r.out.Out.First:
		return uint8(r.sink.Noise() % 4)
	}
	return r.in.Scale
}

// patience allows for the longest silences: tables being built, a row of lost MCUs
// going through the inverse DCT, and the lost blocks of a refused frame being dropped.
func (r *decoderState) patience() int {
	const clocksPerColumn, clocksPerBlock = 64, 16
	columns, rows := r.out.Width<<r.frameScale/8+4, r.out.Height<<r.frameScale/8+4
	return patience + 2*r.Circuit.RAMWords + clocksPerColumn*8*columns + clocksPerBlock*columns*rows
}

func (r *decoderState) step() {
	out := &r.out
	if r.rested++; r.source.isPending() || out.Busy {
		r.rested = 0
	}
	if r.quiet++; r.source.step(out.InReady) || out.OutValid && r.in.OutReady && out.Out.Last {
		r.quiet = 0
	}
	if r.sincePixel != 0 || out.OutValid {
		r.sincePixel++
	}
	r.decoder.Step(&r.in)
}

func (r *decoderState) observer(s *Session) func([]uint64) {
	at, outputs := s.outputIndex, s.outputs()
	data, keep, first, last, valid := at("m_axis_tdata"), at("m_axis_tkeep"), at("m_axis_tuser"), at("m_axis_tlast"), at("m_axis_tvalid")
	x, y, damaged, width, height := at("pixel_x"), at("pixel_y"), at("pixel_damaged"), at("width"), at("height")
	ready, busy, done, code, warnings := at("s_axis_tready"), at("busy"), at("frame_done"), at("error_code"), at("warnings")

	// m_axis_tdata may be several slices, each of whole pixels.
	type place struct{ port, low int }
	var lanes []place
	pixelBytes := r.Circuit.Pixels.Bytes()
	for port := data; outputs[port].Name == outputs[data].Name; port++ {
		for low := 0; low < outputs[port].Bits; low += 8 * pixelBytes {
			lanes = append(lanes, place{port, low})
		}
	}
	var clock DecoderClock
	return func(values []uint64) {
		var pixels [8]uint32
		for i, lane := range lanes {
			pixels[i] = uint32(values[lane.port]>>lane.low) & (1<<(8*pixelBytes) - 1)
		}
		beat := sim.PixelBeat{
			Pixels: [4]uint32(pixels[:4]), Upper: [4]uint32(pixels[4:]),
			Count: bits.OnesCount64(values[keep]) / pixelBytes, X: int(values[x]), Y: int(values[y]),
			First: values[first] == 1, Last: values[last] == 1, Damaged: values[damaged] == 1,
		}
		out := sim.DecoderOutputs{
			InReady: values[ready] == 1, Out: beat, OutValid: values[valid] == 1, Width: int(values[width]), Height: int(values[height]),
			Busy: values[busy] == 1, FrameDone: values[done] == 1, Error: sim.FrameError(values[code]), Warnings: sim.Warnings(values[warnings]),
		}
		clock = DecoderClock{
			DecoderOutputs: out, Keep: values[keep], Scale: design.Scale(r.in.Scale), Sent: r.source.sent,
			Taken: out.OutValid && r.in.OutReady, Reset: r.in.Reset, OfModel: r.enough(),
		}
		r.Watch(&clock)
	}
}
