package sim

// expander turns symbols into one coefficient a beat.
type expander struct {
	index   int
	started bool
}

func (e *expander) reached(symbol Beat) bool { return e.index == symbol.Index() }

func (e *expander) beat(symbol Beat) Beat {
	if e.reached(symbol) {
		return symbol &^ (15 << beatRunLow)
	}
	return symbol&(beatDamaged|3<<beatComponentLow) | Beat(e.index)<<beatIndexLow
}

// clock returns whether the expander was ready for the next symbol before the edge.
func (e *expander) clock(symbol Beat, valid, ready bool) (wantsNext bool) {
	if e.started && ready {
		wantsNext = e.reached(symbol)
		e.index = (e.index + int(bit(valid))) & 63
	}
	return wantsNext
}
