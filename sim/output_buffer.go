package sim

// outputBuffer is a RAM of beats, whose read register drives the output.
type outputBuffer struct {
	writeAt, readAt, level int
	head                   Beat
	room, headValid        bool
	memory                 []Beat
}

func (b *outputBuffer) half() bool  { return 2*b.level >= len(b.memory) }
func (b *outputBuffer) empty() bool { return b.level == 0 && !b.headValid }

func (b *outputBuffer) following(place int) int {
	return (place + 1) & int(int32(place+1-len(b.memory))>>31)
}

func (b *outputBuffer) clock(beat Beat, push, ready bool) {
	if ready || !b.headValid {
		if b.headValid = b.level != 0; b.headValid {
			b.head = b.memory[b.readAt]
			b.readAt = b.following(b.readAt)
			b.level--
			b.room = true
		}
	}
	if push {
		b.memory[b.writeAt] = beat
		b.writeAt = b.following(b.writeAt)
		b.level++
		b.room = b.level != len(b.memory)
	}
}

func (b *outputBuffer) reset() {
	b.writeAt, b.readAt, b.level, b.room, b.headValid = 0, 0, 0, true, false
}
