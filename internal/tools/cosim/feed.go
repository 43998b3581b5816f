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
	source

	packet Packet // what is left of it
	sent   int
}

func newFeed(c *design.Circuit, packets []Packet) feed {
	return feed{packets: packets, source: source{width: c.InputWidth()}}
}

func (f *feed) drive() (in offer, reset bool) {
	for !f.isPending() && !f.packet.Reset && len(f.packets) != 0 {
		f.packet, f.packets = f.packets[0], f.packets[1:]
	}
	if f.packet.ResetAt == 1 {
		f.packet = Packet{Reset: true}
	}
	f.packet.ResetAt = max(f.packet.ResetAt-1, 0)
	if len(f.packet.Data) == 0 && f.packet.Reset {
		reset, f.packet.Reset = true, false
	}
	return f.source.drive(f.packet.Data, f.packet.Last), reset
}

func (f *feed) isPending() bool { return len(f.packet.Data) != 0 || f.packet.ResetAt != 0 }

// step is the edge, and tells whether a beat was taken.
func (f *feed) step(ready bool) bool {
	bytes, taken := f.source.step(ready)
	f.packet.Data, f.sent = f.packet.Data[bytes:], f.sent+bytes
	return taken
}
