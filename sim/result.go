package sim

// Result is what one frame cost. Clocks = Lookups + the sum of Stalls.
type Result struct {
	Symbols int64
	Lookups int64
	// Clocks counts the clocks on which busy was high, over all scans.
	Clocks int64
	Stalls Stalls
	// SetupClocks is the further clocks a host needs to write each scan's tables
	// and registers, one word a clock, and to start it.
	SetupClocks int64
	// Underflows counts the symbols that came too late for a coefficient sink,
	// and Starved the clocks for which it waited.
	Underflows, Starved int64
	FirstUnderflow      *Place
	TableWords          int // of the scan with the largest tables
	Pixels              int64
	// Leftover counts the whole data bytes that no block used, before a restart
	// marker or after a scan's last MCU. Fill, stuffing and markers are not data.
	Leftover int64
	// Warnings is what the core raised in any scan. It stays quiet about padding.
	Warnings Warnings
}

// Stalls counts the clocks without a lookup, by cause; see Activity.
type Stalls struct {
	Output, Input, Window, Restart, Drain, Pairs int64
}

// A Place is a point in the output of a frame.
type Place struct {
	Clock int64 // counted as Result.Clocks is, from 0
	Scan  int
	MCU   int
	Block int // counted through the scan, as for jpeg.Frame.Locate
	Index int // zig-zag
}

// ClockFor is the clock in Hz that decodes video of the given size and frame
// rate, if its frames cost as much a pixel as this one. Setting up and
// building pairs count once for each frame, whatever its size.
func (r *Result) ClockFor(width, height int, framesPerSecond float64) float64 {
	scale := float64(width) * float64(height) / float64(r.Pixels)
	return (float64(r.Clocks-r.Stalls.Pairs)*scale + float64(r.SetupClocks+r.Stalls.Pairs)) * framesPerSecond
}
