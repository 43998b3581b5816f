package explore

import (
	"slices"

	"github.com/tilthuff/tilthuff/jpeg"
)

const (
	burstsKept   = 32   // for each reference width
	longestBurst = 2048 // symbols
)

// referenceWidths are the lookups of two plain decoders, a slow one and a quick
// one. The stretches on which they fall furthest behind stand in for the images.
var referenceWidths = [...]int{4, 8}

// A burstSymbol is a symbol with the coefficients that it is worth.
type burstSymbol struct{ length, size, worth uint8 }

// A burst is a stretch of symbols over which a reference decoder stays behind
// a stage that takes one coefficient a clock.
type burst struct {
	width, peak int
	symbols     []burstSymbol
}

// bursts are in order of falling peak.
type bursts []burst

func (b *bursts) offer(next burst) {
	rivals, weakest := 0, 0
	for i, kept := range *b {
		if kept.width == next.width {
			rivals, weakest = rivals+1, i
		}
	}
	if rivals == burstsKept {
		if (*b)[weakest].peak >= next.peak {
			return
		}
		*b = slices.Delete(*b, weakest, weakest+1)
	}
	next.symbols = slices.Clone(next.symbols)
	*b = append(*b, next)
	slices.SortStableFunc(*b, func(x, y burst) int { return y.peak - x.peak })
}

// backlog is the most clocks by which a loop with these costs falls behind.
func (b bursts) backlog(c *costs) (peak int) {
	for _, burst := range b {
		behind := 0
		for _, symbol := range burst.symbols {
			behind += int(c[symbol.length][symbol.size]) - 1
			peak = max(peak, behind)
			behind = max(0, behind+1-int(symbol.worth))
		}
	}
	return peak
}

// A burstFinder follows one scan.
type burstFinder struct {
	found  *bursts
	next   int // zig-zag index
	open   [len(referenceWidths)]burst
	behind [len(referenceWidths)]int
}

func newBurstFinder(found *bursts) *burstFinder {
	f := &burstFinder{found: found}
	for i, width := range referenceWidths {
		f.open[i].width = width
	}
	return f
}

func (f *burstFinder) add(symbol jpeg.Symbol) {
	worth := symbol.Index + 1 - f.next
	f.next = (symbol.Index + 1) % 64
	for i := range f.open {
		open := &f.open[i]
		if f.behind[i] == 0 && symbol.CodeLength <= open.width {
			continue
		}
		open.symbols = append(open.symbols, burstSymbol{uint8(symbol.CodeLength), uint8(symbol.Size), uint8(worth)})
		f.behind[i] += (symbol.CodeLength - 1) / open.width
		open.peak = max(open.peak, f.behind[i])
		if f.behind[i] += 1 - worth; f.behind[i] <= 0 || len(open.symbols) == longestBurst {
			f.close(i)
		}
	}
}

func (f *burstFinder) close(i int) {
	open := &f.open[i]
	if open.peak > 0 {
		f.found.offer(*open)
	}
	open.peak, open.symbols, f.behind[i] = 0, open.symbols[:0], 0
}

func (f *burstFinder) flush() {
	for i := range f.open {
		f.close(i)
	}
}
