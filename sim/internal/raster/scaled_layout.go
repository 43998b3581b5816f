package raster

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// scaledLayout is the format in which a scaled picture lies in the line buffer.
type scaledLayout struct {
	planes          [3]pixel.PlaneFormat // the factors, ratios and first blocks
	blocks, columns uint32
	out             pixel.Frame
}

func (s *scaledLayout) of(frame *pixel.Frame) *pixel.Frame {
	s.out = *frame
	for p, own := range s.planes {
		own.Present, own.Reduction = frame.Plane[p].Present, frame.Plane[p].Reduction
		s.out.Plane[p] = own
	}
	s.out.Blocks, s.out.Columns = s.blocks, s.columns
	return &s.out
}

func (s *scaledLayout) clock(frame *pixel.Frame) {
	end := func(p int) uint32 {
		own := &s.planes[p]
		return (own.FirstBlock + common.OnlyIf(frame.Plane[p].Present, (own.H+1)*(own.V+1))) & 31
	}
	s.planes[1].FirstBlock, s.planes[2].FirstBlock, s.blocks = end(0), end(1), end(2)
	for p := range s.planes {
		own, from := &s.planes[p], &frame.Plane[p]
		doublings := (frame.Scale - from.Reduction) & 3
		own.H, own.V = ^(^from.H<<doublings)&3, ^(^from.V<<doublings)&3
		own.HRatio, own.VRatio = from.HRatio>>doublings, from.VRatio>>doublings
	}
	s.columns = (frame.Columns + pixel.GapOf(frame.Scale)) & 0x3FFF >> frame.Scale
}

func (s *scaledLayout) list(l probe.List) {
	ofPlanes := func(name string, first, second, third *uint32) {
		l.Joined(name, probe.FieldOf(2, first), probe.FieldOf(2, second), probe.FieldOf(2, third))
	}
	a, b, c := &s.planes[0], &s.planes[1], &s.planes[2]
	ofPlanes("hs", &a.H, &b.H, &c.H)
	ofPlanes("vs", &a.V, &b.V, &c.V)
	ofPlanes("h_ratios", &a.HRatio, &b.HRatio, &c.HRatio)
	ofPlanes("v_ratios", &a.VRatio, &b.VRatio, &c.VRatio)
	probe.Register(l, "second_start", 5, &b.FirstBlock)
	probe.Register(l, "third_start", 5, &c.FirstBlock)
	probe.Register(l, "blocks", 5, &s.blocks)
	probe.Register(l, "columns", 14, &s.columns)
}
