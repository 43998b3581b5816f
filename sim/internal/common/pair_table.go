package common

import (
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A PairTable is the twin of hdl/pair/pair_table. It lies here because the core and its loop both use it.
type PairTable struct {
	// The core sets these wires before each edge of the loop.
	InUse bool
	Page  uint32

	Stored PairWord
	AtRoot bool
	Memory [pairs.Pages << pairs.IndexBits]PairWord
}

// Read takes the stream's next bits, from the left.
func (t *PairTable) Read(ahead uint64, link bool) {
	t.Stored, t.AtRoot = t.Memory[t.Page&1<<pairs.IndexBits|uint32(ahead>>(64-pairs.IndexBits))], !link
}

// List adds the registers.
func (t *PairTable) List(l probe.List) {
	probe.Register(l, "stored", pairs.WordBits, &t.Stored)
	l.Flag("at_root", &t.AtRoot)
}
