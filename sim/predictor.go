package sim

// predictor is the ring of DC predictors; the first is the current component's.
type predictor struct {
	first, second, third, fourth uint16
}

// difference is OBR in two's complement.
func (c *converter) difference() uint16 { return uint16(c.obr - c.obr>>31) }

// predict returns the value of the DC symbol in OBR, as it enters the output buffer.
func (p *predictor) predict(c *converter, componentCount uint32) uint16 {
	total := p.first + c.difference()
	if !c.rotate {
		p.first = total
		return total
	}
	p.first, p.second, p.third, p.fourth = p.second, p.third, p.fourth, total
	switch componentCount {
	case 1:
		p.first = total
	case 2:
		p.second = total
	case 3:
		p.third = total
	}
	return total
}
