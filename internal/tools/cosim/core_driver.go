package cosim

import (
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim"
)

// A Job is one scan for a host to run.
type Job struct {
	Setup *design.Setup
	Data  []byte
}

// A CoreDriver is the host of a core: it loads and starts each scan, and drives both streams.
type CoreDriver struct {
	Circuit *design.Circuit
	Jobs    []Job
	Sink    sim.Sink
	// Seed, unless 0, makes both streams stall at random; Sink is then ignored.
	Seed uint64
	// Watch, if set, gets the hardware's own outputs on each clock after a start,
	// until busy has fallen, and whether a beat is taken.
	Watch func(job int, out sim.Outputs, taken bool)
}

// patience bounds a scan, so that a core that hangs ends its session: no beat
// and no byte takes anything like so many clocks, and nor does building the pairs.
const patience = 20_000

// Session is the driver's Scenario.
func (h CoreDriver) Session() *Session {
	state := &coreState{CoreDriver: h, core: sim.NewModel(h.Circuit), job: -1, loaded: h.Circuit.Preload.Image.Words}
	if state.source.width = h.Circuit.InputWidth(); h.Seed != 0 {
		state.source.stalls, state.sink = NewStalls(h.Seed, 1), NewStalls(h.Seed, 2)
	}
	s := &Session{Top: ports.Core(h.Circuit), Ports: state.core.Ports(&state.in), Registers: state.core.Registers(), Drive: state.drive, Step: state.step}
	if h.Watch != nil {
		s.Observe = state.observer(s)
	}
	return s
}

type coreState struct {
	CoreDriver
	core   sim.Model
	in     sim.Inputs
	source source
	sink   *Stalls

	job     int
	loaded  []uint32
	writes  []sim.Inputs // still to be made; the last is start
	data    []byte
	running bool // between start and the fall of busy
	watched bool
	quiet   int
	beats   int64

	consuming bool // of the coefficient sink
	index     int
}

func (r *coreState) drive() bool {
	if r.watched = r.running; r.running {
		out := r.core.Outputs()
		r.running = out.Busy
		r.stream(out)
		return r.quiet < patience
	}
	if len(r.writes) == 0 {
		if r.job++; r.job == len(r.Jobs) {
			return false
		}
		r.prepare(r.Jobs[r.job])
	}
	r.in, r.writes = r.writes[0], r.writes[1:]
	r.running = r.in.Start
	return true
}

func (r *coreState) prepare(job Job) {
	if words := job.Setup.Image.Words; !slices.Equal(words, r.loaded) {
		for address, word := range words {
			r.writes = append(r.writes, sim.Inputs{TableWrite: true, Address: uint32(address), Data: word})
		}
		r.loaded = words
	}
	for address, value := range job.Setup.Registers {
		r.writes = append(r.writes, sim.Inputs{ScanWrite: true, Address: uint32(address), Data: value})
	}
	r.writes = append(r.writes, sim.Inputs{Start: true})
	r.data, r.consuming, r.index, r.beats = job.Data, false, 0, 0
}

func (r *coreState) stream(out sim.Outputs) {
	in := r.source.drive(r.data, true)
	r.in = sim.Inputs{InData: in.data, InUpper: in.upper, InKeep: in.keep, InLast: in.last, InValid: in.valid, OutReady: r.sink.Moves()}
	if r.Seed == 0 && r.Sink == sim.CoefficientSink && !r.Circuit.Expander {
		r.in.OutReady = r.consuming && r.index == out.Out.Index()
		if r.consuming && out.OutValid {
			r.index = (r.index + 1) % 64
		}
		r.consuming = r.consuming || out.HalfFull
	}
}

// mostBeats is more than the job can give, so that a core that never stops ends its session too.
func (r *coreState) mostBeats() int64 {
	const blocksPerMCU, coefficients = 16, 64
	job := r.Jobs[r.job]
	return int64(job.Setup.Registers[design.MCUsRegister])*blocksPerMCU*coefficients + 8*int64(len(job.Data)) + 1
}

func (r *coreState) step() {
	out := r.core.Outputs()
	r.quiet++
	if bytes, taken := r.source.step(out.InReady); taken {
		r.data, r.quiet = r.data[bytes:], 0
	}
	if out.OutValid && r.in.OutReady && r.beats < r.mostBeats() {
		r.beats, r.quiet = r.beats+1, 0
	}
	if !out.Busy {
		r.quiet = 0
	}
	r.core.Step(&r.in)
}

func (r *coreState) observer(s *Session) func([]uint64) {
	at := s.outputIndex
	busy, code, data, last, valid := at("busy"), at("error_code"), at("m_axis_tdata"), at("m_axis_tlast"), at("m_axis_tvalid")
	user, warnings := at("m_axis_tuser"), at("warnings")
	return func(values []uint64) {
		if r.watched {
			out := sim.Outputs{
				Busy: values[busy] == 1, Error: sim.ErrorCode(values[code]), Warnings: sim.Warnings(values[warnings]),
				Out: sim.Beat(values[data] | values[last]<<30), OutValid: values[valid] == 1,
			}
			out.Lead = leadOf(values, user, out.Out)
			r.Watch(r.job, out, out.OutValid && r.in.OutReady)
		}
	}
}

// leadOf reads m_axis_tuser, which is at that place among the values if the top has it.
func leadOf(values []uint64, at int, second sim.Beat) sim.Beat {
	if at < 0 || values[at] == 0 {
		return 0
	}
	return sim.Beat(second.Component())<<22 | sim.Beat(values[at]>>8&63)<<16 | sim.Beat(uint16(int8(values[at])))
}
