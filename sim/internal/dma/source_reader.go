package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The queue has four bursts. A pointer has one bit more than its address.
const queueWords, pointerBits = 64, 7

// sourceReader reads the source in bursts, into a queue, and gives it out byte by byte, or two at once to a wide decoder.
type sourceReader struct {
	*config
	queue pixel.RAM[Word]
	readerState
}

type readerState struct {
	loading, aiming, streaming, asking, allAsked, loaded bool
	byteValid, byteLast, isSpent                         bool
	lastAddress, start, remaining, ordered, lastBeat     uint32
	arrived, fetched, lane, byteData                     uint32

	// For a wide decoder
	secondData    uint32
	both, isAmple bool
}

// readerOrders are what the skipper tells the reader.
type readerOrders struct {
	take, pause, jump, mayDouble bool
	distance                     uint32
}

func (r *sourceReader) isIdle() bool { return r.arrived == low(r.ordered, pointerBits) && !r.asking }

func (r *sourceReader) clock(running bool, job *jobSettings, bus *BusInputs, in readerOrders, reset bool) {
	was, isIdle, goesOn := r.readerState, r.isIdle(), running && !in.jump
	moves := was.loaded && !(was.isSpent || in.jump) && (!was.byteValid || in.take && !in.pause)
	doubles := common.Bit(was.isAmple && was.lane&1 == 0)
	endsWord := moves && was.lane|doubles == r.busBytes-1
	fetches := was.streaming && was.fetched != was.arrived && (!was.loaded || endsWord)

	r.loading, r.aiming, r.streaming = !goesOn || was.loading && !isIdle, goesOn && was.loading && isIdle, goesOn && (was.aiming || was.streaming)
	r.lastAddress, r.start = job.source+job.sourceBytes-1, was.lastAddress-was.remaining+1
	if was.asking {
		if bus.ReadReady {
			r.asking, r.ordered = false, low(was.ordered+was.lastBeat+1, r.wordAddressBits())
		}
	} else if was.streaming && running && !was.allAsked && low(was.ordered-was.fetched, pointerBits) <= queueWords-16 {
		lastWord := was.lastAddress >> r.byteBits
		r.asking, r.allAsked = true, was.ordered>>4 == lastWord>>4
		r.lastBeat = low((lastWord|common.OnlyIf(!r.allAsked, 15))-was.ordered, 4)
	}
	r.arrived, r.fetched = low(was.arrived+common.Bit(bus.ReadDataValid), pointerBits), low(was.fetched+common.Bit(fetches), pointerBits)

	r.loaded, r.byteValid = goesOn && (fetches || was.loaded && !endsWord), goesOn && (moves || was.byteValid && !in.take)
	if moves {
		r.byteData, r.byteLast, r.isSpent = uint32(r.queue.Word[was.lane]), was.remaining == 1, was.remaining == 1
		r.remaining, r.lane = was.remaining-1-doubles, low(was.lane+1+doubles, r.byteBits)
		if r.secondData, r.both = 0, doubles != 0; was.lane+1 < r.busBytes {
			r.secondData = uint32(r.queue.Word[was.lane+1])
		}
	}
	r.isAmple = r.isWide && in.mayDouble && was.remaining >= 8
	if in.jump {
		r.remaining = was.remaining - in.distance
	}
	if !running {
		r.remaining = job.sourceBytes
	}
	if was.aiming {
		r.ordered, r.lane, r.allAsked, r.isSpent = was.start>>r.byteBits, low(was.start, r.byteBits), false, false
		r.arrived, r.fetched = low(r.ordered, pointerBits), low(r.ordered, pointerBits)
	}
	r.queue.Read(fetches, was.fetched%queueWords)
	r.queue.Write(bus.ReadDataValid, was.arrived%queueWords, bus.ReadData)

	if reset {
		r.loading, r.aiming, r.streaming, r.asking, r.ordered, r.arrived = true, false, false, false, 0, 0
	}
}

func (r *sourceReader) list(l probe.List) {
	l.Flag("loading", &r.loading)
	l.Flag("aiming", &r.aiming)
	l.Flag("streaming", &r.streaming)
	l.Flag("asking", &r.asking)
	l.Flag("all_asked", &r.allAsked)
	l.Flag("loaded", &r.loaded)
	l.Flag("byte_valid", &r.byteValid)
	l.Flag("byte_last", &r.byteLast)
	l.Flag("is_spent", &r.isSpent)
	probe.Register(l, "last_address", 32, &r.lastAddress)
	probe.Register(l, "start", 32, &r.start)
	probe.Register(l, "remaining", 32, &r.remaining)
	probe.Register(l, "ordered", r.wordAddressBits(), &r.ordered)
	probe.Register(l, "last_beat", 4, &r.lastBeat)
	probe.Register(l, "arrived", pointerBits, &r.arrived)
	probe.Register(l, "fetched", pointerBits, &r.fetched)
	probe.Register(l, "lane", r.byteBits, &r.lane)
	probe.Register(l, "byte_data", 8, &r.byteData)
	if l := l.In("wide"); r.isWide {
		probe.Register(l, "second_data", 8, &r.secondData)
		l.Flag("both", &r.both)
		l.Flag("is_ample", &r.isAmple)
	}
	r.listWord(l.In("queue"), "word", &r.queue.Word)
}
