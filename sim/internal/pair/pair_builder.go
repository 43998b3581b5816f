// Package pair is the twin of hdl/pair: what architecture pair adds to the core. The table itself is common.PairTable.
package pair

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

const (
	indexMask   = 1<<pairs.IndexBits - 1
	addressMask = pairs.Pages<<pairs.IndexBits - 1
)

// A Builder fills the table of pairs at the start of a scan, unless the last one had the same tables.
type Builder struct {
	RootBits, SlotBits int

	Building, HasPage      bool
	stale, isOdd           bool
	atWork                 bool // no register: building or starts, on the edge in progress
	slots                  [pairs.Pages]uint8
	probeSlot              uint8
	entry, previous, probe uint32

	fresh, lead, second     lookup // fresh is the registers named new
	newRaw, leadRaw         uint8
	secondSize, longestStep uint8
	writes                  bool
	address                 uint32
	word                    common.PairWord
}

// A lookup is what a word of the table RAM says of a symbol.
type lookup struct {
	step, run uint8
	fits      bool
}

// Page is that of an AC table, if it has one.
func (b *Builder) Page(acRoot uint8) uint32 { return common.Bit(acRoot != b.slots[0]) }

// Watch is all of an edge on which the builder is at rest, and tells whether it is. If not, Clock must follow.
func (b *Builder) Watch(acRoot uint8) (atRest bool) {
	b.HasPage, b.atWork = acRoot == b.slots[0] || acRoot == b.slots[1], b.Building
	return !b.Building && !b.writes
}

// Clock is the rest of an edge, but for what Start, TableWritten and Reset add.
func (b *Builder) Clock(loop *common.LoopPorts) {
	if b.writes {
		loop.Pairs.Memory[b.address], b.writes = b.word, false
	}
	if b.Building {
		b.build(&loop.RAM)
	}
}

func (b *Builder) build(ram *common.TableRAM) {
	ndr := ram.NDR
	got := lookup{ndr.Step, uint8(ndr.Value & 3), ndr.Kind == 0 && ndr.Value <= pairs.LongestRun}
	ram.Read(uint32(b.probeSlot)<<b.RootBits | bits.Reverse32(b.probe)>>(32-pairs.IndexBits)&(1<<b.RootBits-1))
	if b.isOdd = !b.isOdd; b.isOdd {
		shifted := b.previous & indexMask << b.fresh.step
		b.newRaw, b.probe, b.probeSlot = uint8(shifted>>pairs.IndexBits&15), shifted&indexMask, b.slots[b.previous>>pairs.IndexBits]

		got.fits = got.fits && ndr.Size <= pairs.LargestSize
		b.second, b.secondSize, b.longestStep = got, ndr.Size&7, min(ndr.Size&7+pairs.IndexBits, pairs.LongestStep)
		return
	}

	b.writes, b.address, b.word = true, (b.previous-1)&addressMask, b.pairWord()
	got.fits = got.fits && ndr.Size != 0 && ndr.Size <= pairs.LargestLeadSize
	b.fresh, b.lead, b.leadRaw = got, b.fresh, b.newRaw

	pages := 1 + common.Bit(b.slots[0] != b.slots[1])
	b.Building = b.entry != pages<<pairs.IndexBits+1
	b.entry, b.previous = b.entry+1, b.entry&addressMask
	b.probe, b.probeSlot = b.entry&indexMask, b.slots[b.entry>>pairs.IndexBits&1]
}

func (b *Builder) pairWord() common.PairWord {
	word := common.PairWord(b.leadRaw)<<common.PairRawLow | common.PairWord(b.secondSize)<<common.PairSizeLow |
		common.PairWord(b.lead.run+b.second.run+1)<<common.PairSkipLow
	bothSteps := b.lead.step + b.second.step
	switch {
	case !b.lead.fits || !b.second.fits || bothSteps > b.longestStep:
		return word | common.PairWord(b.lead.step)
	case b.secondSize == 0:
		word |= common.PairEnds
	}
	return word | common.IsPair | common.PairWord(bothSteps)
}

// Start takes the AC tables of the scan's first two components.
func (b *Builder) Start(slots [pairs.Pages]uint8) {
	b.Building, b.stale, b.slots, b.atWork = b.stale || slots != b.slots, false, slots, true
	b.probeSlot, b.probe, b.entry, b.previous = slots[0], 0, 0, addressMask
}

// TableWritten makes the next scan build.
func (b *Builder) TableWritten() { b.stale = true }

// Reset does too, unless it is warm and finds the table finished.
func (b *Builder) Reset(isWarm bool) {
	b.Building, b.isOdd, b.stale = false, false, b.stale || b.atWork || !isWarm
}

// List adds the registers.
func (b *Builder) List(l probe.List) {
	probe.Register(l, "first_slot", b.SlotBits, &b.slots[0])
	probe.Register(l, "second_slot", b.SlotBits, &b.slots[1])
	probe.Register(l, "probe_slot", b.SlotBits, &b.probeSlot)
	l.Flag("building", &b.Building)
	l.Flag("stale", &b.stale)
	l.Flag("is_odd", &b.isOdd)
	l.Flag("has_page", &b.HasPage)
	probe.Register(l, "entry", pairs.IndexBits+2, &b.entry)
	probe.Register(l, "previous", pairs.IndexBits+1, &b.previous)
	probe.Register(l, "probe", pairs.IndexBits, &b.probe)
	b.fresh.list(l, "new")
	b.lead.list(l, "lead")
	b.second.list(l, "second")
	probe.Register(l, "new_raw", 4, &b.newRaw)
	probe.Register(l, "lead_raw", 4, &b.leadRaw)
	probe.Register(l, "second_size", 3, &b.secondSize)
	probe.Register(l, "longest_step", 4, &b.longestStep)
	l.Flag("writes", &b.writes)
	probe.Register(l, "address", pairs.IndexBits+1, &b.address)
	probe.Register(l, "word", pairs.WordBits, &b.word)
}

func (k *lookup) list(l probe.List, name string) {
	probe.Register(l, name+"_step", 4, &k.step)
	probe.Register(l, name+"_run", 2, &k.run)
	l.Flag(name+"_fits", &k.fits)
}
