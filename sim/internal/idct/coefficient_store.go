package idct

import (
	"cmp"

	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// scaled is a dequantised coefficient.
type scaled struct {
	valid, ends, lost bool
	value, index      uint32
}

// words are a stream of words, with no handshake.
type words struct {
	valid, lost bool
	values      *pixel.Word
	reduction   uint32
}

const (
	zeroCoefficient = 1 << (pixel.CoefficientBits - 1)
	setBit          = 1 << pixel.CoefficientBits
)

// coefficientStore queues blocks. It takes a coefficient a clock in any order,
// and gives a word a clock, column by column.
type coefficientStore struct {
	pixel.Config
	masks  pixel.RAM[uint32]
	banks  []pixel.RAM[uint32]
	values pixel.Word

	entered, written, started uint32
	room, stocked             bool

	writeAddress, writeValue, writeBank, touched uint32
	writing, untouched, lost, closing            bool

	readSlot, readPlace, blocksLeft uint32
	reading, reserving, hasWord     bool
	valid, wasLost                  uint32

	// With the scaler
	walker                             pixel.BlockWalker
	reduction, wasReduction, gap, rest uint32
	firstWord                          bool
}

func newCoefficientStore(c pixel.Config) coefficientStore {
	s := coefficientStore{Config: c}
	s.masks = pixel.NewRAM[uint32](int(s.depth()))
	for range c.WordValues() {
		s.banks = append(s.banks, pixel.NewRAM[uint32](256))
	}
	return s
}

// depth is in blocks.
func (s *coefficientStore) depth() uint32 { return 8 * s.Lanes }

func (s *coefficientStore) out() words {
	return words{pixel.At(s.valid, 1), pixel.At(s.wasLost, 1), &s.values, s.wasReduction}
}

func (s *coefficientStore) clock(in scaled, frame *pixel.Frame, isBrief, enters, mcuRoom, reset bool) {
	laneBits, slotMask, countMask := s.LaneBits(), s.depth()-1, 2*s.depth()-1
	wordBits := 5 - laneBits
	endsRead := s.IsLast(s.readPlace, s.gap)
	start := s.stocked && (endsRead || !s.reading) && (mcuRoom || s.blocksLeft != 0)
	readWord, mask := s.readPlace>>laneBits, s.masks.Word

	for b := range s.banks {
		bank, isMine := &s.banks[b], s.writeBank == uint32(b)
		if s.values[b] = zeroCoefficient; s.hasWord && bank.Word&setBit != 0 && (s.reduction != 3 || b == 0 && s.firstWord) {
			s.values[b] = bank.Word &^ setBit
		}
		bank.Read(s.reading, s.readSlot<<wordBits|readWord)
		bank.Write(s.writing && (isMine || s.untouched), s.writeAddress, common.Bit(isMine)*setBit|s.writeValue)
	}
	s.masks.Read(start, s.started&slotMask)
	s.masks.Write(s.closing, s.writeAddress>>wordBits, s.touched&^1|common.Bit(!s.lost))

	s.room = (s.entered-s.started)&countMask < s.depth()-2
	s.stocked = s.written != s.started && s.rest == 0
	s.entered = (s.entered + common.Bit(enters)) & countMask

	word := in.index >> (laneBits + 1)
	s.writing = in.valid
	s.writeAddress = s.written&slotMask<<wordBits | word
	s.writeBank = in.index & (2*s.Lanes - 1)
	s.writeValue = in.value
	s.untouched = s.closing || !pixel.At(s.touched, int(word))
	s.touched = common.OnlyIf(!s.closing, s.touched) | common.Bit(in.valid)<<word
	s.closing = in.valid && in.ends
	s.lost = in.lost
	s.written = (s.written + common.Bit(s.closing)) & countMask

	s.hasWord = s.reading && pixel.At(mask, 0) && pixel.At(mask, int(readWord))
	s.valid = pixel.Shifted(s.valid, s.reading)
	s.wasLost = pixel.Shifted(s.wasLost, s.reading && !pixel.At(mask, 0))
	s.reserving = start && s.blocksLeft == 0
	nextPlace := (s.readPlace + s.StepFrom(s.readPlace, s.gap)) & 31
	if s.HasScaler {
		s.followReduction(frame, isBrief, endsRead, reset)
	}
	if s.reading {
		s.readPlace = nextPlace
	}
	s.reading = start || s.reading && !endsRead
	if start {
		s.readSlot = s.started & slotMask
		s.started = (s.started + 1) & countMask
		s.blocksLeft = (cmp.Or(s.blocksLeft, frame.Blocks) - 1) & 15
	}

	if reset {
		s.entered, s.written, s.started, s.stocked, s.touched = 0, 0, 0, false, 0
		s.reading, s.reserving, s.readPlace, s.blocksLeft, s.valid = false, false, 0, 0, 0
	}
}

func (s *coefficientStore) followReduction(frame *pixel.Frame, isBrief, endsRead, reset bool) {
	if s.HasBriefBlocks() {
		s.gap = common.OnlyIf(isBrief, pixel.ColumnGap(s.readPlace, s.reduction))
		if s.rest -= min(s.rest, 1); s.reading && isBrief && s.reduction != 3 {
			s.rest = s.reduction&1<<3 | 2
		}
	}
	s.reduction, s.wasReduction = frame.FormatOf(s.walker.Plane(&s.Config, frame)).Reduction, s.reduction
	s.firstWord = s.readPlace == 0
	s.walker.Clock(&s.Config, frame, s.reading && endsRead, reset)
}

func (s *coefficientStore) list(l probe.List) {
	if s.HasScaler {
		s.walker.List(l.In("scaling").In("block_walker"))
		probe.Register(l, "reduction", 2, &s.reduction)
		probe.Register(l, "was_reduction", 2, &s.wasReduction)
		l.Flag("first_word", &s.firstWord)
	}
	if s.HasBriefBlocks() {
		probe.Register(l, "gap", 3, &s.gap)
		probe.Register(l, "rest", 4, &s.rest)
	}
	countBits := 4 + s.LaneBits()
	probe.Register(l, "entered", countBits, &s.entered)
	probe.Register(l, "written", countBits, &s.written)
	probe.Register(l, "started", countBits, &s.started)
	l.Flag("room", &s.room)
	l.Flag("stocked", &s.stocked)
	probe.Register(l, "write_address", 8, &s.writeAddress)
	probe.Register(l, "write_value", pixel.CoefficientBits, &s.writeValue)
	probe.Register(l, "write_bank", 1+s.LaneBits(), &s.writeBank)
	probe.Register(l, "touched", s.BlockWords(), &s.touched)
	l.Flag("writing", &s.writing)
	l.Flag("untouched", &s.untouched)
	l.Flag("lost", &s.lost)
	l.Flag("closing", &s.closing)
	probe.Register(l, "read_slot", countBits-1, &s.readSlot)
	probe.Register(l, "read_place", 5, &s.readPlace)
	probe.Register(l, "blocks_left", 4, &s.blocksLeft)
	l.Flag("reading", &s.reading)
	l.Flag("reserving", &s.reserving)
	l.Flag("has_word", &s.hasWord)
	probe.Register(l, "valid", 2, &s.valid)
	probe.Register(l, "was_lost", 2, &s.wasLost)
	probe.Register(l, "masks.word", s.BlockWords(), &s.masks.Word)
	for b := range s.banks {
		probe.Register(l.At("bank", b), "ram.word", pixel.CoefficientBits+1, &s.banks[b].Word)
		probe.Register(l.At("bank", b), "value", pixel.CoefficientBits, &s.values[b])
	}
}
