package sim

// outputShifter is the paper's BSo.
type outputShifter struct {
	bso  uint32
	mask uint32
}

// capture keeps the bits that a step passes over, and returns those after it.
func (s *outputShifter) capture(bsi uint64, step uint32) (ahead uint64) {
	s.bso = uint32(bsi>>1>>((63-step)&63)) & s.mask
	return bsi << (step & 63)
}
