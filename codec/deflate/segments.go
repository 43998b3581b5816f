package deflate

import (
	"bytes"
	"io"
	"slices"

	"github.com/klauspost/compress/flate"
)

// maxSegmentBytes limits a segment both packed and inflated, whatever an index
// claims. Larger ones are inflated serially.
const maxSegmentBytes = 4 << 20

// A segmentReader inflates the segments that the indexes announce, ahead of
// their use, and believes none until it is proven.
//
// A segment is proven if the one before it is, it refers to nothing before its
// start, and a block ends exactly at its end. An ordinary inflater, which is at
// a block boundary at its start, then gets the same bytes from it.
type segmentReader struct {
	src   *source
	queue *queue[*inflateJob]
	sizes []int // of the segments of this group that are not queued yet
	// misled stops the use of indexes for good, so that false ones cannot make
	// the same input be read ahead over and over.
	misled bool
}

// next returns a segment's data, which is valid until the next call. If there
// is no proven segment, or after the final one, the source is just behind the
// last segment returned.
func (r *segmentReader) next() (data []byte, final, ok bool) {
	for !r.misled && !r.queue.full() && r.queueSegment() {
	}
	if r.queue.empty() {
		r.sizes = nil
		return nil, false, false
	}
	job := r.queue.pop()
	if !job.proven {
		r.rewind(job.packed)
		return nil, false, false
	}
	if job.final && (len(r.sizes) > 0 || !r.queue.empty()) {
		r.rewind(nil)
	}
	return job.plain.data, job.final, true
}

// queueSegment reads one segment. The first of a group includes the index,
// which is blocks like any other.
func (r *segmentReader) queueSegment() bool {
	if len(r.sizes) == 0 {
		if r.sizes = r.src.peekIndex(); r.sizes == nil {
			return false
		}
		r.sizes[0] += indexBytes(len(r.sizes))
	}
	size := r.sizes[0]
	if size > maxSegmentBytes {
		return false
	}
	job, reused := r.queue.reuse()
	if !reused {
		job = new(inflateJob)
	}
	job.packed = slices.Grow(job.packed[:0], size)[:size]
	// The source keeps an error for whoever reads on.
	n, err := io.ReadFull(r.src, job.packed)
	job.packed, r.sizes = job.packed[:n], r.sizes[1:]
	r.queue.push(job)
	return err == nil
}

// rewind gives a segment, and all that was read after it, back to the source.
func (r *segmentReader) rewind(packed []byte) {
	packed = bytes.Clone(packed)
	for !r.queue.empty() {
		packed = append(packed, r.queue.pop().packed...)
	}
	r.src.takeBack(packed)
	r.sizes, r.misled = nil, true
}

// An inflateJob inflates one segment.
type inflateJob struct {
	packed        []byte
	plain         limitedBuffer
	proven, final bool
}

func (j *inflateJob) run() {
	var end flate.InflateCheckpoint // of the last whole block
	inflater := flate.NewReaderOpts(bytes.NewReader(j.packed), flate.WithEobCallback(func(c flate.InflateCheckpoint) { end = c }))
	j.plain.data = slices.Grow(j.plain.data[:0], min(segmentSize, 16*len(j.packed)))
	_, err := io.Copy(&j.plain, inflater)

	if j.final = end.Final; j.final {
		// The rest of the last byte is padding.
		j.proven = err == nil && end.CompressedOffset+int64(min(end.BitOffset, 1)) == int64(len(j.packed))
	} else {
		j.proven = err == io.ErrUnexpectedEOF && end.CompressedOffset == int64(len(j.packed))
	}
	j.proven = j.proven && len(j.packed) > 0 && end.UncompressedOffset == int64(len(j.plain.data))
}

type limitedBuffer struct{ data []byte }

func (b *limitedBuffer) Write(data []byte) (int, error) {
	if len(b.data)+len(data) > maxSegmentBytes {
		return 0, io.ErrShortWrite
	}
	b.data = append(b.data, data...)
	return len(data), nil
}
