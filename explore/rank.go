package explore

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tilthuff/tilthuff/design"
)

// rank sorts the trials into the result, and returns the one to recommend.
func (s *sweep) rank(result *Result) (best *trial) {
	slices.SortStableFunc(s.trials, func(a, b *trial) int {
		return cmp.Or(a.RAM.Bits()-b.RAM.Bits(), cmp.Compare(a.clocks, b.clocks), a.depth-b.depth)
	})
	result.Front, result.Rejected, result.Recommended, result.Problem = nil, nil, nil, ""
	for _, t := range s.trials {
		t.Design.Buffer = t.depth % noBuffer
		if t.Rejection = cmp.Or(s.breach(t), dominator(result.Front, &t.Point)); t.Rejection != "" {
			result.Rejected = append(result.Rejected, &t.Point)
			continue
		}
		result.Front = append(result.Front, &t.Point)
		if best == nil || s.Goal.compare(t.merit(), best.merit()) < 0 {
			best = t
		}
	}
	if best == nil {
		result.Problem = s.nearestMiss()
		return nil
	}
	result.Recommended = &best.Point
	return best
}

// A merit is what the goal looks at.
type merit struct {
	arch            design.Arch
	ram             RAM
	buffer          int
	clocksPerSymbol float64
}

func (t *trial) merit() merit { return merit{t.Design.Arch, t.RAM, t.depth, t.ClocksPerSymbol} }

// timePerSymbol allows for the slower clock of a large RAM.
func (m merit) timePerSymbol() float64 { return m.clocksPerSymbol * period(m.arch, m.ram.Words) }

// compare is negative if a meets the goal better than b.
func (g Goal) compare(a, b merit) int {
	blocks := func(m merit) int {
		return m.ram.built(m.arch).Blocks(ICE40) + bufferRAM(m.arch, m.buffer).Blocks(ICE40)
	}
	memory, speed := blocks(a)-blocks(b), cmp.Compare(a.clocksPerSymbol, b.clocksPerSymbol)
	if g == MostSpeed {
		return cmp.Or(cmp.Compare(a.timePerSymbol(), b.timePerSymbol()), memory)
	}
	return cmp.Or(memory, speed)
}

// dominator names a point that is no worse than p. Those of front have no more RAM bits.
func dominator(front []*Point, p *Point) string {
	for _, other := range front {
		if other.ClocksPerSymbol <= p.ClocksPerSymbol && other.Design.Buffer <= p.Design.Buffer {
			return fmt.Sprintf("is no better than %v", other.Design.Tuple)
		}
	}
	return ""
}

// breach names a limit that the trial does not meet.
func (s *sweep) breach(t *trial) string {
	switch limits := s.Limits; {
	case t.depth == noBuffer:
		return fmt.Sprintf("underflows on %s with any buffer up to %d", t.Hardest, design.MaxBuffer)
	case limits.ClockHz > 0 && t.ClockHz > limits.ClockHz:
		return fmt.Sprintf("needs %.2f MHz, and the limit is %g", math.Ceil(t.ClockHz/1e4)/100, limits.ClockHz/1e6)
	case limits.Buffer > 0 && t.depth > limits.Buffer:
		return fmt.Sprintf("needs a buffer of %d for %s, and the limit is %d", t.depth, t.Hardest, limits.Buffer)
	}
	return ""
}

func (s *sweep) nearestMiss() string {
	overClock := func(t *trial) float64 {
		if s.Limits.ClockHz == 0 {
			return 0
		}
		return max(0, t.ClockHz-s.Limits.ClockHz)
	}
	nearest := slices.MinFunc(s.trials, func(a, b *trial) int {
		return cmp.Or(a.depth/noBuffer-b.depth/noBuffer, cmp.Compare(overClock(a), overClock(b)), a.depth-b.depth, cmp.Compare(a.clocks, b.clocks))
	})
	return fmt.Sprintf("the nearest, tuple %v, %s", nearest.Design.Tuple, nearest.Rejection)
}
