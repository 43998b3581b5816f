package standalone

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// The flags above a byte in the input stage.
const (
	stagedLast = 1 << 8
	stagedCode = 1 << 9 // after an FF it would be SOI, EOI or the start of a segment
)

// inputStage takes the file's bytes, and keeps the last two for the header readers.
type inputStage struct {
	spare, head, pair                       uint32
	spareValid, headValid, last, ff, marker bool

	// With a wide input the splitter takes the place of spare, and head is its next byte.
	splitter jpeg.Splitter
}

func (s *inputStage) isWide() bool { return s.splitter.Width > 1 }

func staged(data byte, last bool) uint32 {
	isCode := data >= 0xC0 && data != 0xFF && data&0xF8 != 0xD0
	return uint32(data) | common.OnlyIf(last, stagedLast) | common.OnlyIf(isCode, stagedCode)
}

func (s *inputStage) data() uint32 { return s.pair & 0xFF }

// closes tells whether head would end a scan.
func (s *inputStage) closes() bool {
	return s.head&stagedLast != 0 || s.ff && s.head&stagedCode != 0
}

func (s *inputStage) clock(in *Inputs, take, many, forget bool) {
	if s.headValid && take && !many {
		s.pair = s.data()<<8 | s.head&0xFF
		s.last, s.marker = s.head&stagedLast != 0, s.ff && !s.last && s.head&stagedCode != 0
		s.ff = s.head&0xFF == 0xFF
	}
	if s.ff = s.ff && !forget && !in.Reset; s.isWide() {
		s.split(in, take, many)
		return
	}
	if !s.spareValid {
		s.spare = staged(in.InData, in.InLast)
	}
	offered, stalled := s.spareValid || in.InValid, s.headValid && !take
	if !stalled {
		s.head = s.spare
	}
	s.headValid, s.spareValid = (offered || stalled) && !in.Reset, offered && stalled && !in.Reset
}

func (s *inputStage) split(in *Inputs, take, many bool) {
	w := &s.splitter
	if w.Clock(jpeg.Offer{Data: lanes.Word(in.InData, in.InUpper), Keep: in.InKeep, Last: in.InLast, Valid: in.InValid}, take, many); in.Reset {
		w.Reset()
	}
	s.head, s.headValid, s.spareValid = staged(byte(w.Head), w.IsLast()), w.IsValid(), w.SpareValid
}

func (s *inputStage) list(l probe.List) {
	if s.isWide() {
		s.splitter.List(l.In("wide").In("splitter"))
	} else {
		probe.Register(l, "spare", 10, &s.spare)
		probe.Register(l, "head", 10, &s.head)
		l.Flag("spare_valid", &s.spareValid)
		l.Flag("head_valid", &s.headValid)
	}
	probe.Register(l, "pair", 16, &s.pair)
	l.Flag("last", &s.last)
	l.Flag("ff", &s.ff)
	l.Flag("marker", &s.marker)
}
