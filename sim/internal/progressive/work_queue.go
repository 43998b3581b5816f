package progressive

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A workQueue's head is its RAM's read register.
type workQueue[T comparable] struct {
	depthBits       int
	ram             pixel.RAM[T]
	pushed, fetched uint32
	valid           bool
}

func newWorkQueue[T comparable](depthBits int) workQueue[T] {
	return workQueue[T]{depthBits: depthBits, ram: pixel.NewRAM[T](1 << depthBits)}
}

func (q *workQueue[T]) clock(clear, push bool, data *T, pop bool) {
	fetches := q.pushed != q.fetched && (pop || !q.valid)
	q.ram.Read(fetches, low(q.fetched, q.depthBits))
	q.ram.Write(push, low(q.pushed, q.depthBits), *data)
	q.pushed, q.fetched = low(q.pushed+common.Bit(push), q.depthBits+1), low(q.fetched+common.Bit(fetches), q.depthBits+1)
	if q.valid = fetches || q.valid && !pop; clear {
		q.pushed, q.fetched, q.valid = 0, 0, false
	}
}

// list leaves out the head.
func (q *workQueue[T]) list(l probe.List) {
	probe.Register(l, "pushed", q.depthBits+1, &q.pushed)
	probe.Register(l, "fetched", q.depthBits+1, &q.fetched)
	l.Flag("valid", &q.valid)
}
