package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// burstWriter holds the strip RAM, and drives the write data channel from it.
type burstWriter struct {
	*config
	stripRAM []Word // each cell's bytes of a word have an address of their own
	word     Word   // the cells' read registers
	readTurn uint32

	burst            burstPlan // being read; it counts beats_left and address
	sending, hasRead bool

	read, turnedBeat, out     beatState
	turned, previous, outData Word
}

// beatState is what travels beside a word.
type beatState struct {
	shift, strobes uint32
	last, valid    bool
}

func (r *burstWriter) burstReady(wready bool) bool {
	return (wready || !r.out.valid) && (r.burst.lastBeat == 0 || !r.sending)
}

// clock goes from the output back, so each stage reads the one before it as it was.
func (r *burstWriter) clock(store *stripWrite, burst *burstPlan, burstValid, wready, reset bool) {
	was, flow, isLast := r.burst, wready || !r.out.valid, r.burst.lastBeat == 0
	reads := flow && r.sending
	if r.hasRead = reads && isLast && was.frees; flow {
		for i := range r.busBytes {
			from := &r.turned
			if r.turnedBeat.shift > i {
				from = &r.previous
			}
			r.outData[i] = from[i] & -byte(r.turnedBeat.strobes>>i&1)
		}
		if r.out = r.turnedBeat; r.turnedBeat.valid {
			r.previous = r.turned
		}

		for i := range r.busBytes {
			r.turned[low(i+r.readTurn, r.byteBits)] = r.word[i]
		}
		r.turnedBeat, r.readTurn = r.read, low(was.firstByte-was.storedLane, r.byteBits)

		r.read = beatState{was.firstByte, low(^uint32(0)<<common.OnlyIf(was.opens, was.firstByte), int(r.busBytes)), isLast, r.sending}
		if was.closes && isLast {
			r.read.strobes = low(r.read.strobes, int(was.lastByte)+1)
		}

		r.burst.lastBeat, r.burst.storedAt, r.burst.opens = low(was.lastBeat-1, 4), r.wordsOn(was.storedAt, 1), false
		if isLast || !r.sending {
			r.sending, r.burst = burstValid, *burst
		}
	}
	if reads || store.enables != 0 {
		for i, size := uint32(0), r.cellBytes(); i*size < r.busBytes; i++ {
			from, to := i*size, (i+1)*size
			if reads {
				copy(r.word[from:to], r.stripRAM[r.wordsOn(was.storedAt, common.Bit(was.storedLane > i))][from:])
			}
			if store.enables>>i&1 != 0 {
				copy(r.stripRAM[store.addresses[i]][from:to], store.data[from:])
			}
		}
	}
	if reset {
		r.sending, r.read.valid, r.turnedBeat.valid, r.out.valid = false, false, false, false
	}
}

func (r *burstWriter) list(l probe.List) {
	for i := range r.cells() {
		probe.Array(l.At("cell", int(i)).In("strip_ram"), "word", 8, r.word[i*r.cellBytes():][:r.cellBytes()])
	}
	if r.hasCropper {
		probe.Register(l, "stored_lane", r.byteBits, &r.burst.storedLane)
		probe.Register(l, "read_turn", r.byteBits, &r.readTurn)
	}
	probe.Register(l, "beats_left", 4, &r.burst.lastBeat)
	probe.Register(l, "address", r.addressBits, &r.burst.storedAt)
	probe.Register(l, "first_byte", r.byteBits, &r.burst.firstByte)
	probe.Register(l, "last_byte", r.byteBits, &r.burst.lastByte)
	l.Flag("opens", &r.burst.opens)
	l.Flag("closes", &r.burst.closes)
	l.Flag("frees", &r.burst.frees)
	l.Flag("sending", &r.sending)
	l.Flag("has_read", &r.hasRead)
	for i, stage := range []*beatState{&r.read, &r.turnedBeat, &r.out} {
		name := []string{"read", "turned", "out"}[i]
		if stage != &r.out {
			probe.Register(l, name+"_shift", r.byteBits, &stage.shift)
		}
		probe.Register(l, name+"_strobes", int(r.busBytes), &stage.strobes)
		l.Flag(name+"_last", &stage.last)
		l.Flag(name+"_valid", &stage.valid)
	}
	r.listWord(l, "turned", &r.turned)
	r.listWord(l, "previous", &r.previous)
	r.listWord(l, "out_data", &r.outData)
}
