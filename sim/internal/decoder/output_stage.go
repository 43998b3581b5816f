package decoder

import (
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Beat is one transfer of the pixel stream, with the ports that belong to it.
type Beat struct {
	Pixels               [pixel.MaxPixels]uint32 // each as m_axis_tdata has it
	Kept                 uint32                  // a bit for each pixel
	X, Y                 uint32
	Last, First, Damaged bool
}

func (b *Beat) list(l probe.List, name string, c pixel.Config) {
	l.Joined(name, append(probe.Fields(8*c.PixelBytes, b.Pixels[:c.PixelsPerClock]),
		probe.FieldOf(int(c.PixelsPerClock), &b.Kept), probe.FieldOf(16, &b.X), probe.FieldOf(16, &b.Y),
		probe.Bit(&b.Last), probe.Bit(&b.First), probe.Bit(&b.Damaged))...)
}

// outputStage drives the output stream from registers.
type outputStage struct {
	head, spare          Beat
	headValid, spareFree bool
}

func (s *outputStage) clock(in *Beat, inValid, outReady, reset bool) {
	stalled, arrives := s.headValid && !outReady, inValid || !s.spareFree
	if s.spareFree {
		s.spare = *in
	}
	if !stalled {
		s.head = s.spare
	}
	s.headValid, s.spareFree = arrives || stalled, !(arrives && stalled)
	if reset {
		s.headValid, s.spareFree = false, true
	}
}

func (s *outputStage) list(l probe.List, c pixel.Config) {
	s.head.list(l, "head", c)
	s.spare.list(l, "spare", c)
	l.Flag("head_valid", &s.headValid)
	l.Flag("spare_free", &s.spareFree)
}
