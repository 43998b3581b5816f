package sim

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
)

// Activity is what the lookup loop did on one clock.
type Activity uint8

// Every clock is exactly one of these.
const (
	Lookup      Activity = Activity(common.Lookup)      // consumed a table word
	OutputStall Activity = Activity(common.OutputStall) // the output buffer was full
	InputStall  Activity = Activity(common.InputStall)  // the input queue was empty
	WindowStall Activity = Activity(common.WindowStall) // a symbol was too long to consume in one clock
	Restarting  Activity = Activity(common.Restarting)  // filling the window at the start of an interval, or seeking its marker
	Draining    Activity = Activity(common.Draining)    // the last symbol was decoded, but not yet taken
	Idle        Activity = Activity(common.Idle)
	Pairing     Activity = Activity(common.Pairing) // architecture pair builds its table of pairs, at the start of a scan
)

func (a Activity) String() string {
	return [...]string{"lookup", "output", "input", "window", "restart", "drain", "idle", "pairs", "unknown"}[min(a, Pairing+1)]
}

// A tally counts clocks by activity. Its length lets a mask stand in for a bounds check.
type tally [8]int64

func (t *tally) count(activity common.Activity, clocks int) { t[activity&7] += int64(clocks) }

func (t *tally) stalls() Stalls {
	return Stalls{t[OutputStall], t[InputStall], t[WindowStall], t[Restarting], t[Draining], t[Pairing]}
}

// takeUnstalled sets a core's counts, without the clocks on which the next stage held it up.
func (r *Result) takeUnstalled(t *tally) {
	r.Lookups, r.Stalls = t[Lookup], t.stalls()
	r.Stalls.Output = 0
	r.Clocks = r.Lookups + r.Stalls.Input + r.Stalls.Window + r.Stalls.Restart + r.Stalls.Drain + r.Stalls.Pairs
}
