package progressive

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A WorkReader reads blocks of the work buffer into a queue. It shares the read channels with the source reader.
type WorkReader struct {
	config
	queue workQueue[Word]
	readerState
}

type readerState struct {
	idle, sizing, Asking, Owns, isFinal      bool
	address, firstWord, LastBeat, unanswered uint32
}

// ReaderInputs are its ports but the request.
type ReaderInputs struct {
	Running, SourceAsks, SourceQuiet, Ready, Last, Valid, Reset bool
	WorkStart                                                   uint32
	Data                                                        *Word
}

// NewWorkReader returns it as it is at power-up.
func NewWorkReader(c *design.Circuit) WorkReader {
	k := configOf(c)
	return WorkReader{config: k, queue: newWorkQueue[Word](aheadBlockBits + k.wordBits)}
}

// Address is araddr, in words.
func (r *WorkReader) Address() uint32 { return r.address<<r.wordBits | r.firstWord }

// IsQuiet is true if no word is still to come.
func (r *WorkReader) IsQuiet() bool { return !r.Asking && r.unanswered == 0 }

// Clock is one edge.
func (r *WorkReader) Clock(request *Request, in *ReaderInputs) {
	was, isQuiet := r.readerState, r.IsQuiet()
	asks, accepted, arrives := was.sizing && in.Running && was.Owns && !in.SourceAsks, was.Asking && in.Ready, in.Valid && was.Owns
	lastWord := r.burstEnd(was.firstWord, request.lastWord)
	r.queue.clock(!in.Running, arrives, in.Data, request.pops)

	r.idle = was.idle && !request.fetches || accepted && was.isFinal || was.sizing && !in.Running
	r.sizing = was.idle && request.fetches || accepted && !was.isFinal || was.sizing && in.Running && !asks
	r.Asking, r.Owns = asks || was.Asking && !in.Ready, was.Owns && !(in.SourceAsks && isQuiet) || was.sizing && in.SourceQuiet

	if was.idle {
		r.address, r.firstWord = low(in.WorkStart+request.fetched, NumberBits), request.firstWord
	}
	if was.sizing {
		r.LastBeat, r.isFinal = low(low(lastWord-was.firstWord, r.wordBits), 4), lastWord == request.lastWord
	}
	if accepted {
		r.firstWord = low(was.firstWord+was.LastBeat+1, r.wordBits)
	}
	r.unanswered = low(was.unanswered+common.Bit(accepted)-common.Bit(arrives && in.Last), 5)

	if in.Reset {
		r.idle, r.sizing, r.Asking, r.Owns, r.unanswered = true, false, false, false, 0
	}
}

// List adds the registers.
func (r *WorkReader) List(l probe.List) {
	l.Flag("idle", &r.idle)
	l.Flag("sizing", &r.sizing)
	l.Flag("asking", &r.Asking)
	l.Flag("owns", &r.Owns)
	l.Flag("is_final", &r.isFinal)
	probe.Register(l, "address", NumberBits, &r.address)
	probe.Register(l, "first_word", r.wordBits, &r.firstWord)
	probe.Register(l, "last_beat", 4, &r.LastBeat)
	probe.Register(l, "unanswered", 5, &r.unanswered)
	r.queue.list(l.In("queue"))
	probe.Array(l, "queue.ram.word", 8, r.queue.ram.Word[:2*r.wordLanes])
}
