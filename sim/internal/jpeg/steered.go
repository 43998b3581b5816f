package jpeg

import "github.com/tilthuff/tilthuff/sim/internal/common"

// This file is the part of core.vhd that lets a band decoder steer the loop.

// Steer sets the orders for the coming edge, and the answer to them.
func (c *Core) Steer(orders *common.BandOrders, answer *common.BandAnswer) {
	c.steer = *orders
	ndr, hasBits, raw := &c.loop.RAM.NDR, c.queue.WordValid(), c.loop.Raw()
	*answer = common.BandAnswer{
		HasBits: hasBits, Done: c.isSteppedOn() && raw.WillFinish(&c.loop.LoopPorts, orders.IsRaw), NextBit: raw.NextBit(),
		Run: ndr.Value & 15, Size: uint32(ndr.Size), Assigned: ndr.Kind&common.UnassignedWord == 0,
		Consumed: c.loop.Consumed, Overrun: c.queue.HasFiller() && c.queue.Overrun(c.loop.Unread()),
		RestartInterval: c.scan.interval, MCUs: c.scan.mcus,
	}
}

func (c *Core) isSteppedOn() bool {
	return c.steer.Enable && c.control.state == decoding && c.queue.WordValid()
}

// clockSteered takes the place of the loop's and the control's part of an edge.
func (c *Core) clockSteered(word uint16) (take uint8) {
	steer := &c.steer
	if steer.Checking {
		c.control.check(true, c.queue.Overrun(c.loop.Unread()), steer.NoCode, steer.PastEnd)
	}
	if c.isSteppedOn() {
		if steer.IsRaw { // NDR is read again on this edge
			c.loop.RAM.NDR = common.TableWord{Step: uint8(common.Bit(steer.TakesBit))}
		}
		root := c.scan.acSlots[steer.Position]
		if steer.WantsDC {
			root = c.scan.dcSlots[steer.Position]
		}
		_, take = c.loop.Clock(word, root)
	}
	if c.flush(steer.EndsScan); steer.IntervalDone {
		c.control.finishInterval()
	}
	return take
}
