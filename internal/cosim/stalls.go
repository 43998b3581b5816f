package cosim

import "math/rand/v2"

// Stalls decides at random when a stream may move. Its mood changes every few
// dozen clocks, so that queues both fill and run dry.
type Stalls struct {
	random *rand.Rand
	chance uint64 // of moving, in sixteenths
	left   int
}

// NewStalls returns the stalls of one stream; the same arguments give the same stalls.
func NewStalls(seed, stream uint64) *Stalls {
	return &Stalls{random: rand.New(rand.NewPCG(seed, stream))}
}

// Moves tells whether the stream may move on this clock. A nil Stalls always does.
func (s *Stalls) Moves() bool {
	if s == nil {
		return true
	}
	if s.left--; s.left < 0 {
		s.chance = [...]uint64{16, 16, 16, 14, 12, 8, 3, 0}[s.random.IntN(8)]
		s.left = s.random.IntN(80)
	}
	return s.random.Uint64()%16 < s.chance
}

// Noise is what a stream shows while it is not valid.
func (s *Stalls) Noise() uint64 {
	if s == nil {
		return 0
	}
	return s.random.Uint64()
}
