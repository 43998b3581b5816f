package sim

import (
	"context"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	jpegcore "github.com/tilthuff/tilthuff/sim/internal/jpeg"
)

// sliceClocks is how many clocks pass between looks at the context and the error port.
const sliceClocks = 1 << 10

// bench is the host, source and sink around a core, and keeps the score.
type bench struct {
	core     *jpegcore.Core
	observed Core // the same, as an observer sees it
	circuit  *design.Circuit
	in       Inputs
	frame    *jpeg.Frame
	options  Options
	width    int // of the input

	stop func() error // if set, is asked after each slice whether to end the run
	log  *symbolLog   // if set, gets every symbol

	scan          int
	data          []byte // of the scan
	sent, offered int    // bytes taken, and with those on offer
	// All but the last byte of a narrow input
	quickBytes   int
	leaving      int // blocks that the sink has finished
	decoding     int // blocks that the loop has finished, if there is an observer
	clock        Clock
	starvedUntil int64 // the clock after the last starved one
	collector    *Collector

	beats, leads int64 // that have left the buffer
	tally        tally
	result       Result
}

func newBench(circuit *design.Circuit, frame *jpeg.Frame, options Options) *bench {
	withSink := *circuit
	withSink.Expander = options.Sink == CoefficientSink
	core := jpegcore.New(&withSink)
	return &bench{core: core, observed: Core{core, circuit}, circuit: &withSink, frame: frame, options: options, width: circuit.InputWidth()}
}

func (b *bench) run(ctx context.Context) error {
	loaded := b.circuit.Preload.Image
	for b.scan = range b.frame.Scans {
		scan := &b.frame.Scans[b.scan]
		setup, err := b.circuit.Setup(b.frame, scan)
		if err != nil {
			return err
		}
		if len(scan.Data) == 0 {
			return Explain(EndedEarly, b.frame)
		}
		b.load(setup, !slices.Equal(setup.Image.Words, loaded.Words))
		loaded = setup.Image
		if err := b.decode(ctx, scan); err != nil {
			return err
		}
		b.result.Warnings |= b.observed.Outputs().Warnings
	}
	r := &b.result
	r.Leftover = b.core.Leftover()
	r.Symbols, r.Lookups = b.beats+b.leads, b.tally[Lookup]
	r.Stalls = b.tally.stalls()
	r.Pixels = int64(b.frame.Width) * int64(b.frame.Height)
	return nil
}

// load writes the tables and scan registers through the core's ports, and starts it.
func (b *bench) load(setup *design.Setup, newTables bool) {
	words := setup.Image.Words
	if newTables {
		for address, word := range words {
			b.core.Step(&common.Inputs{TableWrite: true, Address: uint32(address), Data: word})
		}
	}
	for address, value := range setup.Registers {
		b.core.Step(&common.Inputs{ScanWrite: true, Address: uint32(address), Data: value})
	}
	b.core.Step(&common.Inputs{Start: true})

	b.result.TableWords = max(b.result.TableWords, len(words))
	b.result.SetupClocks += int64(len(setup.Registers) + 1)
	if b.circuit.Tables == design.Writable {
		b.result.SetupClocks += int64(len(words))
	}
}

func (b *bench) decode(ctx context.Context, scan *jpeg.Scan) error {
	b.data, b.sent, b.leaving, b.decoding = scan.Data, 0, 0, 0
	if b.in = (Inputs{OutReady: true}); b.width == 1 {
		b.quickBytes = len(b.data) - 1
	}
	b.offerBeat()
	if b.options.Coefficients != nil {
		b.collector = NewCollector(b.options.Coefficients, b.frame, scan)
	}
	for b.core.Outputs().Busy {
		sent := b.sent
		b.slice()
		if b.options.Progress != nil {
			b.options.Progress(b.sent - sent)
		}
		switch failure := b.observed.Outputs().Error; {
		case failure != NoError:
			return Explain(failure, b.frame)
		case ctx.Err() != nil:
			return ctx.Err()
		case b.stop != nil:
			if err := b.stop(); err != nil {
				return err
			}
		}
	}
	return nil
}

