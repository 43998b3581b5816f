package sim

import "math/bits"

// byteInput takes a code book decoder's bytes, and puts the first bit of each on the left.
type byteInput struct {
	data           byte
	valid, stopped bool
	lsbFirst       bool
}

func (b *byteInput) ready(crowded bool) bool { return !b.stopped && !crowded }

func (b *byteInput) clock(in *Inputs, crowded, start bool) {
	if b.valid = in.InValid && b.ready(crowded); !b.valid {
		b.stopped = b.stopped && !start
		return
	}
	if b.data, b.stopped = in.InData, in.InLast; b.lsbFirst {
		b.data = bits.Reverse8(b.data)
	}
}

func (b *byteInput) list(l *signalList) {
	l.scope = "byte_input."
	register(l, "data", 8, &b.data)
	l.flag("valid", &b.valid)
	l.flag("stopped", &b.stopped)
}
