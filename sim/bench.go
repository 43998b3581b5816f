package sim

import (
	"context"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// sliceClocks is how many clocks pass between looks at the context and the error port.
const sliceClocks = 1 << 14

// bench is the host, source and sink around a core, and keeps the score.
type bench struct {
	core    *Core
	in      Inputs
	frame   *jpeg.Frame
	options Options

	stopAtUnderflow bool
	everyClock      bool // skip no idle clocks

	scan      int
	data      []byte // of the scan, still to be sent
	leaving   int    // blocks that the sink has finished
	decoding  int    // blocks that the loop has finished, if there is an observer
	clock     Clock
	starved   bool
	collector *Collector

	tally  [activityCount + 1]int64
	result Result
}

func newBench(circuit *design.Circuit, frame *jpeg.Frame, options Options) *bench {
	withSink := *circuit
	withSink.Expander = options.Sink == CoefficientSink
	return &bench{core: NewCore(&withSink), frame: frame, options: options}
}

func (b *bench) run(ctx context.Context) error {
	loaded := b.core.circuit.Preload.Image
	for b.scan = range b.frame.Scans {
		scan := &b.frame.Scans[b.scan]
		setup, err := b.core.circuit.Setup(b.frame, scan)
		if err != nil {
			return err
		}
		if len(scan.Data) == 0 {
			return Explain(EndedEarly, b.frame)
		}
		b.load(setup, setup.Image != loaded)
		loaded = setup.Image
		if err := b.decode(ctx, scan); err != nil {
			return err
		}
	}
	r := &b.result
	r.Lookups = b.tally[Lookup]
	r.Stalls = Stalls{b.tally[OutputStall], b.tally[InputStall], b.tally[WindowStall], b.tally[Restarting], b.tally[Draining]}
	r.Pixels = int64(b.frame.Width) * int64(b.frame.Height)
	return nil
}

// load writes the tables and scan registers through the core's ports, and starts it.
func (b *bench) load(setup *design.Setup, newTables bool) {
	words := setup.Image.Words
	if newTables {
		for address, word := range words {
			b.core.Step(&Inputs{TableWrite: true, Address: uint32(address), Data: word})
		}
	}
	for address, value := range setup.Registers {
		b.core.Step(&Inputs{ScanWrite: true, Address: uint32(address), Data: value})
	}
	b.core.Step(&Inputs{Start: true})

	b.result.TableWords = max(b.result.TableWords, len(words))
	b.result.SetupClocks += int64(len(setup.Registers) + 1)
	if b.core.circuit.Tables == design.Writable {
		b.result.SetupClocks += int64(len(words))
	}
}

func (b *bench) decode(ctx context.Context, scan *jpeg.Scan) error {
	b.data, b.leaving, b.decoding = scan.Data, 0, 0
	b.in = Inputs{OutReady: true}
	b.offer()
	if b.options.Coefficients != nil {
		b.collector = NewCollector(b.options.Coefficients, b.frame, scan)
	}
	for b.core.control.state != idle {
		unsent := len(b.data)
		b.slice()
		if b.options.Progress != nil {
			b.options.Progress(unsent - len(b.data))
		}
		switch {
		case b.core.control.failure != NoError:
			return Explain(b.core.control.failure, b.frame)
		case b.stopAtUnderflow && b.result.Underflows != 0:
			return errUnderflow
		case ctx.Err() != nil:
			return ctx.Err()
		}
	}
	return nil
}

func (b *bench) offer() {
	if b.in.InValid = len(b.data) != 0; b.in.InValid {
		b.in.InData, b.in.InLast = b.data[0], len(b.data) == 1
	}
}

// slice runs some clocks of a scan.
func (b *bench) slice() {
	c := b.core
	for n := 0; n < sliceClocks && c.control.state != idle; n++ {
		activity, leaving := c.activity(), b.leaving
		if c.hasExpander {
			b.takeCoefficient()
		} else if c.buffer.headValid {
			b.takeSymbol(c.buffer.head)
		}
		if b.options.Observe != nil {
			b.observe(activity, leaving)
		}
		accepted := b.in.InValid && c.unstuffer.ready(c.queue.nearly)
		c.Step(&b.in)
		b.tally[activity&7]++
		b.result.Clocks++
		if accepted {
			b.data = b.data[1:]
			b.offer()
		}
		if activity == OutputStall && b.options.Observe == nil && !b.everyClock {
			b.skipZeros()
		}
	}
}

func (b *bench) observe(activity Activity, leaving int) {
	c := b.core
	if previous := b.clock.Activity; c.tracker.fresh && c.tracker.valid && (previous == Lookup || previous == WindowStall) {
		b.decoding++
	}
	b.clock = Clock{
		Number: b.result.Clocks, Scan: b.scan, Core: c, Inputs: &b.in, Activity: activity,
		Decoding: b.decoding, Leaving: leaving, Level: c.buffer.level, Starved: b.starved,
	}
	b.options.Observe(&b.clock)
}

func (b *bench) takeSymbol(symbol Beat) {
	b.result.Symbols++
	b.leaving += int(bit(symbol.EndOfBlock()))
	if b.collector != nil {
		b.collector.Add(symbol)
	}
}

func (b *bench) takeCoefficient() {
	c := b.core
	switch {
	case !c.expander.started:
	case c.buffer.headValid:
		b.starved = false
		if c.expander.reached(c.buffer.head) {
			b.takeSymbol(c.buffer.head)
		}
	case !c.buffer.head.Last():
		b.starve()
	}
}

func (b *bench) starve() {
	r := &b.result
	if r.FirstUnderflow == nil {
		perMCU := b.frame.Scans[b.scan].BlocksPerMCU()
		r.FirstUnderflow = &Place{r.Clocks, b.scan, b.leaving / perMCU, b.leaving, b.core.expander.index}
	}
	r.Starved++
	r.Underflows += int64(bit(!b.starved))
	b.starved = true
}

// skipZeros passes over the clocks on which the sink takes a run of zeros and
// nothing else can move: the buffer is full, and the input queue is at rest.
func (b *bench) skipZeros() {
	c := b.core
	q, u := &c.queue, &c.unstuffer
	zeros := c.buffer.head.Index() - c.expander.index
	if zeros > 0 && !c.buffer.room && c.expander.started && c.buffer.headValid &&
		q.headValid && q.spareValid && !u.valid && (q.ended || q.nearly && !u.stopped) && q.nearly == q.crowding() {
		c.expander.index += zeros
		b.tally[OutputStall] += int64(zeros)
		b.result.Clocks += int64(zeros)
		b.starved = false
	}
}
