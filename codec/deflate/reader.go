package deflate

import (
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/tilthuff/tilthuff/codec/internal/stream"
)

const windowSize = 32 << 10

// NewReader returns a reader that decompresses r, with all its gzip members.
// As with any gzip reader, data is only proven right when io.EOF is returned.
// The reader needs no closing.
func NewReader(r io.Reader, options ReaderOptions) io.Reader {
	return stream.NewReader(newDecoder(r, options))
}

func newDecoder(r io.Reader, options ReaderOptions) *decoder {
	src := newSource(r)
	return &decoder{
		src: src, format: options.Format,
		segments: segmentReader{src: src, queue: newQueue[*inflateJob](workerCount(options.Workers))},
	}
}

type phase int

const (
	beforeMember phase = iota
	inSegments         // following the index
	inBlocks           // like any inflater, to the end of the member
	afterMember
)

type decoder struct {
	src     *source
	format  Format
	phase   phase
	started bool // a member has been seen
	sum     checksum

	segments segmentReader
	window   []byte // the end of the member's segments, to which later blocks may refer
	inflater io.Reader
	buffer   []byte
}

func (d *decoder) Decode([]byte) (data []byte, err error) {
	switch d.phase {
	case beforeMember:
		err = d.src.startMember(d.format, !d.started)
		d.phase, d.started, d.sum, d.window = inSegments, true, checksum{}, d.window[:0]
	case inSegments:
		data, err = d.nextSegment()
	case inBlocks:
		data, err = d.nextBlocks()
	case afterMember:
		d.phase, err = beforeMember, d.src.endMember(d.format, d.sum)
	}
	d.sum.add(data)
	return data, err
}

func (d *decoder) nextSegment() ([]byte, error) {
	data, final, ok := d.segments.next()
	if !ok {
		return nil, d.startBlocks()
	}
	if final {
		d.phase = afterMember
	}
	d.window = append(d.window, data[max(0, len(data)-windowSize):]...)
	if len(d.window) > 2*windowSize {
		d.window = append(d.window[:0], d.window[len(d.window)-windowSize:]...)
	}
	return data, nil
}

func (d *decoder) startBlocks() error {
	d.phase = inBlocks
	if inflater, ok := d.inflater.(flate.Resetter); ok {
		return inflater.Reset(d.src.Reader, d.window)
	}
	d.inflater, d.buffer = flate.NewReaderDict(d.src.Reader, d.window), make([]byte, windowSize)
	return nil
}

func (d *decoder) nextBlocks() ([]byte, error) {
	n, err := d.inflater.Read(d.buffer)
	if err == io.EOF {
		d.phase, err = afterMember, nil
	}
	return d.buffer[:n], d.src.blame(err)
}
