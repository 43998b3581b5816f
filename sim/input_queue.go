package sim

import "github.com/tilthuff/tilthuff/design"

// inputQueue pairs data bytes into words and queues them. After the data has
// stopped it repeats the unfinished word, and counts those fillers.
type inputQueue struct {
	highByte          byte
	bytesIn, wordsOut uint8
	fillers           uint8
	head, spare       uint16

	headValid, spareValid, ended, nearly bool

	memory [queueWords]uint16
}

const queueWords = 1 << design.QueueBits

func (q *inputQueue) wordValid() bool { return q.spareValid || q.headValid }

func (q *inputQueue) word() uint16 {
	if q.spareValid {
		return q.spare
	}
	return q.head
}

// overrun tells whether a loop with so many bytes unread has consumed filler.
func (q *inputQueue) overrun(unread uint8) bool {
	return q.fillers > (unread+2+q.bytesIn&1)>>1+uint8(bit(q.spareValid))
}

// crowding is true while the writer is in the quarter of the ring behind the reader's.
func (q *inputQueue) crowding() bool {
	return (q.bytesIn>>(design.QueueBits-1)+1)&3 == q.wordsOut>>(design.QueueBits-2)
}

func (q *inputQueue) clock(data byte, push, stopped, take bool) {
	q.nearly = q.crowding()
	writeAt := q.bytesIn >> 1
	blocked := q.spareValid && q.headValid
	q.spare, q.spareValid = q.word(), q.wordValid() && !take
	if !blocked {
		empty := q.wordsOut == writeAt
		if q.headValid = q.ended || !empty; q.headValid {
			q.head = q.memory[q.wordsOut%queueWords]
			if empty {
				q.fillers = (q.fillers + 1) & 15
			} else {
				q.wordsOut = (q.wordsOut + 1) % queueWords
			}
		}
	}
	if !q.ended {
		q.memory[writeAt] = uint16(q.highByte)<<8 | uint16(data)
	}
	if push {
		if q.bytesIn&1 == 0 {
			q.highByte = data
		}
		q.bytesIn++
	}
	q.ended = stopped && !push
}

func (q *inputQueue) clear() {
	q.bytesIn, q.wordsOut, q.fillers = 0, 0, 0
	q.headValid, q.spareValid, q.ended, q.nearly = false, false, false, false
}
