// Package jpeg is the twin of hdl/jpeg: the JPEG core.
package jpeg

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/loop"
	"github.com/tilthuff/tilthuff/sim/internal/pair"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Core is the register-transfer model of the VHDL entity <prefix>_core.
type Core struct {
	IsWarm bool // an input that only the memory form has

	control   control
	scan      scanRegisters
	unstuffer unstuffer
	queue     common.InputQueue
	leftover  leftoverCheck
	loop      loop.Loop
	sequencer blockSequencer
	bases     baseStore
	tracker   symbolTracker
	converter converter
	predictor predictor
	expander  expander
	buffer    common.OutputBuffer
	paired    *paired // in architecture pair
	wide      *wide   // with an input of several bytes

	steer common.BandOrders

	hasExpander bool
	circuit     *design.Circuit
}

// New returns the core as it is after power-up and one clock of reset.
func New(circuit *design.Circuit) *Core {
	c := &Core{
		sequencer:   newBlockSequencer(),
		scan:        scanRegisters{slotMask: 1<<circuit.SlotBits() - 1, preload: circuit.Preload.Registers},
		loop:        loop.New(circuit),
		hasExpander: circuit.Expander,
		circuit:     circuit,
	}
	c.buffer.SetDepth(circuit.Buffer)
	if circuit.Arch == design.Pair {
		c.paired = &paired{builder: pair.Builder{RootBits: circuit.Tuple[0], SlotBits: circuit.SlotBits()}}
		c.buffer.HoldLeads()
		c.paired.builder.Watch(0)
	}
	if width := circuit.InputWidth(); width > 1 {
		c.wide = &wide{splitter: Splitter{Width: width, Stride: 2}}
	}
	// All of the VHDL's flip-flops start at 0, so only the comparisons move on the first edge.
	c.sequencer.clock(&c.scan, false)
	c.configure(&common.Inputs{Reset: true})
	return c
}

// Outputs returns the output ports as they stand until the next Step.
func (c *Core) Outputs() (out common.Outputs) {
	c.Drive(&out)
	return out
}

// Drive is Outputs without the cost of a copy.
func (c *Core) Drive(out *common.Outputs) {
	out.Busy, out.HalfFull = c.control.state != idle, c.primed()
	out.Error, out.Warnings = c.control.failure, c.leftover.warnings()
	if out.InReady = c.unstuffer.ready(c.queue.NearlyFull()); c.wide != nil {
		out.InReady = !c.wide.splitter.SpareValid
	}
	out.Out, out.Lead, out.OutValid = c.buffer.Head, c.buffer.HeadLead, c.buffer.HeadValid
	if c.hasExpander {
		out.Out, out.Lead, out.OutValid = c.expander.beat(out.Out, out.Lead), 0, out.OutValid && c.expander.started
	}
}

// primed is the port half_full.
func (c *Core) primed() bool {
	return c.buffer.Half() || c.control.state == draining && !c.converter.valid
}

// Step is one rising edge of the clock.
func (c *Core) Step(in *common.Inputs) {
	if c.Between() {
		c.ClockBetween(in)
	} else {
		c.ClockDatapath(in)
	}
	if in.TableWrite || in.ScanWrite || in.Reset {
		c.configure(in)
	}
}

// Between is true outside a restart interval, when the datapath is held clear.
func (c *Core) Between() bool { return c.control.between() }

// ClockBetween is an edge outside a restart interval. It tells whether the input beat was taken.
func (c *Core) ClockBetween(in *common.Inputs) (accepted bool) {
	next := c.control
	c.leftover.clockBetween(&c.unstuffer, next.state == idle && in.Start, next.state == draining, c.tracker.damaged || c.steer.Damaged)
	resume := next.clockBetween(in.Start, &c.unstuffer, c.buffer.Empty() && !c.converter.valid) && c.unstuffer.stopped
	if accepted = c.ClockDatapath(in); resume {
		c.unstuffer.stopped = false
	}
	c.queue.Clear()
	c.loop.Clear()
	c.tracker.clear()
	c.sequencer.clear(c.control.state == idle)
	if c.control.state == idle {
		c.expander = expander{}
	}
	c.control = next
	return accepted
}

