package progressive

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A WorkWriter writes blocks back to the work buffer.
type WorkWriter struct {
	config
	queue workQueue[Word]
	writerState
}

type writerState struct {
	idle, sizing, sending, Addressing, giving bool
	Owns, isInside, isFinal                   bool
	address, firstWord, endWord               uint32
	LastBeat, beatsLeft, unanswered           uint32
}

// WriterInputs are its ports but the request.
type WriterInputs struct {
	Writing, AddressReady, DataReady, Response, Reset bool
	WorkStart, WorkBlocks                             uint32
}

// NewWorkWriter returns it as it is at power-up.
func NewWorkWriter(c *design.Circuit) WorkWriter {
	k := configOf(c)
	return WorkWriter{config: k, queue: newWorkQueue[Word](1 + k.wordBits)}
}

// Address is awaddr, in words.
func (r *WorkWriter) Address() uint32 { return r.address<<r.wordBits | r.firstWord }

// Data is the write data channel.
func (r *WorkWriter) Data() (word *Word, last, valid bool) {
	return &r.queue.ram.Word, r.beatsLeft == 0, r.giving && r.queue.valid
}

// Overrun is true while a block beyond the buffer is held back.
func (r *WorkWriter) Overrun() bool { return r.sizing && !r.isInside }

// Clock is one edge.
func (r *WorkWriter) Clock(request *Request, in *WriterInputs) {
	was, gives := r.writerState, r.giving && r.queue.valid && in.DataReady
	begins, issues := was.idle && request.stores && in.Writing, was.sizing && in.Writing && was.isInside && was.unanswered < 16
	sent, lastWord := was.sending && !(was.Addressing || was.giving), r.burstEnd(was.firstWord, was.endWord)
	r.queue.clock(was.idle && !in.Writing, request.pushes, &request.word, gives)

	r.idle = was.idle && !begins || sent && was.isFinal || was.sizing && !in.Writing
	r.sizing = begins || sent && !was.isFinal || was.sizing && in.Writing && !issues
	r.sending, r.Addressing = issues || was.sending && !sent, issues || was.Addressing && !in.AddressReady
	r.giving, r.Owns = issues || was.giving && !(gives && was.beatsLeft == 0), begins || !was.idle || was.unanswered != 0

	if was.idle {
		r.address, r.firstWord, r.endWord = low(in.WorkStart+request.stored, NumberBits), request.firstWord, request.lastWord
		r.isInside = request.stored < in.WorkBlocks && request.firstWord <= request.lastWord
	}
	if was.sizing {
		r.LastBeat, r.isFinal = low(low(lastWord-was.firstWord, r.wordBits), 4), lastWord == was.endWord
		r.beatsLeft = r.LastBeat
	}
	if gives {
		r.beatsLeft = low(was.beatsLeft-1, 4)
	}
	if sent {
		r.firstWord = low(was.firstWord+was.LastBeat+1, r.wordBits)
	}
	r.unanswered = low(was.unanswered+common.Bit(issues)-common.Bit(in.Response && was.Owns), 5)

	if in.Reset {
		r.idle, r.sizing, r.sending, r.Addressing, r.giving, r.Owns, r.unanswered = true, false, false, false, false, false, 0
	}
}

// List adds the registers.
func (r *WorkWriter) List(l probe.List) {
	l.Flag("idle", &r.idle)
	l.Flag("sizing", &r.sizing)
	l.Flag("sending", &r.sending)
	l.Flag("addressing", &r.Addressing)
	l.Flag("giving", &r.giving)
	l.Flag("owns", &r.Owns)
	l.Flag("is_inside", &r.isInside)
	l.Flag("is_final", &r.isFinal)
	probe.Register(l, "address", NumberBits, &r.address)
	probe.Register(l, "first_word", r.wordBits, &r.firstWord)
	probe.Register(l, "end_word", r.wordBits, &r.endWord)
	probe.Register(l, "last_beat", 4, &r.LastBeat)
	probe.Register(l, "beats_left", 4, &r.beatsLeft)
	probe.Register(l, "unanswered", 5, &r.unanswered)
	r.queue.list(l.In("queue"))
	probe.Array(l, "queue.ram.word", 8, r.queue.ram.Word[:2*r.wordLanes])
}
