package standalone

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/tablegen"
)

// The states of the table builder, one-hot.
const (
	builderFetching = 1 << iota
	builderLoading
	builderAdding
	builderJudging
	builderPadding
	builderSettling
	builderPicking
	builderFilling
	builderLinking
	builderEntering
	builderLeaving
)

// tableBuilder builds the reduced tables of one Huffman table, from right to left.
type tableBuilder struct {
	*builderShape
	state, level, run, size, count, rank, space                  uint32
	working, summing, overdrawn, beforeCodes, levelDone, illegal bool

	stage, index, span, cursor uint32
	parents                    []bookmark // by stage

	reach, copies, lastCode, q, cut, lookup, base, used uint32

	writes               bool
	address, word, fault uint32
}

// A bookmark is where a table goes on.
type bookmark struct {
	finished      bool
	cursor, index uint32
}

// builderShape is the builder's constants.
type builderShape struct {
	tableWords
	*tablegen.Layout
	circuit               *design.Circuit
	widest                int
	depths                []int // code bits before each stage; the last two are 16
	addressMask, usedMask uint32
}

func newTableBuilder(c *design.Circuit) tableBuilder {
	shape := &builderShape{wordStyles[c.Layout.Style](&c.Layout), &c.Layout, c, c.Tuple.Max(), []int{0}, lowOnes(c.Layout.AddressBits), lowOnes(c.AllocationBits())}
	for s, width := range c.Tuple {
		shape.depths = append(shape.depths, shape.depths[s]+width)
	}
	shape.depths = append(shape.depths, c.Tuple.Sum())
	return tableBuilder{builderShape: shape, parents: make([]bookmark, len(c.Tuple))}
}

func (s *builderShape) reversed(index uint32) uint32 { return bits.Reverse32(index) >> (32 - s.widest) }

func (b *tableBuilder) clock(old *parts, reset bool) {
	b.writes, b.fault = false, 0
	if o := &old.builder; o.working {
		b.followStage(o)
		b.write(o)
		b.walk(old)
	}
	if old.keeper.starting {
		b.state, b.stage, b.span, b.level, b.rank, b.space = builderFetching, 1, lowOnes(b.Tuple[0]), 0, 0xFF, 1
		b.working, b.summing, b.beforeCodes, b.overdrawn = true, true, true, false
	}
	if old.keeper.starting && old.keeper.built == 0 {
		b.used = uint32(b.circuit.TableCount<<b.Tuple[0] - 1)
	}
	b.working = b.working && !reset
}

// followStage clocks the registers that follow stage and level.
func (b *tableBuilder) followStage(o *tableBuilder) {
	s, length := bits.TrailingZeros32(o.stage), int(o.level)+1
	top, bottom, below := b.depths[s], b.depths[s+1], b.depths[s+2]
	b.reach = lowOnes(max(0, min(length, below)-bottom))
	b.copies = b.reversed(lowOnes(bottom-top) &^ lowOnes(max(0, length-top)))
	b.lastCode = uint32(^uint16(o.space<<top)) >> (16 - b.widest) & b.reversed(o.span)
	b.q, b.cut, b.lookup = uint32(length-top)&31, uint32(below-length)&31, uint32(bottom-top)&15
	b.base = (o.used | common.OnlyIf(b.aligned(), o.reach) + 1) & b.usedMask
}

func (b *tableBuilder) write(o *tableBuilder) {
	b.writes = o.state == builderPadding && o.index != o.lastCode || o.state == builderFilling || o.state == builderLinking
	b.address = o.cursor &^ common.OnlyIf(b.aligned(), o.span&^b.reversed(o.index))
	switch {
	case o.state == builderLinking:
		b.word = b.linkWord(o.base, o.reach, common.OnlyIf(o.cut < 16, o.cut), o.lookup)
	case o.state == builderFilling && !o.illegal:
		b.word = b.symbolWord(o.q, o.run, o.size)
	default:
		b.word = b.errorWord(o.lookup)
	}
}