// ClockDatapath clocks the parts from the output back to the input, so that
// each still sees the old registers of the one before it. Inside a restart
// interval that is the whole edge. It tells whether the input beat was taken.
func (c *Core) ClockDatapath(in *common.Inputs) (accepted bool) {
	t, s, q := &c.tracker, &c.sequencer, &c.queue
	room, ready, state := c.buffer.Room(), in.OutReady, c.control.state
	if c.hasExpander {
		ready = c.expander.clock(c.buffer.Head, c.buffer.HeadValid, ready)
		c.expander.started = c.expander.started || c.primed()
	}
	if c.paired != nil {
		c.buffer.MoveLeads(ready, c.paired.lead.Lead)
	}
	c.buffer.Fetch(ready)
	if room && c.converter.valid {
		value := extended(c.converter.obr)
		if c.converter.dc {
			value = c.predictor.predict(value, c.converter.rotate, c.scan.componentCount())
		}
		c.buffer.Push(c.converter.tag | common.Beat(value))
	}
	if t.opening {
		c.predictor = predictor{}
	}

	// The symbol being checked, and the one in NDR
	wasDamaged, damaged := t.damaged, t.damaged
	if q.HasFiller() || t.unassigned() || t.pastEnd() {
		damaged = c.check()
	}
	c.bases.clock(&c.scan, s.nextComponent, t.fresh)
	advance, word, take := false, q.Word(), uint8(0)
	if room {
		c.converter.convert(c.loop.Consumed, t.heldSize)
		if c.converter.label(t, s); damaged {
			c.converter.discard()
		}
		advance = t.fresh && c.control.state == decoding
		t.hold(&c.loop.RAM.NDR)
		waits := false
		if c.paired != nil {
			c.takePair(wasDamaged, damaged)
			waits = c.paired.builder.Building
		}
		if c.steer.Drives {
			take = c.clockSteered(word)
		} else if c.control.state != decoding {
			c.flush(s.closesScan)
		} else if q.WordValid() && !waits {
			ends, done := t.ends(wasDamaged), false
			if done, take = c.loop.Clock(word, c.bases.root(&c.scan, s.nextComponent, ends)); done {
				if t.finish(ends); ends && s.closesInterval {
					c.control.finishInterval()
				}
			}
		}
	}
	if c.paired != nil && (!c.paired.builder.Watch(c.bases.heldAC) || in.Start) {
		c.clockBuilder(in.Start)
	}
	if advance || s.unsettled {
		s.clock(&c.scan, advance)
	}

	if c.wide != nil {
		return c.clockWide(in, word, take, state == decoding)
	}
	u := &c.unstuffer // what follows is ClockInput, without the cost of a call
	accepted = in.InValid && u.ready(q.NearlyFull())
	q.Clock(word, take, u.data, u.valid, u.stopped)
	if u.valid = false; accepted {
		u.accept(in.InData, in.InLast)
	}
	return accepted
}

// check gives the control and the tracker the symbol being checked, and tells whether it is damaged.
func (c *Core) check() (damaged bool) {
	t, overrun := &c.tracker, c.queue.Overrun(c.loop.Unread())
	c.control.check(t.valid, overrun, t.unassigned(), t.pastEnd())
	return t.check(overrun)
}

// flush is an edge with room on which the loop is not decoding.
func (c *Core) flush(endsScan bool) {
	if c.control.state == flushing {
		c.leftover.load(c.queue.InHand(c.loop.Unread()), c.queue.Queued(), c.pushed())
		c.control.flush(endsScan)
	}
}

func (c *Core) configure(in *common.Inputs) {
	if in.TableWrite {
		c.loop.RAM.Write(in.Address, in.Data)
	}
	if in.ScanWrite {
		c.scan.write(in.Address, in.Data)
	}
	if in.Reset {
		c.control.reset()
		c.scan.reset()
		c.unstuffer.reset()
		c.leftover.reset()
		c.tracker.reset()
		c.converter.reset()
		if c.buffer.Reset(); c.wide != nil {
			c.wide.splitter.Reset()
		}
	}
	if c.paired != nil {
		c.paired.configure(in, c.IsWarm)
	}
	c.sequencer.unsettled = true
}

// List lists every flip-flop and the read register of each RAM, from the input to the output.
func (c *Core) List(l probe.List) {
	c.control.list(l.In("control"))
	c.scan.list(l.In("scan_registers"), c.circuit.SlotBits())
	if c.wide != nil {
		c.wide.list(l.In("wide"))
	}
	c.unstuffer.list(l.In("unstuffer"))
	c.queue.List(l.In("input_queue"))
	c.leftover.list(l.In("leftover_check"))
	c.loop.List(l.In("lookup_loop"))
	c.sequencer.list(l.In("block_sequencer"))
	c.bases.list(l.In("base_store"), c.circuit.SlotBits())
	c.tracker.list(l.In("symbol_tracker"))
	c.converter.list(l.In("converter"), c.circuit.MaxSize())
	c.predictor.list(l.In("predictor"))
	if c.paired != nil {
		c.paired.list(l.In("paired"))
	}
	c.buffer.List(l.In("output_buffer"))
	if c.hasExpander {
		c.expander.list(l.In("coefficients").In("expander"))
	}
}
