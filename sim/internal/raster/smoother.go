package raster

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// smoother smooths along a line, and rounds.
type smoother struct {
	*layout
	planes  []smoothedPlane
	samples pixel.Samples // the pixels' last registers

	heldMarks, earlyMarks, marks pixel.Marks
	startsLine, oddBeat, oddY    bool
	previousLost                 bool
	across, down                 uint32 // a bit for each plane
}

type smoothedPlane struct {
	held, tripled, rest [pixel.MaxLanes]uint32
	previous            uint32
}

func (s *smoother) clock(frame *pixel.Frame, in *pixel.Samples, inMarks pixel.Marks, flow, start, reset bool) {
	endsLine := s.heldMarks.Has(pixel.LineMark)
	moves := inMarks.Has(pixel.ValidMark) || endsLine
	if flow {
		rightmost := common.OnlyIf(endsLine, frame.LastX&(s.Lanes-1)+1) - 1 // the lane at the right edge, if any
		for p := range s.planes {
			s.smooth(p, (*[pixel.MaxLanes]uint32)(in[p][:]), moves, rightmost)
		}
		leansLeft := s.across != 0 && !s.startsLine && !(s.oddBeat && s.Lanes == 1)
		leansRight := s.across != 0 && !endsLine && (s.oddBeat || s.Lanes > 1)
		leaving := s.heldMarks | pixel.LostMark.If(leansLeft && s.previousLost || leansRight && inMarks.Has(pixel.LostMark))
		s.marks, s.earlyMarks = s.earlyMarks, leaving.If(moves)
		if moves {
			if s.heldMarks.Has(pixel.ValidMark) {
				s.startsLine, s.oddBeat, s.oddY = endsLine, !s.oddBeat && !endsLine, s.oddY != endsLine
			}
			s.previousLost, s.heldMarks = s.heldMarks.Has(pixel.LostMark), inMarks
		}
	}
	s.across, s.down = s.smoothed(frame)&frame.EvenAcross, frame.EvenDown
	if start {
		s.startsLine, s.oddBeat, s.oddY = true, false, false
	}
	if reset {
		s.heldMarks, s.earlyMarks, s.marks = 0, 0, 0
	}
}

// smooth is an edge of one plane with flow high.
func (s *smoother) smooth(p int, in *[pixel.MaxLanes]uint32, moves bool, rightmost uint32) {
	plane, samples := &s.planes[p], &s.samples[p]
	for i := range min(s.Lanes, pixel.MaxLanes) {
		samples[i] = (plane.tripled[i] + plane.rest[i]) >> 4 & 255
		if plane.tripled[i] = 3 * plane.held[i]; pixel.At(s.across, p) {
			plane.rest[i] = s.restOf(plane, i, in[0], i == rightmost, pixel.At(s.down, p))
		} else {
			plane.rest[i] = plane.held[i] + 4 + 4*common.Bit(s.oddY)
		}
	}
	if moves {
		plane.previous, plane.held = plane.held[s.Lanes-1], *in
	}
}

// restOf is the neighbour across and the bias of pixel i. next follows the held beat.
func (s *smoother) restOf(plane *smoothedPlane, i, next uint32, atRight, down bool) uint32 {
	oddX := i&1 == 1 || s.oddBeat && s.Lanes == 1
	neighbour := plane.held[i]
	switch {
	case oddX && atRight, !oddX && i == 0 && s.startsLine:
	case oddX && i == s.Lanes-1:
		neighbour = next
	case oddX:
		neighbour = plane.held[i+1]
	case i == 0:
		neighbour = plane.previous
	default:
		neighbour = plane.held[i-1]
	}
	if down {
		return neighbour + 8 - common.Bit(oddX)
	}
	return neighbour + 4 + 4*common.Bit(oddX)
}

func (s *smoother) list(l probe.List) {
	probe.Register(l, "held_marks", pixel.MarkBits, &s.heldMarks)
	probe.Register(l, "early_marks", pixel.MarkBits, &s.earlyMarks)
	probe.Register(l, "marks", pixel.MarkBits, &s.marks)
	l.Flag("starts_line", &s.startsLine)
	l.Flag("odd_beat", &s.oddBeat)
	l.Flag("odd_y", &s.oddY)
	l.Flag("previous_lost", &s.previousLost)
	for p := range s.planes {
		plane, l := &s.planes[p], l.At("plane", p)
		probe.Array(l, "held", 10, plane.held[:s.Lanes])
		probe.Register(l, "previous", 10, &plane.previous)
		l.Condition("across", func() bool { return pixel.At(s.across, p) })
		l.Condition("down", func() bool { return pixel.At(s.down, p) })
		for i := range int(s.Lanes) {
			probe.Register(l.At("pixel", i), "tripled", 12, &plane.tripled[i])
			probe.Register(l.At("pixel", i), "rest", 11, &plane.rest[i])
			probe.Register(l.At("pixel", i), "sample", 8, &s.samples[p][i])
		}
	}
}
