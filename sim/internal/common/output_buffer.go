package common

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// OutputBuffer is a RAM of beats, whose read register drives the output.
type OutputBuffer struct {
	writeAt, readAt, level, depth uint32
	Head                          Beat
	HeadValid                     bool
	HeadLead                      Lead
	memory                        [design.MaxBuffer]Beat
	leads                         []Lead // in architecture pair
}

// SetDepth takes the place of a constructor, whose result would be long to copy.
func (b *OutputBuffer) SetDepth(beats int) { b.depth = uint32(beats) }

// HoldLeads makes each word wide enough for a lead.
func (b *OutputBuffer) HoldLeads() { b.leads = make([]Lead, b.depth) }

func (b *OutputBuffer) Level() int  { return int(b.level) }
func (b *OutputBuffer) Room() bool  { return b.level != b.depth }
func (b *OutputBuffer) Half() bool  { return 2*b.level >= b.depth }
func (b *OutputBuffer) Empty() bool { return b.level == 0 && !b.HeadValid }

func (b *OutputBuffer) following(place uint32) uint32 {
	if place++; place == b.depth {
		return 0
	}
	return place
}

// Fetch and then, if there is a beat and was room, Push are one edge.
func (b *OutputBuffer) Fetch(ready bool) {
	if ready || !b.HeadValid {
		if b.HeadValid = b.level != 0; b.HeadValid {
			b.Head = b.memory[b.readAt%design.MaxBuffer]
			b.readAt = b.following(b.readAt)
			b.level--
		}
	}
}

// MoveLeads comes before those two, if the buffer holds leads. The one given belongs to a beat that is pushed, if any is.
func (b *OutputBuffer) MoveLeads(ready bool, lead Lead) {
	if (ready || !b.HeadValid) && b.level != 0 {
		b.HeadLead = b.leads[b.readAt]
	}
	if b.Room() {
		b.leads[b.writeAt] = lead
	}
}

func (b *OutputBuffer) Push(beat Beat) {
	b.memory[b.writeAt%design.MaxBuffer] = beat
	b.writeAt = b.following(b.writeAt)
	b.level++
}

func (b *OutputBuffer) Reset() { b.writeAt, b.readAt, b.level, b.HeadValid = 0, 0, 0, false }

func (b *OutputBuffer) List(l probe.List) {
	probe.Register(l, "write_at", widthOf(int(b.depth)-1), &b.writeAt)
	probe.Register(l, "read_at", widthOf(int(b.depth)-1), &b.readAt)
	probe.Register(l, "level", widthOf(int(b.depth)), &b.level)
	l.Condition("room", b.Room)
	l.Condition("stocked", func() bool { return b.level != 0 })
	if b.leads == nil {
		probe.Register(l, "head", beatBits, &b.Head)
	} else {
		l.Computed("head", beatBits+pairs.LeadBits, func() uint64 { return b.HeadLead.Bits()<<beatBits | uint64(b.Head) })
	}
	l.Flag("head_valid", &b.HeadValid)
}

func widthOf(largest int) int { return max(1, bits.Len(uint(largest))) }
