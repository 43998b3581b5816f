// Package fast is the twin of hdl/fast: the lookup loop with aligned tables and a pre-shifted window.
package fast

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/tablegen"
)

// fastLoop keeps its register full_step in LoopPorts.Stalled, and the window's register behind in Consumed.
type fastLoop struct {
	priming        uint8 // a one for each step before the last
	window         window
	alignedAddress alignedAddress

	behindMask uint32
	circuit    *design.Circuit
}

// New returns the loop at power-up.
func New(c *design.Circuit) common.Loop {
	indexBits := c.Tuple.Max()
	if c.Arch == design.Pair {
		indexBits = max(indexBits, pairs.IndexBits)
	}
	return &fastLoop{
		window:         newWindow(indexBits),
		alignedAddress: alignedAddress{1 << c.Tuple[0], 1<<c.Tuple[1:].Max() - 1},
		behindMask:     1<<c.MaxSize() - 1, circuit: c,
	}
}

func (f *fastLoop) Split(bits uint32) common.TableWord {
	l := &f.circuit.Layout
	w := common.NewTableWord(l, l.Assigned, bits)
	w.Target, w.Step = l.Pointer.Get(bits), uint8(l.Step.Get(bits))
	w.Kind |= common.WordKind(l.Long.Get(bits)) * common.LongWord
	return w
}

func (f *fastLoop) Unread() uint8 { return f.window.unread() }

// The wires link and unfinished are bits of a WordKind, so that one switch tests both. link wins.
const (
	link       = common.LinkWord
	unfinished = common.LongWord
)

func (f *fastLoop) Clock(ports *common.LoopPorts, word uint16, root uint8) (done bool, take uint8) {
	ndr, fullStep, behind := &ports.RAM.NDR, &ports.Stalled, &ports.Consumed
	step, kind := ndr.Step, ndr.Kind&(link|unfinished)
	if *fullStep {
		step, kind = tablegen.MaxStep, common.WordKind(f.priming&1)*unfinished
		*fullStep, f.priming = false, f.priming>>1
	}
	if ports.Pairs != nil && ports.Pairs.InUse {
		step = ports.Pairs.Stored.Step()
	}
	*behind = f.window.nextBehind(step) & f.behindMask
	take = f.window.clock(step, word)
	if ports.Pairs != nil && kind != unfinished {
		ports.Pairs.Read(f.window.ahead, kind != 0)
	}
	switch index := f.alignedAddress.index(f.window.ahead); kind {
	case 0:
		ports.RAM.Read(f.alignedAddress.rooted(root, index))
		return true, take
	case unfinished:
		*fullStep = true
	default: // link
		pointer := ndr.Target
		ports.RAM.Read(f.alignedAddress.linked(pointer, index))
	}
	return false, take
}

func (f *fastLoop) NextBit() bool { return f.window.ahead>>63 != 0 }

func (f *fastLoop) WillFinish(ports *common.LoopPorts, isRaw bool) bool {
	if ports.Stalled {
		return f.priming&1 == 0
	}
	return isRaw || ports.RAM.NDR.Kind&(link|unfinished) == 0
}

func (f *fastLoop) Clear(ports *common.LoopPorts) {
	ports.Stalled, f.priming = true, 3
	f.window.clear()
}

func (f *fastLoop) List(l probe.List, ports *common.LoopPorts) {
	l.Flag("full_step", &ports.Stalled)
	probe.Register(l, "priming", 2, &f.priming)
	if ports.Pairs != nil {
		ports.Pairs.List(l.In("paired").In("pair_table"))
	}
	f.window.list(l.In("window"))
	probe.Register(l.In("window"), "behind", f.circuit.MaxSize(), &ports.Consumed)
}
