package common

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// InputQueue pairs data bytes into words and queues them. After the data has
// stopped it repeats the unfinished word, and counts those fillers.
type InputQueue struct {
	highByte          byte
	bytesIn, wordsOut uint8
	fillers           uint8
	head, spare       uint16

	// These two are 0 or 1. They follow the data, which no processor can predict,
	// so they are worked with by arithmetic and not by branches.
	headValid, spareValid uint8

	ended  bool // the data has stopped, and its last byte is stored
	nearly bool // nearly full

	memory [queueWords]uint16
}

const queueWords = 1 << design.QueueBits

func (q *InputQueue) NearlyFull() bool { return q.nearly }

func (q *InputQueue) WordValid() bool { return q.headValid|q.spareValid != 0 }

func (q *InputQueue) Word() uint16 { return choose(q.spareValid, q.spare, q.head) }

func choose(selector uint8, ifOne, ifZero uint16) uint16 {
	return ifZero ^ (ifOne^ifZero)&-uint16(selector)
}

// ahead is the bytes outside the RAM, filler included, if the loop has so many unread.
func (q *InputQueue) ahead(unread uint8) uint8 {
	return unread + 2*(q.headValid+q.spareValid) + q.bytesIn&1
}

// HasFiller is a quick test, without which there is no overrun.
func (q *InputQueue) HasFiller() bool { return q.fillers != 0 }

// Overrun tells whether the loop has consumed filler.
func (q *InputQueue) Overrun(unread uint8) bool { return q.fillers > q.ahead(unread)>>1 }

// InHand and Queued are the data not yet consumed: whole bytes outside the RAM, and words in it.
func (q *InputQueue) InHand(unread uint8) uint8 { return (q.ahead(unread) - 2*q.fillers) & 15 }

func (q *InputQueue) Queued() uint8 { return (q.bytesIn>>1 - q.wordsOut) % queueWords }

// writerIsClose is true while the writer is in the quarter of the ring behind the reader's.
func (q *InputQueue) writerIsClose() bool {
	const quarter = queueWords / 2 // in bytes
	return (q.bytesIn + quarter ^ 2*q.wordsOut) < quarter
}

// AtRest is true if the queue will not change until a word is taken or a byte pushed, and no byte will come.
func (q *InputQueue) AtRest(stopped bool) bool {
	return (q.ended || q.nearly && !stopped) && q.nearly == q.writerIsClose() && q.headValid&q.spareValid != 0
}

// Clock is one edge. word is what Word gave before it, and take is 1 if the loop took that.
func (q *InputQueue) Clock(word uint16, take uint8, data byte, push, stopped bool) {
	blocked := q.spareValid & q.headValid // head must stay
	q.spare, q.spareValid, q.nearly = word, (q.spareValid|q.headValid)&^take, q.writerIsClose()
	if q.empty() {
		q.fetchFiller(blocked)
	} else {
		q.fetch(blocked)
	}
	q.store(data, push, stopped)
}

func (q *InputQueue) empty() bool { return q.wordsOut == q.bytesIn>>1 }

func (q *InputQueue) fetch(blocked uint8) {
	q.head, q.headValid = choose(blocked, q.head, q.memory[q.wordsOut%queueWords]), 1
	q.wordsOut = (q.wordsOut + 1 - blocked) % queueWords
}

// fetchFiller takes the place of fetch when the queue is empty.
func (q *InputQueue) fetchFiller(blocked uint8) {
	if q.headValid = blocked; blocked == 0 && q.ended {
		q.head, q.headValid = q.memory[q.wordsOut%queueWords], 1
		q.fillers = (q.fillers + 1) & 15
	}
}

func (q *InputQueue) store(data byte, push, stopped bool) {
	if !q.ended {
		q.memory[q.bytesIn>>1] = uint16(q.highByte)<<8 | uint16(data)
	}
	if q.ended = stopped; push {
		if q.bytesIn&1 == 0 {
			q.highByte = data
		}
		q.bytesIn++
		q.ended = false
	}
}

// StoreSecond follows Clock on an edge that pushes two bytes.
func (q *InputQueue) StoreSecond(second byte) {
	if q.bytesIn&1 != 0 {
		q.memory[q.bytesIn>>1] = uint16(q.highByte)<<8 | uint16(second)
	}
	q.highByte = second
	q.bytesIn++
}

func (q *InputQueue) Clear() {
	q.bytesIn, q.wordsOut, q.fillers = 0, 0, 0
	q.headValid, q.spareValid, q.ended, q.nearly = 0, 0, false, false
}

func (q *InputQueue) List(l probe.List) {
	probe.Register(l, "high_byte", 8, &q.highByte)
	probe.Register(l, "bytes_in", design.QueueBits+1, &q.bytesIn)
	probe.Register(l, "words_out", design.QueueBits, &q.wordsOut)
	probe.Register(l, "fillers", 4, &q.fillers)
	probe.Register(l, "head", 16, &q.head)
	probe.Register(l, "spare", 16, &q.spare)
	probe.Register(l, "head_valid", 1, &q.headValid)
	probe.Register(l, "spare_valid", 1, &q.spareValid)
	l.Flag("ended", &q.ended)
	l.Flag("nearly", &q.nearly)
}
