package idct

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// transposer takes a block column by column, and gives it row by row.
type transposer struct {
	pixel.Config
	banks []pixel.RAM[uint32]

	writeCount, readCount                uint32
	writeValues, values                  pixel.Word
	writeAddress, readIndex              uint32
	writing, closing, reading, blockLost bool
	valid, lost                          uint32

	// With the scaler
	reductions [4]uint32 // beside blockLost and lost, the newest first
	writeGap   uint32
	firstWord  bool
}

func newTransposer(c pixel.Config) transposer {
	t := transposer{Config: c}
	for range c.WordValues() {
		t.banks = append(t.banks, pixel.NewRAM[uint32](2*c.BlockWords()))
	}
	return t
}

func (t *transposer) out() words {
	return words{pixel.At(t.valid, 1), pixel.At(t.lost, 2), &t.values, t.reductions[3]}
}

func (t *transposer) clock(in words, isBrief, reset bool) {
	laneBits, indexMask := t.LaneBits(), 2*t.Lanes-1
	rowRank, rowGap, writeGap := pixel.RankOf(t.readCount>>2, t.reductions[1]), pixel.GapOf(t.reductions[1]), t.writeGap
	rowWord := (t.readCount>>5<<3 | rowRank) >> (laneBits + 1)

	for b := range t.banks {
		bank, b := &t.banks[b], uint32(b)
		t.values[b^t.readIndex] = bank.Word
		bank.Read(t.reading, rowWord<<3|t.readCount&3<<1|(rowRank^b)&indexMask)
		bank.Write(t.writing, t.writeAddress, t.writeValues[b])
		t.writeValues[b] = in.values[(b^t.writeCount>>2)&indexMask]
	}

	if t.HasScaler {
		t.followReduction(in.reduction, isBrief)
	}

	t.readIndex = rowRank & indexMask
	t.valid = pixel.Shifted(t.valid, t.reading)
	t.lost = pixel.Shifted(t.lost, t.closing && t.blockLost || pixel.At(t.lost, 0) && !t.closing)
	reading := t.closing || t.reading && !t.IsLast(t.readCount, rowGap)
	t.readCount = (t.readCount + common.OnlyIf(t.reading, t.StepFrom(t.readCount, rowGap))) & 63
	t.reading = reading

	columnWord := (t.writeCount>>5<<2 | t.writeCount&3) >> laneBits
	t.writing = in.valid
	t.closing = in.valid && t.IsLast(t.writeCount, writeGap)
	t.blockLost = in.lost
	t.writeAddress = columnWord<<3 | t.writeCount>>2&7
	t.writeCount = (t.writeCount + common.OnlyIf(in.valid, t.StepFrom(t.writeCount, writeGap))) & 63

	if reset {
		t.writeCount, t.readCount, t.closing, t.reading, t.valid = 0, 0, false, false, 0
	}
}

func (t *transposer) followReduction(reduction uint32, isBrief bool) {
	r := t.reductions
	if t.reductions = [4]uint32{reduction, r[1], r[1], r[2]}; t.closing {
		t.reductions[1] = r[0]
	}
	if t.HasBriefBlocks() {
		const zero = 1 << (pixel.MiddleBits - 1)
		if r[2] >= 2 && !t.firstWord {
			t.values[0] = zero
		}
		if r[2] == 3 {
			t.values[1] = zero
		}
		t.writeGap, t.firstWord = common.OnlyIf(isBrief, pixel.ColumnGap(t.writeCount, reduction)), t.readCount&3 == 0
	}
}

func (t *transposer) list(l probe.List) {
	if t.HasScaler {
		probe.Array(l, "reductions", 2, t.reductions[:])
	}
	if t.HasBriefBlocks() {
		probe.Register(l, "write_gap", 3, &t.writeGap)
		l.Flag("first_word", &t.firstWord)
	}
	probe.Register(l, "write_count", 6, &t.writeCount)
	probe.Array(l, "write_values", pixel.MiddleBits, t.writeValues[:len(t.banks)])
	probe.Register(l, "write_address", 6-t.LaneBits(), &t.writeAddress)
	l.Flag("writing", &t.writing)
	l.Flag("closing", &t.closing)
	l.Flag("block_lost", &t.blockLost)
	l.Flag("reading", &t.reading)
	probe.Register(l, "read_count", 6, &t.readCount)
	probe.Register(l, "read_index", 1+t.LaneBits(), &t.readIndex)
	for b := range t.banks {
		probe.Register(l.At("bank", b), "ram.word", pixel.MiddleBits, &t.banks[b].Word)
	}
	probe.Array(l, "values", pixel.MiddleBits, t.values[:len(t.banks)])
	probe.Register(l, "valid", 2, &t.valid)
	probe.Register(l, "lost", 3, &t.lost)
}
