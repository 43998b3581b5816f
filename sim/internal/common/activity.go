package common

// Activity is what the lookup loop does on one clock. sim.Activity explains the values.
type Activity uint8

// The activities.
const (
	Lookup Activity = iota
	OutputStall
	InputStall
	WindowStall
	Restarting
	Draining
	Idle
	Pairing
)

// Decoding is the activity of a core that has room for a symbol, and is past the first lookup.
func Decoding(queue *InputQueue, ports *LoopPorts) Activity {
	switch {
	case !queue.WordValid():
		return InputStall
	case ports.Stalled:
		return WindowStall
	}
	return Lookup
}
