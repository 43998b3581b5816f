// Package progressive is the twin of hdl/progressive: the parts that gather a frame of several
// scans in the work buffer. A clock method reads its old registers from the copy "was".
package progressive

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
)

// A Word is one beat of the bus, its lowest byte first. A narrower bus leaves the rest 0.
type Word = [16]byte

const (
	// NumberBits is the width of an address or a length in blocks. A need has one more.
	NumberBits     = 25
	aheadBlockBits = 3
)

// config is the constants of work_pkg.
type config struct {
	wordLanes           uint32
	laneWidth, wordBits int // the last is of a block_word
}

func configOf(c *design.Circuit) config {
	lanes := uint32(c.BusWidth / 16)
	return config{lanes, bits.Len32(lanes - 1), 6 - bits.Len32(lanes-1)}
}

func (c *config) burstEnd(word, lastWord uint32) uint32 {
	if c.wordBits > 4 && word>>4 != lastWord>>4 {
		return 15
	}
	return lastWord
}

// low keeps so many bits.
func low(value uint32, width int) uint32 { return value & (1<<width - 1) }

// field picks one of several fields of two bits.
func field(fields, index uint32) uint32 { return fields >> (2 * index) & 3 }

type workPass struct {
	clears, replays, scans       bool
	highest, planes, first, last uint32
}

// A blockTag is as the queue holds it.
type blockTag uint32

func (t blockTag) number() uint32   { return uint32(t >> 4) }
func (t blockTag) position() uint32 { return uint32(t >> 2 & 3) }
func (t blockTag) endsMCU() bool    { return t&2 != 0 }
func (t blockTag) endsPass() bool   { return t&1 != 0 }

// A Request is the record work_request.
type Request struct {
	firstWord, lastWord, fetched, stored uint32
	fetches, pops, pushes, stores        bool
	word                                 Word
}

// A Reply is the record work_reply.
type Reply struct {
	canFetch, canStore, hasWord, isStored bool
	word                                  Word
}

// ReplyOf joins the outputs of the two parts on the bus.
func ReplyOf(r *WorkReader, w *WorkWriter) Reply {
	return Reply{r.idle, w.idle, r.queue.valid, !w.Owns, r.queue.ram.Word}
}
