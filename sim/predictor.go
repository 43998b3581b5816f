package sim

// predictor is the ring of DC predictors; the first is the current component's.
type predictor struct {
	first, second, third, fourth uint16
}

// push returns the value of the symbol in OBR, as it enters the output buffer.
func (p *predictor) push(c *converter, componentCount uint32) uint16 {
	total := uint16(c.obr - c.obr>>31)
	if c.dc {
		total += p.first
		p.store(total, c.rotate, componentCount)
	}
	return total
}

func (p *predictor) store(total uint16, rotate bool, componentCount uint32) {
	if !rotate {
		p.first = total
		return
	}
	*p = predictor{p.second, p.third, p.fourth, total}
	switch componentCount {
	case 1:
		p.first = total
	case 2:
		p.second = total
	case 3:
		p.third = total
	}
}
