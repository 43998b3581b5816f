package sim

// converter extends a symbol's raw bits to a signed value, and holds it in OBR.
type converter struct {
	obr               int32 // ones' complement, sign-extended
	tag               Beat  // the beat without its value
	valid, dc, rotate bool
}

// convert, label and, if need be, discard are an edge with the pipeline flowing.
func (c *converter) convert(consumed uint32, size uint8) {
	raw := int32(1)<<(size&31) - 1
	bits := int32(consumed) & raw
	negative := (bits<<1 - raw) >> 31 // all ones if the first raw bit is 0
	c.obr = bits | negative&^raw
}

func (c *converter) label(t *symbolTracker, s *blockSequencer) {
	c.valid, c.dc, c.rotate = t.valid, t.wasDC, s.closesComponent
	c.tag = Beat(t.heldRun)<<beatRunLow | Beat((t.position-1)&63)<<beatIndexLow | s.tag
	if t.expectDC {
		c.tag |= s.endTag
	}
}

// discard empties a damaged symbol, and lets it go on only if it ends its block.
func (c *converter) discard() {
	c.obr, c.tag = 0, c.tag&^(15<<beatRunLow)|beatDamaged
	c.valid = c.valid && c.tag.EndOfBlock()
}
