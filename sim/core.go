package sim

import "github.com/tilthuff/tilthuff/design"

// A Core is the register-transfer model of the VHDL entity <prefix>_core.
type Core struct {
	control   control
	scan      scanRegisters
	unstuffer unstuffer
	loop      lookupLoop
	sequencer blockSequencer
	bases     baseStore
	tracker   symbolTracker
	converter converter
	predictor predictor
	buffer    outputBuffer
	expander  expander
	queue     inputQueue

	hasExpander bool
	circuit     *design.Circuit
}

// NewCore returns the core as it is after power-up and one clock of reset.
func NewCore(circuit *design.Circuit) *Core {
	c := &Core{
		scan:        scanRegisters{slotMask: 1<<circuit.SlotBits() - 1, preload: circuit.Preload.Registers},
		loop:        newLookupLoop(circuit),
		buffer:      outputBuffer{memory: make([]Beat, circuit.Buffer)},
		hasExpander: circuit.Expander,
		circuit:     circuit,
	}
	c.control.state = decoding // like the VHDL's all-zero state, it neither clears nor starts anything
	c.Step(&Inputs{Reset: true})
	return c
}

// Outputs returns the output ports as they stand until the next Step.
func (c *Core) Outputs() Outputs {
	out := Outputs{
		Busy:     c.control.state != idle,
		HalfFull: c.primed(),
		Error:    c.control.failure,
		InReady:  c.unstuffer.ready(c.queue.nearly),
		Out:      c.buffer.head,
		OutValid: c.buffer.headValid,
	}
	if c.hasExpander {
		out.Out, out.OutValid = c.expander.beat(out.Out), out.OutValid && c.expander.started
	}
	return out
}

func (c *Core) primed() bool {
	return c.buffer.half() || c.control.state == draining && !c.converter.valid
}

// Step is one rising edge of the clock.
func (c *Core) Step(in *Inputs) {
	flow, state := c.buffer.room, c.control.state
	opening, newBlock := c.tracker.opening, c.tracker.fresh
	endsInterval, endsScan := c.sequencer.closesInterval, c.sequencer.closesScan
	between := c.control.between()

	// The parts are clocked from the output back, so that each still sees the
	// old registers of the one before it.
	fault := c.fault()
	resume := false
	if fault != NoError && c.tracker.valid {
		c.control.fail(fault)
	}
	headReady := in.OutReady
	if c.hasExpander {
		headReady = c.expander.clock(c.buffer.head, c.buffer.headValid, in.OutReady, c.primed())
	}
	if between {
		resume = c.control.clockBetween(in.Start, &c.unstuffer, c.buffer.empty() && !c.converter.valid)
	}
	var beat Beat
	push := flow && c.converter.valid
	if push {
		beat = c.converter.tag | Beat(c.predictor.push(&c.converter, c.scan.componentCount()))
	}
	c.buffer.clock(beat, push, headReady)
	if opening {
		c.predictor = predictor{}
	}

	run, size, assigned := c.loop.symbol()
	ends := c.tracker.endsBlock(run, size)
	root := c.bases.clock(&c.scan, c.sequencer.nextComponent, newBlock, ends)
	damaged := c.tracker.damaged || fault != NoError
	if c.tracker.valid {
		c.tracker.damaged = damaged
	}
	done, take := false, false
	enable := flow && state == decoding
	if flow {
		c.converter.clock(&c.tracker, &c.sequencer, c.loop.consumed(), damaged)
		switch {
		case !enable || !c.queue.wordValid():
		case c.loop.isFast:
			done, take = c.loop.fast.clock(&c.loop.ram, c.queue.word(), root)
		default:
			done, take = c.loop.paper.clock(&c.loop.ram, c.queue.word(), root)
		}
		c.tracker.clock(done, ends, run, size, assigned)
	}
	c.sequencer.clock(&c.scan, newBlock && enable)

	crowded := c.queue.nearly
	c.queue.clock(c.unstuffer.data, c.unstuffer.valid, c.unstuffer.stopped, take)
	c.unstuffer.clock(in, crowded, resume)

	if between {
		c.clear(state == idle)
	} else {
		c.control.clockWithin(flow, done && ends && endsInterval, endsScan)
	}
	if in.TableWrite || in.ScanWrite || in.Reset {
		c.configure(in)
	}
}

// fault is what is wrong with the symbol being checked, if there is one.
func (c *Core) fault() ErrorCode {
	switch {
	case c.queue.fillers != 0 && c.queue.overrun(c.loop.unread()):
		return EndedEarly
	case c.tracker.pastEnd() && !c.tracker.unassigned:
		return RunPastEnd
	}
	return ErrorCode(bit(c.tracker.unassigned)) * UnassignedCode
}

func (c *Core) clear(isIdle bool) {
	c.queue.clear()
	c.loop.clear()
	c.tracker.clear()
	c.sequencer.clear(isIdle)
	if isIdle {
		c.expander = expander{}
	}
}

func (c *Core) configure(in *Inputs) {
	if in.TableWrite {
		c.loop.ram.write(in.Address, in.Data)
	}
	if in.ScanWrite {
		c.scan.write(in.Address, in.Data)
	}
	if in.Reset {
		c.control.state, c.control.failure = idle, NoError
		c.tracker.valid, c.converter.valid = false, false
		c.scan.reset()
		c.unstuffer.reset()
		c.buffer.reset()
	}
}
