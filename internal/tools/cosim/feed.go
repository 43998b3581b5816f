package cosim

import "github.com/tilthuff/tilthuff/design"

// A Packet is some bytes for a decoder of whole files.
type Packet struct {
	Data  []byte
	Scale design.Scale // of its frames, for a pixel decoder with the scaler
	Last  bool         // tlast comes with the last byte
	Reset bool         // one clock of reset follows the last byte
	// ResetAt, unless 0, puts a reset on that clock of the packet, counted from 1, whatever
	// has been sent by then. The rest is lost, and the next packet waits for the reset.
	ResetAt int
}

// A feed drives the input stream of a decoder of whole files.
type feed struct {
	packets []Packet
	stalls  *Stalls

	packet  Packet // what is left of it
	sent    int
	offered bool // a byte is on offer and has not been taken
}

// fed is the ports that a feed drives, on one clock.
type fed struct {
	data               byte
	last, valid, reset bool
}

func (f *feed) drive() fed {
	for !f.isPending() && !f.packet.Reset && len(f.packets) != 0 {
		f.packet, f.packets = f.packets[0], f.packets[1:]
	}
	if f.packet.ResetAt == 1 {
		f.packet = Packet{Reset: true}
	}
	f.packet.ResetAt = max(f.packet.ResetAt-1, 0)
	data := f.packet.Data
	f.offered = len(data) != 0 && (f.offered || f.stalls.Moves())
	noise := f.stalls.Noise()
	in := fed{data: byte(noise), last: noise>>8&1 != 0, valid: f.offered}
	if f.offered {
		in.data, in.last = data[0], len(data) == 1 && f.packet.Last
	}
	if len(data) == 0 && f.packet.Reset {
		in.reset, f.packet.Reset = true, false
	}
	return in
}

func (f *feed) isPending() bool { return len(f.packet.Data) != 0 || f.packet.ResetAt != 0 }

// step is the edge, and tells whether a byte was taken.
func (f *feed) step(ready bool) bool {
	if !f.offered || !ready {
		return false
	}
	f.packet.Data, f.offered = f.packet.Data[1:], false
	f.sent++
	return true
}
