package sim

// Activity is what the lookup loop did on one clock.
type Activity uint8

// Every clock is exactly one of these.
const (
	Lookup      Activity = iota // consumed a table word
	OutputStall                 // the output buffer was full
	InputStall                  // the input queue was empty
	WindowStall                 // a symbol was too long to consume in one clock
	Restarting                  // filling the window at the start of an interval, or seeking its marker
	Draining                    // the last symbol was decoded, but not yet taken
	Idle
	activityCount
)

func (a Activity) String() string {
	return [...]string{"lookup", "output", "input", "window", "restart", "drain", "idle", "unknown"}[min(a, activityCount)]
}

// lookingUp is the usual case of activity, tested quickly.
func (c *Core) lookingUp() bool {
	return c.buffer.room() && c.control.state == decoding && !c.tracker.opening && c.queue.wordValid() && !c.loop.stalled()
}

// activity is what the coming edge does. It depends on the registers alone.
func (c *Core) activity() Activity {
	switch state := c.control.state; {
	case state == idle:
		return Idle
	case state == draining, state == flushing && c.sequencer.closesScan:
		return Draining
	case state != seeking && !c.buffer.room():
		return OutputStall
	case state != decoding || c.tracker.opening:
		return Restarting
	case !c.queue.wordValid():
		return InputStall
	case c.loop.stalled():
		return WindowStall
	}
	return Lookup
}
