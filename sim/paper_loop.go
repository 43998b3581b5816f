package sim

import "github.com/tilthuff/tilthuff/design"

// paperLoop is the lookup loop of architecture paper.
type paperLoop struct {
	stage   uint8
	priming bool // NDR holds nothing yet
	input   inputBuffer
	masker  masker
	address addressGenerator

	stageMask uint8
}

func newPaperLoop(c *design.Circuit) paperLoop {
	p := paperLoop{
		input:     inputBuffer{ibrBits: uint8(c.IBRBits()), reachMask: ^(^uint64(0) >> c.ReachBits())},
		address:   addressGenerator{uint8(c.Tuple[0])},
		stageMask: 1<<c.StageBits() - 1,
	}
	for stage, bits := range c.Tuple {
		p.masker.tuple[stage] = uint8(bits)
	}
	return p
}

// clockPaper is an edge with the loop enabled and a word on offer.
func (l *lookupLoop) clockPaper(word uint16, root uint8) (done bool, take uint8) {
	p, ndr := &l.paper, &l.ram.ndr
	if !p.input.filled() {
		return false, p.input.clock(0, word)
	}
	bsi := p.input.bsi()
	symbolStep, step := ndr.step, ndr.step
	if p.priming {
		symbolStep, step, p.priming = 0, 0, false
	} else if ndr.kind != 0 {
		step = p.masker.tuple[p.stage]
		if ndr.kind&linkWord != 0 {
			l.ram.read(p.address.linked(ndr.target, p.masker.index(bsi, p.stage, ndr.m)))
			p.stage = (p.stage + 1) & p.stageMask
			return false, p.input.clock(step, word)
		}
	}
	behind, ahead := shiftOut(bsi, symbolStep)
	l.consumed, p.stage = behind&l.consumedMask, 0
	l.ram.read(p.address.rooted(root, ahead))
	return true, p.input.clock(step, word)
}

func (p *paperLoop) clear() {
	p.priming = true
	p.input.clear()
}
