package jpeg

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Splitter takes beats of several bytes, and gives out the next byte, or the next few at once.
type Splitter struct {
	Width, Stride int

	spare, Head                          uint32
	spareKept, kept, ff                  uint32
	SpareValid, spareLast, last, afterFF bool
}

// An Offer is the inputs of s_axis.
type Offer struct {
	Data        uint32
	Keep        uint8
	Last, Valid bool
}

// IsValid tells whether the lowest byte of Head is on offer, and IsLast whether that has tlast.
func (s *Splitter) IsValid() bool { return s.kept&1 != 0 }

func (s *Splitter) IsLast() bool { return s.last && s.kept <= 1 }

// IsWhole is true if a stride of bytes is there, in a beat without tlast.
func (s *Splitter) IsWhole() bool { return ^s.kept&(1<<s.Stride-1) == 0 && !s.last }

// IsPlain is true if also neither they nor the byte before them are FF.
func (s *Splitter) IsPlain() bool { return s.IsWhole() && s.ff&(1<<s.Stride-1) == 0 && !s.afterFF }

// Clock is one edge, but for what Reset adds.
func (s *Splitter) Clock(in Offer, take, many bool) {
	if !s.SpareValid {
		s.spare, s.spareKept, s.spareLast = in.Data&(1<<(8*s.Width)-1), uint32(in.Keep)&(1<<s.Width-1), in.Last
		if in.Last && s.spareKept == 0 {
			s.spare, s.spareKept = s.spare|0xFF, 1
		}
	}
	if take && s.IsValid() {
		s.afterFF = s.ff&1 != 0
	}
	leaving, offered := int(common.Bit(take || !s.IsValid())), s.SpareValid || in.Valid
	if take && many {
		leaving = s.Stride
	}
	s.Head, s.kept, s.ff, s.SpareValid = s.Head>>(8*leaving), s.kept>>leaving, s.ff>>leaving, offered
	if s.kept == 0 {
		s.Head, s.kept, s.last, s.ff, s.SpareValid = s.spare, common.OnlyIf(offered, s.spareKept), s.spareLast, 0, false
		for i := range s.Width {
			s.ff |= common.Bit(byte(s.Head>>(8*i)) == 0xFF) << i
		}
	}
}

// Reset empties it.
func (s *Splitter) Reset() { s.kept, s.spareKept, s.SpareValid, s.afterFF = 0, 0, false, false }

// List adds the registers.
func (s *Splitter) List(l probe.List) {
	probe.Register(l, "spare", 8*s.Width, &s.spare)
	probe.Register(l, "head", 8*s.Width, &s.Head)
	probe.Register(l, "spare_kept", s.Width, &s.spareKept)
	probe.Register(l, "kept", s.Width, &s.kept)
	probe.Register(l, "ff", s.Width, &s.ff)
	l.Flag("spare_valid", &s.SpareValid)
	l.Flag("spare_last", &s.spareLast)
	l.Flag("last", &s.last)
	l.Flag("after_ff", &s.afterFF)
}
