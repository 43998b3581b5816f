package cosim

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
)

// A source offers bytes on s_axis. If it stalls, some of its beats have gaps too, or no bytes at all.
type source struct {
	width  int
	stalls *Stalls

	offer offer // on this clock
	count int   // its bytes
}

// An offer is the inputs of s_axis.
type offer struct {
	data        byte
	upper       [lanes.Most - 1]byte
	keep        uint8
	last, valid bool
}

// drive makes an offer of the first of the bytes, unless one still stands. If they end a packet, the last has tlast.
func (s *source) drive(bytes []byte, ends bool) offer {
	stands := s.offer.valid
	valid := len(bytes) != 0 && (stands || s.stalls.Moves())
	noise := s.stalls.Noise()
	if valid && stands {
		return s.offer
	}
	var beat [lanes.Most]byte
	for i := range s.width {
		beat[i] = byte(noise >> (16 * i))
	}
	full := uint8(1)<<s.width - 1
	s.offer, s.count = offer{keep: uint8(noise>>9) & full, last: noise>>8&1 != 0, valid: valid}, 0
	if valid {
		if hasGaps := s.width > 1 && noise>>13&7 == 7; !hasGaps {
			s.offer.keep = full
		}
		for i := range s.width {
			if s.count == len(bytes) {
				s.offer.keep &^= 1 << i
			} else if s.offer.keep>>i&1 != 0 {
				beat[i], s.count = bytes[s.count], s.count+1
			}
		}
		s.offer.last = ends && s.count == len(bytes)
	}
	s.offer.data, s.offer.upper, _ = lanes.Of(beat[:])
	return s.offer
}

// step is the edge. It tells whether the offer was taken, and how many bytes with it.
func (s *source) step(ready bool) (bytes int, taken bool) {
	if taken = s.offer.valid && ready; !taken {
		return 0, false
	}
	s.offer.valid = false
	return s.count, true
}
