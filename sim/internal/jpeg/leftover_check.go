package jpeg

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// leftoverCheck warns of data that no block uses, before a restart marker or after the last MCU.
type leftoverCheck struct {
	count, stored uint8 // unused bytes; stored joins count a clock later
	sealed        bool  // nothing counts: the interval is damaged, or the scan's closing marker has come
	warned        bool

	// total is no register: it is every such byte since power-up, for the bench.
	total int64
}

// load is the edge on which an interval's last symbol is checked.
func (l *leftoverCheck) load(inHand, queued, pushed uint8) {
	l.count, l.stored, l.sealed = inHand, queued<<1+pushed, false
	l.total += int64(l.count) + int64(l.stored)
}

// clockBetween is an edge outside a restart interval.
func (l *leftoverCheck) clockBetween(u *unstuffer, starts, draining, damaged bool) {
	sum := uint32(l.count) + uint32(l.stored) + common.Bit(u.valid)
	if !l.sealed && !damaged {
		l.warned = l.warned || sum > jpeg.MaxPadding || sum > uint32(u.ones) && !draining
		l.total += int64(common.Bit(u.valid))
	}
	l.count, l.stored, l.warned = uint8(sum&15), 0, l.warned && !starts
	l.sealed = l.sealed || damaged || draining && u.stopped && !u.restart
}

func (l *leftoverCheck) reset() { l.sealed, l.warned = true, false }

func (l *leftoverCheck) warnings() codes.Warnings {
	return codes.Warnings(common.OnlyIf(l.warned, uint32(codes.LeftoverData)))
}

func (c *leftoverCheck) list(l probe.List) {
	probe.Register(l, "count", 4, &c.count)
	probe.Register(l, "stored", design.QueueBits+1, &c.stored)
	l.Flag("sealed", &c.sealed)
	l.Flag("warned", &c.warned)
}
