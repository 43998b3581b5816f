package sim

import (
	"context"
	"errors"

	"github.com/tilthuff/tilthuff/design"
)

// BookOptions say how to run a stream through a code book's decoder.
type BookOptions struct {
	// Count is the symbols to decode, or 0 for all that the data holds.
	Count uint32
	// Visit, if set, gets the beat of each symbol.
	Visit func(Beat)
	// Waveform, if set, records every clock.
	Waveform *Waveform
}

// RunCodebook decodes data, which must not be empty, with a sink that takes a
// symbol a clock. The loop's lookups past the last symbol count as Stalls.Drain.
func RunCodebook(ctx context.Context, circuit *design.Circuit, data []byte, options BookOptions) (*Result, ErrorCode, error) {
	if circuit.Codebook == nil || len(data) == 0 {
		return nil, NoError, errors.New("a design with a code book, and at least one byte, are needed")
	}
	c := newCodebookCore(circuit)
	c.Step(&Inputs{ScanWrite: true, Data: options.Count})
	c.Step(&Inputs{Start: true})
	r := &Result{TableWords: len(circuit.Preload.Image.Words)}
	var tally [activityCount]int64
	var lookups [2]int64 // of the symbol in the loop, and of the one being checked
	for in := (Inputs{OutReady: true}); c.state != idle; r.Clocks++ {
		if r.Clocks%sliceClocks == 0 && ctx.Err() != nil {
			return nil, NoError, ctx.Err()
		}
		if in.InValid = len(data) != 0; in.InValid {
			in.InData, in.InLast = data[0], len(data) == 1
			data = data[bit(c.input.ready(c.queue.nearly)):]
		}
		if beat := c.buffer.head; c.buffer.headValid && !beat.Last() {
			if r.Symbols++; options.Visit != nil {
				options.Visit(beat)
			}
		}
		if options.Waveform != nil {
			options.Waveform.record(r.Clocks, c, &in)
		}
		activity := c.activity()
		tally[activity]++
		lookups[0] += int64(bit(activity == Lookup))
		c.Step(&in)
		if activity == OutputStall {
			continue
		}
		if c.stages.valid && !c.stages.beat.Last() {
			r.Lookups += lookups[1]
		}
		if c.stages.held {
			lookups = [2]int64{0, lookups[0]}
		}
	}
	r.Stalls = Stalls{tally[OutputStall], tally[InputStall], tally[WindowStall], tally[Restarting], tally[Draining] + tally[Lookup] - r.Lookups}
	return r, c.failure, nil
}
