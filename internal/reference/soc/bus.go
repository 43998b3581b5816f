package soc

import (
	"fmt"
	"math/bits"

	"github.com/tilthuff/tilthuff/sim"
)

// Timing says how fast the memory is.
type Timing struct {
	// Latency is the clocks from a read's address to its first word, and from a write's last word to its response.
	Latency int
	// Bandwidth is the bytes a clock that reads and writes share. With 0, each can move a word on every clock.
	Bandwidth float64
}

// DefaultLatency is about that of DRAM behind an interconnect.
const DefaultLatency = 30

// slaveError is SLVERR.
const slaveError = 2

// A burst is one that the memory has accepted.
type burst struct {
	address, beats uint32 // of what is left
	due            int64
	failed         bool
}

// A beat is write data that the memory has accepted, maybe before its address.
type beat struct {
	data    [16]byte
	strobes uint32
	last    bool
}

// bus is the AXI4 slave. It also holds the master to the rules, and to the job's buffers.
type bus struct {
	reads, writes, responses []burst
	early                    []beat
	credit                   float64        // bytes
	out, held                sim.BusOutputs // held has the valids that were not taken on the last clock
	words                    int            // moved so far
}

func (s *System) driveBus() {
	b, in := &s.bus, &s.In.Bus
	b.out = s.Model.Bus()
	word := float64(s.wordBytes)
	b.credit = min(b.credit+s.Timing.Bandwidth, s.Timing.Bandwidth+word)
	affords := func() bool {
		if s.Timing.Bandwidth == 0 {
			return true
		} else if b.credit < word {
			return false
		}
		b.credit -= word
		return true
	}
	*in = sim.BusInputs{WriteReady: s.moves(0), ReadReady: s.moves(1)}
	if s.moves(2) && len(b.reads) != 0 && b.reads[0].due <= s.Clock && affords() {
		in.ReadDataValid, in.ReadLast = true, b.reads[0].beats == 1
		s.Memory.Load(b.reads[0].address, in.ReadData[:s.wordBytes])
		if b.words++; b.words == s.FailWord {
			in.ReadResponse = slaveError
		}
	}
	in.WriteDataReady = s.moves(3) && (!b.out.WriteDataValid || affords())
	if s.moves(4) && len(b.responses) != 0 && b.responses[0].due <= s.Clock {
		if in.ResponseValid = true; b.responses[0].failed {
			in.WriteResponse = slaveError
		}
	}
}

func (s *System) stepBus() {
	b, in, out := &s.bus, &s.In.Bus, &s.bus.out
	s.checkHeld()
	if in.ReadDataValid {
		if b.reads[0].address, b.reads[0].beats = b.reads[0].address+s.wordBytes, b.reads[0].beats-1; in.ReadLast {
			b.reads = b.reads[1:]
		}
	}
	if in.ResponseValid {
		b.responses = b.responses[1:]
	}
	if (out.ReadValid || out.WriteValid || out.WriteDataValid) && s.running == nil {
		s.fail("the bus is used with no job")
		return
	}
	if out.ReadValid && in.ReadReady {
		b.reads = append(b.reads, s.accept(out.ReadAddress, out.ReadBeats))
		s.traffic.ReadBursts, s.traffic.BytesRead = s.traffic.ReadBursts+1, s.traffic.BytesRead+int64(out.ReadBeats*s.wordBytes)
		job, lastWord := s.running, out.ReadAddress+(out.ReadBeats-1)*s.wordBytes
		inSource := out.ReadAddress >= job.Source&-s.wordBytes && int64(lastWord) < int64(job.Source)+int64(len(job.File)) && len(job.File) != 0
		if !inSource && !(job.isWork(out.ReadAddress) && job.isWork(lastWord+s.wordBytes-1)) {
			s.fail(fmt.Sprintf("%d words are read at %#x, outside the source", out.ReadBeats, out.ReadAddress))
		}
	}
	if out.WriteValid && in.WriteReady {
		b.writes = append(b.writes, s.accept(out.WriteAddress, out.WriteBeats))
		s.traffic.WriteBursts++
	}
	if out.WriteDataValid && in.WriteDataReady {
		b.early = append(b.early, beat{out.WriteData, out.WriteStrobes, out.WriteLast})
	}
	for len(b.early) != 0 && len(b.writes) != 0 {
		s.write(&b.writes[0], &b.early[0])
		if b.early = b.early[:copy(b.early, b.early[1:])]; b.writes[0].beats == 0 {
			b.writes[0].due = s.Clock + int64(s.Timing.Latency)
			b.responses, b.writes = append(b.responses, b.writes[0]), b.writes[1:]
		}
	}
}

func (s *System) accept(address, beats uint32) burst {
	if beats > 16 || address%s.wordBytes != 0 || address%pageBytes+beats*s.wordBytes > pageBytes {
		s.fail(fmt.Sprintf("a burst of %d words at %#x is too long, unaligned or across 4 KB", beats, address))
	}
	return burst{address: address, beats: beats, due: s.Clock + int64(s.Timing.Latency)}
}

func (s *System) write(to *burst, data *beat) {
	if data.last != (to.beats == 1) {
		s.fail(fmt.Sprintf("wlast is %v with %d words to go", data.last, to.beats))
	}
	stored := s.Memory.rest(to.address)
	for i := range s.wordBytes {
		if data.strobes>>i&1 != 0 {
			if stored[i] = data.data[i]; !s.running.owns(to.address + i) {
				s.fail(fmt.Sprintf("byte %#x is written, outside the destination", to.address+i))
			}
		}
	}
	s.bus.words++
	s.traffic.WriteBeats, s.traffic.BytesWritten = s.traffic.WriteBeats+1, s.traffic.BytesWritten+int64(bits.OnesCount32(data.strobes))
	to.address, to.beats, to.failed = to.address+s.wordBytes, to.beats-1, to.failed || s.bus.words == s.FailWord
}

// checkHeld requires what was on offer and not taken to stay as it is.
func (s *System) checkHeld() {
	in, out, held := &s.In.Bus, &s.bus.out, &s.bus.held
	if held.ReadValid && (!out.ReadValid || out.ReadAddress != held.ReadAddress || out.ReadBeats != held.ReadBeats) ||
		held.WriteValid && (!out.WriteValid || out.WriteAddress != held.WriteAddress || out.WriteBeats != held.WriteBeats) ||
		held.WriteDataValid && (!out.WriteDataValid || out.WriteData != held.WriteData || out.WriteStrobes != held.WriteStrobes || out.WriteLast != held.WriteLast) {
		s.fail("something on offer on the bus has changed")
	}
	*held = *out
	held.ReadValid, held.WriteValid, held.WriteDataValid = out.ReadValid && !in.ReadReady, out.WriteValid && !in.WriteReady, out.WriteDataValid && !in.WriteDataReady
}

func (b *bus) isQuiet() bool {
	return len(b.reads)+len(b.writes)+len(b.responses)+len(b.early) == 0 && !b.out.ReadValid && !b.out.WriteValid && !b.out.WriteDataValid
}
