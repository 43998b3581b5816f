package jpeg

import "github.com/tilthuff/tilthuff/sim/internal/common"

// This file has no twin. It is what a bench reads of the core on every clock, in
// pieces small enough to be inlined, and its way past clocks on which little moves.

// Activity is what the coming edge does. It depends on the registers alone.
func (c *Core) Activity() common.Activity {
	switch state := c.control.state; {
	case state == idle:
		return common.Idle
	case state == draining, state == flushing && c.sequencer.closesScan:
		return common.Draining
	case c.BuildsPairs():
		return common.Pairing
	case state != seeking && !c.buffer.Room():
		return common.OutputStall
	case state != decoding || c.tracker.opening:
		return common.Restarting
	}
	return common.Decoding(&c.queue, &c.loop.LoopPorts)
}

// BuildsPairs is true while the loop waits for its table of pairs.
func (c *Core) BuildsPairs() bool { return c.paired != nil && c.paired.builder.Building }

// LookingUp is a quick test for the usual activity, Lookup.
func (c *Core) LookingUp() bool {
	return c.buffer.Room() && c.control.state == decoding && !c.tracker.opening && c.queue.WordValid() && !c.loop.Stalled
}

// Blocked is a quick test for the usual case of OutputStall.
func (c *Core) Blocked() bool { return !c.buffer.Room() && c.control.state == decoding }

// Head is the symbol at the head of the output buffer, or the last one that was there.
func (c *Core) Head() common.Beat { return c.buffer.Head }

// HeadLead is that symbol's lead.
func (c *Core) HeadLead() common.Lead { return c.buffer.HeadLead }

// LacksCoefficient is true if there is an expander, and it offers nothing.
func (c *Core) LacksCoefficient() bool {
	return c.hasExpander && !(c.buffer.HeadValid && c.expander.started)
}

// HeadLeaves tells whether a ready sink takes Head on the coming edge, unless the core lacks a coefficient.
func (c *Core) HeadLeaves() bool {
	return c.buffer.HeadValid && (!c.hasExpander || c.expander.reached(c.buffer.Head))
}

// Expanding tells whether the expander is between a scan's first beat and its last, and which index is due.
func (c *Core) Expanding() (index int, expanding bool) {
	return c.expander.index, c.expander.started && !c.buffer.Head.Last()
}

// Level is the symbols in the output buffer's RAM.
func (c *Core) Level() int { return c.buffer.Level() }

// BlockEnded is true while the last symbol of a block is being checked.
func (c *Core) BlockEnded() bool { return c.tracker.fresh && c.tracker.valid }

// SymbolDone tells, after an edge on which the loop worked, whether it finished a symbol.
func (c *Core) SymbolDone() bool { return c.tracker.valid }

// DoneIndex is the zig-zag index of the last coefficient that this symbol stands for.
func (c *Core) DoneIndex() uint8 {
	return (c.tracker.position - 1 | -uint8(common.Bit(c.tracker.expectDC))) & 63
}

// QueuedBytes is the data in the input queue's RAM, in whole words.
func (c *Core) QueuedBytes() int { return 2 * int(c.queue.Queued()) }

// Leftover counts the whole data bytes since power-up that no block used.
func (c *Core) Leftover() int64 { return c.leftover.total }

// CanSkip is true while the expander has a full buffer behind it.
func (c *Core) CanSkip() bool {
	return c.hasExpander && c.Blocked() && c.expander.started && c.buffer.HeadValid
}

// SkipZeros lets a ready sink take the zeros before Head at once, and returns how
// many clocks that takes. On each of them the caller must call ClockInput, until
// InputAtRest. Registers that merely settle meanwhile do so on the next edge, on
// which the buffer is still full.
func (c *Core) SkipZeros() (clocks int) {
	clocks = c.buffer.Head.Index() - c.expander.index
	c.expander.index += clocks
	return clocks
}

// InputAtRest is true if the input side will not change until a word is taken.
func (c *Core) InputAtRest() bool {
	return !c.unstuffer.valid && c.queue.AtRest(c.unstuffer.stopped) && (c.wide == nil || c.wide.splitter.SpareValid && c.wide.splitter.IsValid())
}

// ClockInput is the input side's part of an edge without room. It tells whether the input beat was taken.
func (c *Core) ClockInput(in *common.Inputs) (accepted bool) {
	q, u := &c.queue, &c.unstuffer
	if c.wide != nil {
		return c.clockWide(in, q.Word(), 0, true)
	}
	accepted = in.InValid && u.ready(q.NearlyFull())
	q.Clock(q.Word(), 0, u.data, u.valid, u.stopped)
	if u.valid = false; accepted {
		u.accept(in.InData, in.InLast)
	}
	return accepted
}
