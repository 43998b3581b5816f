package deflate

import (
	"bytes"
	"io"
)

// memorySegments bounds a group that has no scratch storage. Each further
// index costs only the 15 bytes of its count.
const memorySegments = 16

// A group holds segments back until all their sizes are known.
type group struct {
	scratch Scratch
	limit   int
	sizes   []int
	stored  int64
	buffer  []byte
}

func newGroup(scratch Scratch) group {
	if scratch == nil {
		return group{scratch: new(memory), limit: memorySegments}
	}
	return group{scratch: scratch, limit: maxSegments}
}

func (g *group) full() bool { return len(g.sizes) == g.limit }

func (g *group) add(segment []byte) error {
	_, err := g.scratch.WriteAt(segment, g.stored)
	g.sizes, g.stored = append(g.sizes, len(segment)), g.stored+int64(len(segment))
	return err
}

// flush writes prefix, the index and the segments, and starts an empty group.
func (g *group) flush(w io.Writer, prefix []byte) error {
	if _, err := w.Write(appendIndex(prefix, g.sizes)); err != nil {
		return err
	}
	if g.buffer == nil {
		g.buffer = make([]byte, min(g.stored, 256<<10))
	}
	copied, err := io.CopyBuffer(w, io.NewSectionReader(g.scratch, 0, g.stored), g.buffer)
	if err == nil && copied < g.stored {
		err = io.ErrUnexpectedEOF
	}
	g.sizes, g.stored = g.sizes[:0], 0
	return err
}

// memory is a Scratch for writes that leave no gap, each dropping what follows it.
type memory struct{ data []byte }

func (m *memory) WriteAt(data []byte, offset int64) (int, error) {
	m.data = append(m.data[:offset], data...)
	return len(data), nil
}

func (m *memory) ReadAt(buffer []byte, offset int64) (int, error) {
	return bytes.NewReader(m.data).ReadAt(buffer, offset)
}
