package cosim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim"
)

// A StandaloneDriver sends files to a standalone decoder, and takes both its output streams.
type StandaloneDriver struct {
	Circuit *design.Circuit
	Packets []Packet
	Sink    sim.Sink
	// Seed, unless 0, makes all three streams stall at random; Sink is then ignored.
	Seed uint64
	// Watch, if set, gets the hardware's own outputs on each clock.
	Watch func(*StandaloneClock)
}

// A StandaloneClock is one clock at the ports of a standalone decoder.
type StandaloneClock struct {
	sim.StandaloneOutputs
	Sent               int // bytes taken so far
	Reset, OutTaken    bool
	InfoTaken, InfoEnd bool // InfoEnd is m_info_tlast
	Starved            bool // a coefficient sink needs a beat and finds none
}

// restClocks is more than a frame takes from the last byte of its SOI to busy,
// and from the fall of busy to its last record.
const restClocks = 16

// Session is the driver's Scenario.
func (c StandaloneDriver) Session() *Session {
	state := &standaloneState{StandaloneDriver: c, decoder: sim.NewStandalone(c.Circuit), source: newFeed(c.Circuit, c.Packets)}
	if c.Seed != 0 {
		state.source.stalls, state.sink, state.infoSink = NewStalls(c.Seed, 1), NewStalls(c.Seed, 2), NewStalls(c.Seed, 3)
	}
	s := &Session{Top: ports.Standalone(c.Circuit), Ports: state.decoder.Ports(&state.in), Registers: state.decoder.Registers(), Drive: state.drive, Step: state.step}
	if c.Watch != nil {
		s.Observe = state.observer(s)
	}
	return s
}

type standaloneState struct {
	StandaloneDriver
	decoder        *sim.Standalone
	in             sim.StandaloneInputs
	out            sim.StandaloneOutputs
	source         feed
	sink, infoSink *Stalls

	quiet, rested int

	consuming bool // of the coefficient sink
	index     int
}

func (r *standaloneState) drive() bool {
	in, reset := r.source.drive()
	r.out = r.decoder.Outputs()
	r.in = sim.StandaloneInputs{
		Reset: reset, InData: in.data, InUpper: in.upper, InKeep: in.keep, InLast: in.last, InValid: in.valid,
		OutReady: r.sink.Moves(), InfoReady: r.infoSink.Moves(),
	}
	if r.Seed == 0 && r.Sink == sim.CoefficientSink && !r.Circuit.Expander {
		r.in.OutReady = r.consuming && r.index == r.out.Out.Index()
	}
	// Building tables takes about a clock a word, and nothing moves meanwhile.
	return r.rested < restClocks && r.quiet < patience+2*r.Circuit.RAMWords
}

func (r *standaloneState) step() {
	out := &r.out
	r.quiet++
	if r.rested++; r.source.isPending() || out.Busy || out.InfoValid {
		r.rested = 0
	}
	if r.source.step(out.InReady) {
		r.quiet = 0
	}
	taken := out.OutValid && r.in.OutReady
	if taken && out.Out.EndOfBlock() {
		r.quiet = 0
	}
	switch {
	case taken && out.Out.Last() || r.in.Reset:
		r.consuming, r.index = false, 0
	case r.consuming && out.OutValid:
		r.index = (r.index + 1) % 64
	default:
		r.consuming = r.consuming || out.HalfFull && out.OutValid
	}
	r.decoder.Step(&r.in)
}

func (r *standaloneState) observer(s *Session) func([]uint64) {
	at := s.outputIndex
	busy, code, data, last, valid := at("busy"), at("error_code"), at("m_axis_tdata"), at("m_axis_tlast"), at("m_axis_tvalid")
	info, infoLast, infoValid := at("m_info_tdata"), at("m_info_tlast"), at("m_info_tvalid")
	warnings, user := at("warnings"), at("m_axis_tuser")
	var clock StandaloneClock
	return func(values []uint64) {
		out := sim.StandaloneOutputs{
			Busy: values[busy] == 1, Error: sim.FrameError(values[code]), Warnings: sim.Warnings(values[warnings]),
			Out: sim.Beat(values[data] | values[last]<<30), OutValid: values[valid] == 1,
			Info: sim.Record(values[info]), InfoValid: values[infoValid] == 1,
		}
		out.Lead = leadOf(values, user, out.Out)
		clock = StandaloneClock{
			StandaloneOutputs: out, Sent: r.source.sent, Reset: r.in.Reset, OutTaken: out.OutValid && r.in.OutReady,
			InfoTaken: out.InfoValid && r.in.InfoReady, InfoEnd: values[infoLast] == 1,
			Starved: r.Sink == sim.CoefficientSink && r.consuming && !out.OutValid,
		}
		r.Watch(&clock)
	}
}
