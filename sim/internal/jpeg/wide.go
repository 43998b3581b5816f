package jpeg

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// wide is the core's generate statement of that name.
type wide struct {
	splitter Splitter
	bypassed byte
	bypasses bool
}

// clockWide is the input side's part of an edge. It tells whether the input beat was taken.
func (c *Core) clockWide(in *common.Inputs, word uint16, take uint8, isDecoding bool) (accepted bool) {
	q, u, w, s := &c.queue, &c.unstuffer, c.wide, &c.wide.splitter
	ready, many := u.ready(q.NearlyFull()), s.IsPlain() && isDecoding
	if q.Clock(word, take, u.data, u.valid, u.stopped); w.bypasses {
		q.StoreSecond(w.bypassed)
	}
	if u.valid = false; ready && s.IsValid() {
		u.accept(byte(s.Head), s.IsLast())
	}
	w.bypassed, w.bypasses, accepted = byte(s.Head>>8), many && ready, in.InValid && !s.SpareValid
	s.Clock(Offer{lanes.Word(in.InData, in.InUpper), in.InKeep, in.InLast, in.InValid}, ready, many)
	return accepted
}

// pushed is the bytes that enter the queue on the coming edge.
func (c *Core) pushed() uint8 {
	return uint8(common.Bit(c.unstuffer.valid) + common.Bit(c.wide != nil && c.wide.bypasses))
}

func (w *wide) list(l probe.List) {
	w.splitter.List(l.In("splitter"))
	probe.Register(l, "bypassed", 8, &w.bypassed)
	l.Flag("bypasses", &w.bypasses)
}
