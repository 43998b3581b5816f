package sim

// converter extends a symbol's raw bits to a signed value, and holds it in OBR.
type converter struct {
	obr               int32 // ones' complement, sign-extended
	tag               Beat  // the beat without its value
	valid, dc, rotate bool
}

// clock is an edge with the pipeline flowing.
func (c *converter) clock(t *symbolTracker, s *blockSequencer, consumed uint32, damaged bool) {
	size := t.heldSize & 15
	negative := int32((consumed<<1|1)>>size&1) - 1 // all ones, or 0
	raw := int32(1)<<size - 1
	c.obr = int32(consumed)&raw | negative&^raw
	c.tag = Beat(t.heldRun<<beatRunLow | s.thisComponent<<beatComponentLow | (t.position-1)&63<<beatIndexLow)
	if t.expectDC {
		c.tag |= 63<<beatIndexLow | beatEnds | Beat(bit(s.closesScan))*beatLast
	}
	c.valid, c.dc, c.rotate = t.valid, t.wasDC, s.closesComponent
	if damaged {
		c.obr, c.tag = 0, c.tag&^(15<<beatRunLow)|beatDamaged
		c.valid = t.valid && t.expectDC
	}
}
