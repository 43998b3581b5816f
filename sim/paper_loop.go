package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/tablegen"
)

// paperLoop is the lookup loop of architecture paper.
type paperLoop struct {
	stage   uint32
	priming bool // NDR holds nothing yet
	input   inputBuffer
	masker  masker
	shifter outputShifter
	address addressGenerator

	m, base                        tablegen.Field
	linkBit, qLow, qMask           uint32
	valueMask, stageMask, stepMask uint32
}

func newPaperLoop(c *design.Circuit) paperLoop {
	layout := &c.Layout
	l := paperLoop{
		input:   inputBuffer{ibrBits: uint32(c.IBRBits()), reachMask: ^(^uint64(0) >> c.ReachBits())},
		shifter: outputShifter{mask: 1<<c.MaxSize() - 1},
		address: addressGenerator{uint32(c.Tuple[0])},
		m:       layout.M, base: layout.Base,
		linkBit: 1 << layout.Link.Low, qLow: uint32(layout.Q.Low), qMask: 1<<layout.Q.Bits - 1,
		valueMask: 1<<layout.Value.Bits - 1,
		stageMask: 1<<c.StageBits() - 1,
		stepMask:  1<<c.StepBits() - 1,
	}
	for stage, bits := range c.Tuple {
		l.masker.tuple[stage] = uint8(bits)
	}
	return l
}

func (l *paperLoop) q(ndr uint32) uint32 { return ndr >> (l.qLow & 31) & l.qMask }

func (l *paperLoop) symbol(ndr uint32) (value, size uint32, assigned bool) {
	return ndr >> 4 & l.valueMask, ndr & 15, l.q(ndr) != 0
}

// clock is an edge with the loop enabled and a word on offer.
func (l *paperLoop) clock(ram *tableRAM, word uint16, root uint32) (done, take bool) {
	if !l.input.filled() {
		return false, l.input.clock(0, word)
	}
	ndr, bsi := ram.ndr, l.input.bsi()
	if ndr&l.linkBit != 0 && !l.priming {
		ram.read(l.address.linked(l.base.Get(ndr), l.masker.index(bsi, l.stage, l.m.Get(ndr))))
		take = l.input.clock(uint32(l.masker.tuple[l.stage]), word)
		l.stage = (l.stage + 1) & l.stageMask
		return false, take
	}
	symbolStep := (l.q(ndr) + ndr&15) & l.stepMask
	step := symbolStep
	if l.priming {
		symbolStep, step, l.priming = 0, 0, false
	} else if l.q(ndr) == 0 {
		step = uint32(l.masker.tuple[l.stage])
	}
	ram.read(l.address.rooted(root, l.shifter.capture(bsi, symbolStep)))
	l.stage = 0
	return true, l.input.clock(step, word)
}

func (l *paperLoop) clear() {
	l.priming = true
	l.input.clear()
}
