package bitio

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// ErrCorrupt is in the chain of every error that blames the compressed data.
var ErrCorrupt = errors.New("damaged data")

// Corruptf returns an ErrCorrupt for a fault found at a byte offset.
func Corruptf(offset int64, format string, args ...any) error {
	return fmt.Errorf("%w at byte %d: %s", ErrCorrupt, offset, fmt.Sprintf(format, args...))
}

// Truncated returns the error for data that ends at offset, before its end
// mark. It is both ErrCorrupt and io.ErrUnexpectedEOF.
func Truncated(offset int64) error {
	return fmt.Errorf("%w at byte %d: it is cut short (%w)", ErrCorrupt, offset, io.ErrUnexpectedEOF)
}

// A Reader takes bits from bytes. After an error its fields mean nothing, but
// they still fit their widths.
type Reader struct {
	src    *bufio.Reader
	unread []byte // of src's buffer
	window uint64 // the next `count` bits from the top, then zeros
	count  int
	loaded int64 // bytes moved into window so far
	srcErr error // why unread cannot be refilled
	err    error
}

// NewReader returns a Reader of src. It reads ahead.
func NewReader(src io.Reader) *Reader {
	return &Reader{src: bufio.NewReaderSize(src, bufferSize)}
}

// Peek returns the next 0 to 32 bits without taking them. Bits beyond the end
// are zero.
func (r *Reader) Peek(width int) uint32 {
	if r.count < width {
		r.fill(width)
	}
	return uint32(r.window >> uint(64-width))
}

// Skip takes bits that Peek has shown.
func (r *Reader) Skip(width int) {
	if width > r.count {
		r.exhausted()
		return
	}
	r.window <<= uint(width)
	r.count -= width
}

// Read takes a field of 0 to 32 bits.
func (r *Reader) Read(width int) uint32 {
	value := r.Peek(width)
	r.Skip(width)
	return value
}

// Err is the first error.
func (r *Reader) Err() error { return r.err }

// Failf records that the data is damaged here, unless an earlier error
// explains it, and returns Err.
func (r *Reader) Failf(format string, args ...any) error {
	if r.err == nil {
		r.err = Corruptf(r.loaded-int64(r.count/8), format, args...)
	}
	return r.err
}

// AtEnd reports whether less than a byte is left, which marks the end of a
// stream whose words all take a byte or more. Call Finish then.
func (r *Reader) AtEnd() bool {
	if r.Peek(8); r.count >= 8 {
		return false
	}
	if r.err == nil && r.srcErr != io.EOF {
		r.err = r.srcErr
	}
	return true
}

// Finish returns io.EOF if nothing is left but the zeros that fill a byte.
func (r *Reader) Finish() error {
	if r.Read(r.count%8) != 0 {
		return r.Failf("the bits after the last word are not zero")
	}
	r.Peek(8)
	switch {
	case r.err != nil:
		return r.err
	case r.count > 0:
		return r.Failf("more data follows the end mark")
	}
	return r.srcErr
}

func (r *Reader) fill(width int) {
	if len(r.unread) >= 4 {
		r.window |= uint64(binary.BigEndian.Uint32(r.unread)) << uint(32-r.count)
		r.unread, r.count, r.loaded = r.unread[4:], r.count+32, r.loaded+4
		return
	}
	for r.count < width && (len(r.unread) > 0 || r.load()) {
		r.window |= uint64(r.unread[0]) << uint(56-r.count)
		r.unread, r.count, r.loaded = r.unread[1:], r.count+8, r.loaded+1
	}
}

// load takes over whatever one read of the source brings.
func (r *Reader) load() bool {
	if r.srcErr == nil {
		_, r.srcErr = r.src.Peek(1)
		// Neither call can fail, as the bytes are buffered.
		r.unread, _ = r.src.Peek(r.src.Buffered())
		_, _ = r.src.Discard(len(r.unread))
	}
	return len(r.unread) > 0
}

func (r *Reader) exhausted() {
	r.window, r.count = 0, 0
	switch {
	case r.err != nil:
	case r.srcErr == io.EOF:
		r.err = Truncated(r.loaded)
	default:
		r.err = r.srcErr
	}
}