func (b *tableBuilder) walk(old *parts) {
	o, store, keeper := &old.builder, &old.store, &old.keeper
	stage := bits.TrailingZeros32(o.stage)
	onward := bookmark{o.index == 0, (o.cursor - common.Bit(!b.aligned())) & b.addressMask, (o.index - 1) & b.reversed(o.span)}
	b.overdrawn, b.levelDone = o.overdrawn || o.space>>17 != 0, o.count == 0
	either := func(condition bool, yes, no uint32) uint32 {
		return common.OnlyIf(condition, yes) | common.OnlyIf(!condition, no)
	}

	switch o.state {
	case builderFetching:
		b.state = builderLoading
	case builderLoading:
		b.state, b.count = either(o.summing, builderAdding, builderSettling), uint32(store.countRead)
	case builderAdding:
		b.space, b.rank = (2*o.space-o.count)&lowOnes(18), (o.rank+o.count)&0xFF
		b.state, b.level = either(o.level == 15, builderJudging, builderFetching), min(o.level+1, 15)
	case builderJudging:
		b.fault = either(store.absent, 1<<codes.MissingTable, raised(codes.ImpossibleTable, o.overdrawn || o.space>>16 != 0))
		b.state, b.summing = common.OnlyIf(b.fault == 0, builderPadding), false
		b.index, b.cursor = b.reversed(b.span), (keeper.built<<b.Tuple[0]|b.span)&b.addressMask
	case builderPadding:
		if o.index != o.lastCode {
			b.cursor, b.index = onward.cursor, onward.index
		} else {
			b.state = builderPicking
		}
	case builderSettling:
		b.state = builderPicking
	case builderPicking:
		b.pick(o, uint32(store.symbolRead), keeper.key >= acKey, old.frame.is12Bit, old.band.IsProgressive)
	case builderFilling:
		if b.cursor, b.index = onward.cursor, onward.index; o.index&o.copies == 0 {
			b.state = either(onward.finished, builderLeaving, builderPicking)
		}
	case builderLinking:
		b.parents[stage] = onward
		b.state, b.stage, b.span, b.used = builderEntering, o.stage<<1, o.reach, (o.base+o.reach)&b.usedMask
	case builderEntering:
		b.fault = raised(codes.RAMOverflow, int(o.used) >= b.circuit.RAMWords)
		b.state = common.OnlyIf(b.fault == 0, either(o.beforeCodes, builderPadding, builderPicking))
		b.cursor, b.index = o.used&b.addressMask, b.reversed(o.span)
	case builderLeaving:
		b.state, b.stage, b.span, b.cursor, b.index = 0, o.stage>>1, 0, 0, 0
		if stage > 0 {
			parent := b.parents[stage-1]
			b.state = either(parent.finished, builderLeaving, builderSettling)
			b.span, b.cursor, b.index = lowOnes(b.Tuple[stage-1]), parent.cursor, parent.index
		}
	}
	b.working = b.state != 0
}

func (b *tableBuilder) pick(o *tableBuilder, symbol uint32, isAC, twelveBit, keepsRuns bool) {
	run, size := symbol>>4, symbol&15
	b.run, b.size = common.OnlyIf(isAC && (size != 0 || run == 15 || keepsRuns), run), size
	b.illegal = size >= 12 && !twelveBit || run != 0 && !isAC
	switch {
	case o.levelDone:
		b.state, b.level = builderFetching, (o.level-1)&15
	case o.reach != 0:
		b.state = builderLinking
	default:
		b.state, b.count, b.rank, b.beforeCodes = builderFilling, (o.count-1)&0xFF, (o.rank-1)&0xFF, false
	}
}

func (b *tableBuilder) list(l probe.List) {
	probe.Register(l, "state", 11, &b.state)
	probe.Register(l, "level", 4, &b.level)
	probe.Register(l, "run", 4, &b.run)
	probe.Register(l, "size", 4, &b.size)
	probe.Register(l, "count", 8, &b.count)
	probe.Register(l, "rank", 8, &b.rank)
	probe.Register(l, "space", 18, &b.space)
	l.Flag("working", &b.working)
	l.Flag("summing", &b.summing)
	l.Flag("overdrawn", &b.overdrawn)
	l.Flag("before_codes", &b.beforeCodes)
	l.Flag("level_done", &b.levelDone)
	l.Flag("illegal", &b.illegal)
	probe.Register(l, "stage", len(b.Tuple), &b.stage)
	probe.Register(l, "index", b.widest, &b.index)
	probe.Register(l, "span", b.widest, &b.span)
	probe.Register(l, "cursor", b.AddressBits, &b.cursor)
	var marks []probe.Field
	for s := range b.parents {
		mark := &b.parents[s]
		marks = append(marks, probe.FieldOf(b.widest, &mark.index), probe.FieldOf(b.AddressBits, &mark.cursor), probe.Bit(&mark.finished))
	}
	l.Joined("parents", marks...)
	probe.Register(l, "reach", b.widest, &b.reach)
	probe.Register(l, "copies", b.widest, &b.copies)
	probe.Register(l, "last_code", b.widest, &b.lastCode)
	probe.Register(l, "q", 5, &b.q)
	probe.Register(l, "cut", 5, &b.cut)
	probe.Register(l, "lookup", 4, &b.lookup)
	probe.Register(l, "base", b.circuit.AllocationBits(), &b.base)
	probe.Register(l, "used", b.circuit.AllocationBits(), &b.used)
	l.Flag("writes", &b.writes)
	probe.Register(l, "address", b.AddressBits, &b.address)
	probe.Register(l, "word", b.WordBits, &b.word)
	probe.Register(l, "fault", faultBits, &b.fault)
}
