package sim

import "github.com/tilthuff/tilthuff/design"

// outputBuffer is a RAM of beats, whose read register drives the output.
type outputBuffer struct {
	writeAt, readAt, level, depth uint32
	head                          Beat
	headValid                     bool
	memory                        [design.MaxBuffer]Beat
}

func (b *outputBuffer) room() bool  { return b.level != b.depth }
func (b *outputBuffer) half() bool  { return 2*b.level >= b.depth }
func (b *outputBuffer) empty() bool { return b.level == 0 && !b.headValid }

func (b *outputBuffer) following(place uint32) uint32 {
	if place++; place == b.depth {
		return 0
	}
	return place
}

// fetch and then, if there is a beat and was room, push are one edge.
func (b *outputBuffer) fetch(ready bool) {
	if ready || !b.headValid {
		if b.headValid = b.level != 0; b.headValid {
			b.head = b.memory[b.readAt%design.MaxBuffer]
			b.readAt = b.following(b.readAt)
			b.level--
		}
	}
}

func (b *outputBuffer) push(beat Beat) {
	b.memory[b.writeAt%design.MaxBuffer] = beat
	b.writeAt = b.following(b.writeAt)
	b.level++
}

func (b *outputBuffer) reset() { b.writeAt, b.readAt, b.level, b.headValid = 0, 0, 0, false }
