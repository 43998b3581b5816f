package common

import "github.com/tilthuff/tilthuff/sim/internal/probe"

// A Loop is an architecture of the entity lookup_loop. What the core reads of it
// on every clock lies in LoopPorts, and so costs no call.
type Loop interface {
	// Clock is an edge with the loop enabled and a word on offer. take is 1 if it took the word.
	Clock(ports *LoopPorts, word uint16, root uint8) (done bool, take uint8)
	Clear(ports *LoopPorts)
	// Unread is the whole bytes that the loop has taken but not consumed.
	Unread() uint8
	// Split works out the wires that depend on a table word alone.
	Split(bits uint32) TableWord
	// List lists the registers but NDR.
	List(l probe.List, ports *LoopPorts)
}

// A RawLoop can also pass single bits, as a band decoder needs.
type RawLoop interface {
	NextBit() bool
	// WillFinish is the output done, if the loop is enabled and has a word on offer.
	WillFinish(ports *LoopPorts, isRaw bool) bool
}

// LoopPorts is the part of a lookup loop that all architectures have.
type LoopPorts struct {
	// Consumed is the last bits consumed, which end in the last symbol's raw bits.
	Consumed uint32
	// Stalled is no port: it tells that the next enabled clock only moves the window on.
	Stalled bool
	RAM     TableRAM
	Pairs   *PairTable // in architecture pair
}
