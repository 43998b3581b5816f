package deflate

import (
	"bytes"
	"cmp"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

const segmentSize = 1 << 20

// NewWriter returns a writer that compresses to w, which need not seek. It
// fails only for a level that does not exist.
func NewWriter(w io.Writer, options WriterOptions) (io.WriteCloser, error) {
	level := cmp.Or(options.Level, DefaultLevel)
	if level < flate.BestSpeed || level > flate.BestCompression {
		return nil, fmt.Errorf("there is no level %d; choose one from 1 to 9", level)
	}
	z := &writer{
		dst: w, format: options.Format, level: level, segmentSize: segmentSize,
		queue: newQueue[*deflateJob](workerCount(options.Workers)),
		group: newGroup(options.Scratch),
	}
	if z.format == Gzip {
		z.header = []byte(gzipHeader)
	}
	return z, z.startSegment()
}

type writer struct {
	dst         io.Writer
	format      Format
	level       int
	segmentSize int

	header  []byte // not written yet
	filling *deflateJob
	queue   *queue[*deflateJob]
	group   group
	sum     checksum
	err     error
}

// A deflateJob compresses one segment.
type deflateJob struct {
	plain      []byte
	final      bool
	compressor *flate.Writer
	packed     bytes.Buffer
	err        error
}

func (j *deflateJob) run() {
	j.packed.Reset()
	j.compressor.Reset(&j.packed)
	end := j.compressor.Flush
	if j.final {
		end = j.compressor.Close
	}
	if _, j.err = j.compressor.Write(j.plain); j.err == nil {
		j.err = end()
	}
}

func (z *writer) Write(data []byte) (taken int, err error) {
	for taken < len(data) && z.err == nil {
		// A full segment waits for more data, as it is the final one if none comes.
		if len(z.filling.plain) == z.segmentSize {
			z.err = z.submit()
			continue
		}
		part := data[taken:min(len(data), taken+z.segmentSize-len(z.filling.plain))]
		z.filling.plain = append(z.filling.plain, part...)
		z.sum.add(part)
		taken += len(part)
	}
	return taken, z.err
}

func (z *writer) Close() error {
	if z.err == bitio.ErrClosed {
		return nil
	}
	if z.err == nil {
		z.err = z.finish()
	}
	err := z.err
	z.err = cmp.Or(err, bitio.ErrClosed)
	return err
}

func (z *writer) submit() error {
	z.queue.push(z.filling)
	if z.queue.full() {
		if err := z.collect(); err != nil {
			return err
		}
	}
	return z.startSegment()
}

func (z *writer) startSegment() (err error) {
	var reused bool
	if z.filling, reused = z.queue.reuse(); reused {
		z.filling.plain = z.filling.plain[:0]
		return nil
	}
	z.filling = &deflateJob{plain: make([]byte, 0, z.segmentSize)}
	z.filling.compressor, err = flate.NewWriter(nil, z.level)
	return err
}

// collect moves the oldest segment to the group, and writes that if it is complete.
func (z *writer) collect() error {
	job := z.queue.pop()
	if job.err != nil {
		return job.err
	}
	if err := z.group.add(job.packed.Bytes()); err != nil || !job.final && !z.group.full() {
		return err
	}
	header := z.header
	z.header = nil
	return z.group.flush(z.dst, header)
}

func (z *writer) finish() (err error) {
	z.filling.final = true
	for z.queue.push(z.filling); !z.queue.empty() && err == nil; {
		err = z.collect()
	}
	if err == nil && z.format == Gzip {
		_, err = z.dst.Write(z.sum.trailer())
	}
	return err
}
