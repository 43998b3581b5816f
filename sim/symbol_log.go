package sim

import (
	"bytes"
	"math"

	"github.com/tilthuff/tilthuff/jpeg"
)

// A symbolCost is what a symbol asks of the core and gives the sink, whatever the buffer's depth.
// A pair is one symbol here and in a forecast, as it is one word of the buffer.
type symbolCost struct {
	work  uint8 // clocks of the lookup loop, without its waits
	worth uint8 // coefficients
	bytes uint8 // how many more scan bytes are sure to be enough for it than for the symbol before
}

// A symbolLog has the cost of every symbol of a scan, as one run of the model found them.
type symbolLog struct {
	full           [][]symbolCost
	page           []symbolCost
	void           bool  // the scan is too long, or has too much unused data
	intervalLength int64 // in coefficients; 0 without restarts

	// At the last symbol
	work  int64
	index uint8
	bytes int
}

const (
	logPageSymbols = 1 << 14
	maxLogPages    = 1 << 11
)

// newSymbolLog returns nil for a frame that no forecast is made for.
func newSymbolLog(frame *jpeg.Frame) *symbolLog {
	scan := &frame.Scans[0]
	if len(frame.Scans) > 1 || !flowsSteadily(scan.Data) {
		return nil
	}
	return &symbolLog{index: 63, intervalLength: 64 * int64(scan.BlocksPerMCU()) * int64(scan.RestartInterval)}
}

// flowsSteadily tells whether scan data has neither fill bytes nor any marker but RST.
func flowsSteadily(data []byte) bool {
	for {
		_, data, _ = bytes.Cut(data, []byte{0xFF})
		if len(data) == 0 {
			return true
		}
		if data[0] != 0 && data[0]&^7 != 0xD0 {
			return false
		}
	}
}

// add takes a symbol as the loop finishes it: the loop's work so far, the
// symbol's last index, and the scan bytes that have gone in and are not queued.
func (l *symbolLog) add(work int64, index uint8, bytes int) {
	if len(l.page) == cap(l.page) {
		l.turnPage()
	}
	more := max(0, bytes-l.bytes)
	l.void = l.void || more > math.MaxUint8
	l.page = append(l.page, symbolCost{uint8(work - l.work), (index - l.index) & 63, uint8(more)})
	l.work, l.index, l.bytes = work, index, l.bytes+more
}

func (l *symbolLog) pages() [][]symbolCost { return append(l.full, l.page) }

func (l *symbolLog) turnPage() {
	if l.void = l.void || len(l.full) == maxLogPages; l.void {
		l.full, l.page = nil, l.page[:0]
		return
	}
	l.full, l.page = append(l.full, l.page), make([]symbolCost, 0, logPageSymbols)
}