// offerByte moves on past the beat that was on offer, if all that changes is a byte. Otherwise offerBeat must follow.
func (b *bench) offerByte() (done bool) {
	if b.sent = b.offered; b.sent >= b.quickBytes {
		return false
	}
	b.in.InData, b.offered = b.data[b.sent], b.sent+1
	return true
}

func (b *bench) offerBeat() {
	in := &b.in
	b.offered = min(b.sent+b.width, len(b.data))
	if in.InValid = b.sent < b.offered; in.InValid {
		in.InData, in.InUpper, in.InKeep = lanes.Of(b.data[b.sent:b.offered])
		in.InLast = b.offered == len(b.data)
	}
}

// slice runs some clocks of a scan.
func (b *bench) slice() {
	c, in := b.core, (*common.Inputs)(&b.in)
	for n := 0; n < sliceClocks; n++ {
		activity := common.Lookup
		if !c.LookingUp() {
			if activity = common.OutputStall; !c.Blocked() {
				if activity = c.Activity(); activity == common.Idle {
					return
				}
			}
		}
		leaving := b.leaving
		if c.LacksCoefficient() {
			b.wait()
		} else if head := c.Head(); c.HeadLeaves() {
			lead := c.HeadLead()
			b.beats++
			b.leads += int64(common.Bit(lead != 0))
			b.leaving += int(head / common.BeatEnds & 1)
			if b.collector != nil {
				b.collector.AddPair(Beat(lead.Before(head)), Beat(head))
			}
		}
		if b.options.Observe != nil {
			b.observe(Activity(activity), leaving)
		}
		var accepted bool
		if c.Between() {
			accepted = c.ClockBetween(in)
		} else {
			accepted = c.ClockDatapath(in)
		}
		if accepted && !b.offerByte() {
			b.offerBeat()
		}
		b.tally.count(activity, 1)
		if b.log != nil && (activity == common.Lookup || activity == common.WindowStall) && c.SymbolDone() {
			b.log.add(b.tally[Lookup]+b.tally[WindowStall], c.DoneIndex(), b.sent-c.QueuedBytes())
		}
		b.result.Clocks++
		if c.CanSkip() && b.options.Observe == nil {
			b.skipZeros()
		}
	}
}

func (b *bench) observe(activity Activity, leaving int) {
	if previous := b.clock.Activity; b.core.BlockEnded() && (previous == Lookup || previous == WindowStall) {
		b.decoding++
	}
	b.clock = Clock{
		Number: b.result.Clocks, Scan: b.scan, Core: &b.observed, Inputs: &b.in, Activity: activity,
		Decoding: b.decoding, Leaving: leaving, Level: b.core.Level(), Starved: b.starvedUntil > b.result.Clocks,
	}
	b.options.Observe(&b.clock)
}

// wait is a clock on which the coefficient sink gets nothing.
func (b *bench) wait() {
	r := &b.result
	index, expanding := b.core.Expanding()
	if !expanding {
		return
	}
	if r.FirstUnderflow == nil {
		perMCU := b.frame.Scans[b.scan].BlocksPerMCU()
		r.FirstUnderflow = &Place{r.Clocks, b.scan, b.leaving / perMCU, b.leaving, index}
	}
	r.Starved++
	r.Underflows += int64(common.Bit(b.starvedUntil != r.Clocks))
	b.starvedUntil = r.Clocks + 1
}

// skipZeros passes over the clocks on which the sink takes a run of zeros while
// the buffer is full. Only the input side can move then, and only until it comes to rest.
func (b *bench) skipZeros() {
	c := b.core
	zeros := c.SkipZeros()
	for left := zeros; left > 0 && !c.InputAtRest(); left-- {
		if c.ClockInput((*common.Inputs)(&b.in)) && !b.offerByte() {
			b.offerBeat()
		}
	}
	b.tally.count(common.OutputStall, zeros)
	b.result.Clocks += int64(zeros)
}
