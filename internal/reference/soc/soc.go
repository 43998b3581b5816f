// Package soc puts a CPU and a memory around the model of the memory form. It sees only
// the ports, and holds them to the rules of AXI and of the datasheet.
package soc

import (
	"cmp"
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim"
)

// A Plan is what happens in a system. All but Jobs may be left zero.
type Plan struct {
	Jobs   []Job
	Timing Timing
	// Moves, if set, tells whether a channel may move on this clock: one of the bus's five, or the CPU's responses.
	Moves func(channel int) bool
	// FailWord is the word, counted from 1 over reads and writes, that gets an error.
	FailWord int
	// AbortAt is the clock from which the CPU aborts, once it is free.
	AbortAt int64
	// ResetAt is a clock of reset. The CPU then starts again with the first job that has no results.
	ResetAt int64
	// Patience is the clocks without a transfer after which the circuit counts as stuck.
	Patience int64
}

// Channels is how many Plan.Moves is asked about.
const Channels = 6

// patience is far more clocks than a job spends without a transfer, even while it drops the blocks of a large refused frame.
const patience = 1 << 31

// A System runs a plan. On each clock, Drive sets In, and Step is the edge.
type System struct {
	Plan
	Model   *sim.DMA
	In      sim.DMAInputs
	Memory  Memory
	Clock   int64
	Results []Result // of the jobs, in order
	Err     error    // the first rule that was broken

	wordBytes uint32
	gathers   bool // the circuit has the registers of a work buffer
	bus       bus
	cpu       cpu
	running   *Job
	traffic   Traffic   // of the running job
	finished  []Traffic // of those whose results the CPU has not read
	lastWords int
	quiet     int64
}

// New returns a system whose circuit has just been reset.
func New(c *design.Circuit, plan Plan) (*System, error) {
	model, err := sim.NewDMA(c)
	return &System{Plan: plan, Model: model, wordBytes: uint32(c.BusWidth / 8), gathers: c.Progressive}, err
}

func (s *System) fail(problem string) {
	if s.Err == nil {
		s.Err = fmt.Errorf("clock %d: %s; this is a fault in tilthuff", s.Clock, problem)
	}
}

// Words is how many the bus has moved.
func (s *System) Words() int { return s.bus.words }

func (s *System) moves(channel int) bool { return s.Moves == nil || s.Moves(channel) }

// Drive sets the inputs for the next clock, and returns false when there is none.
func (s *System) Drive() bool {
	if s.In.Reset = s.ResetAt != 0 && s.Clock == s.ResetAt; s.In.Reset {
		s.In = sim.DMAInputs{Reset: true}
		return true
	}
	s.driveCPU()
	s.driveBus()
	return s.Err == nil && (len(s.Results) < len(s.Jobs) || len(s.cpu.todo) != 0)
}

// Step is the rising edge.
func (s *System) Step() {
	if s.In.Reset {
		s.bus, s.cpu, s.running, s.finished = bus{words: s.bus.words}, cpu{started: len(s.Results)}, nil, nil
	} else {
		s.count()
		s.stepCPU()
		s.stepBus()
	}
	s.Model.Step(&s.In)
	s.Clock++
}

// count follows the jobs through the circuit.
func (s *System) count() {
	stage, inJob := s.Model.Stage()
	switch next := len(s.Results) + len(s.finished); {
	case inJob && s.running == nil && next == s.cpu.started:
		s.fail("a job runs that was not started")
	case inJob && s.running == nil:
		s.running, s.traffic = &s.Jobs[next], Traffic{}
	case !inJob && s.running != nil:
		if s.running, s.finished = nil, append(s.finished, s.traffic); !s.bus.isQuiet() {
			s.fail("a job ends before its bursts do")
		}
	}
	s.traffic.Stages[stage]++
	if s.quiet++; s.bus.words != s.lastWords {
		s.lastWords, s.quiet = s.bus.words, 0
	} else if s.quiet > cmp.Or(s.Patience, patience) {
		s.fail("the circuit has stopped")
	}
}

// Run goes to the plan's end. each, if set, is called before every edge.
func (s *System) Run(ctx context.Context, each func()) error {
	for s.Drive() {
		if s.Clock%(1<<14) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if each != nil {
			each()
		}
		s.Step()
	}
	return s.Err
}
