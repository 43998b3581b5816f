package sim

import "github.com/tilthuff/tilthuff/design"

// A Model is the entity <prefix>_core of any design. A *Core is one.
type Model interface {
	Step(in *Inputs)
	Outputs() Outputs
	Ports(in *Inputs) []Signal
	Registers() []Signal
}

// NewModel is NewCore for JPEG designs and those with a code book alike.
func NewModel(circuit *design.Circuit) Model {
	if circuit.Codebook != nil {
		return newCodebookCore(circuit)
	}
	return NewCore(circuit)
}

// codebookCore decodes any prefix code with the JPEG core's loop and queues.
type codebookCore struct {
	state   state // idle, decoding or draining
	failure ErrorCode
	wanted  uint32
	input   byteInput
	queue   inputQueue
	loop    lookupLoop
	stages  symbolStages
	buffer  outputBuffer

	circuit *design.Circuit
}

func newCodebookCore(circuit *design.Circuit) *codebookCore {
	book := circuit.Codebook
	c := &codebookCore{
		input:   byteInput{stopped: true, lsbFirst: book.LSBFirst},
		loop:    newLookupLoop(circuit),
		stages:  symbolStages{symbolBits: book.SymbolBits(), rawMask: 1<<circuit.MaxSize() - 1, lsbFirst: book.LSBFirst},
		circuit: circuit,
	}
	c.buffer.depth = uint32(circuit.Buffer)
	c.clear()
	return c
}

func (c *codebookCore) Outputs() Outputs {
	return Outputs{
		Busy:     c.state != idle,
		HalfFull: c.buffer.half() || c.state == draining && !c.stages.valid,
		Error:    c.failure,
		InReady:  c.input.ready(c.queue.nearly),
		Out:      c.buffer.head,
		OutValid: c.buffer.headValid,
	}
}

func (c *codebookCore) Step(in *Inputs) {
	s, q := &c.stages, &c.queue
	was, flow := c.state, c.buffer.room()
	stop, fault := s.verdict(c.wanted, q.overrun(c.loop.unread()))
	switch {
	case was == idle && in.Start:
		c.state, c.failure = decoding, NoError
	case was == decoding && flow && s.held && stop:
		c.state, c.failure = draining, fault
	case was == draining && c.input.stopped && c.buffer.empty() && !s.valid:
		c.state = idle
	}

	c.buffer.fetch(in.OutReady)
	word, done, take := q.word(), false, uint8(0)
	if flow {
		if s.valid {
			c.buffer.push(s.beat)
		}
		ndr := c.loop.ram.ndr
		s.pass(c.loop.consumed, stop, was == decoding)
		switch {
		case was != decoding || !q.wordValid():
		case c.loop.isFast:
			done, take = c.loop.clockFast(word, s.root(&ndr))
		default:
			done, take = c.loop.clockPaper(word, s.root(&ndr))
		}
		s.hold(ndr, done)
	}

	crowded := q.nearly
	if blocked := q.offer(word, take); q.empty() {
		q.fetchFiller(blocked)
	} else {
		q.fetch(blocked)
	}
	q.store(c.input.data, c.input.valid, c.input.stopped)
	c.input.clock(in, crowded, was == idle && in.Start)

	if was != decoding {
		c.clear()
	}
	c.configure(in)
}

func (c *codebookCore) clear() {
	c.queue.clear()
	c.loop.clear()
	c.stages.opening, c.stages.counted = true, 0
}

func (c *codebookCore) configure(in *Inputs) {
	if in.TableWrite {
		c.loop.ram.write(in.Address, in.Data)
	}
	if in.ScanWrite && in.Address&3 == 0 {
		c.wanted = in.Data
	}
	if in.Reset {
		c.state, c.failure, c.wanted = idle, NoError, 0
		c.input.stopped, c.stages.held, c.stages.valid = true, false, false
		c.buffer.reset()
	}
}

func (c *codebookCore) Ports(in *Inputs) []Signal { return corePorts(c, in) }

func (c *codebookCore) Registers() []Signal {
	var l signalList
	l.condition("idle", func() bool { return c.state == idle })
	l.condition("decoding", func() bool { return c.state == decoding })
	l.condition("draining", func() bool { return c.state == draining })
	register(&l, "failure", 3, &c.failure)
	register(&l, "wanted", 32, &c.wanted)
	c.input.list(&l)
	c.queue.list(&l)
	c.loop.list(&l, c.circuit)
	c.stages.list(&l, c.circuit.MaxSize())
	c.buffer.list(&l, 31)
	return l.signals
}

// activity is what the coming edge does, as for the JPEG core.
func (c *codebookCore) activity() Activity {
	switch {
	case c.state != decoding:
		return Draining
	case !c.buffer.room():
		return OutputStall
	case c.stages.opening:
		return Restarting
	case !c.queue.wordValid():
		return InputStall
	case c.loop.stalled():
		return WindowStall
	}
	return Lookup
}
