package jpeg

import (
	"bufio"
	"bytes"
	"io"
)

const (
	lookahead = 256 << 10 // must exceed the longest segment
	pieceSize = 1 << 20
)

// source is a byte stream with lookahead. It can record the bytes taken from it.
type source struct {
	buffer *bufio.Reader
	input  endsOnce
	offset int64

	// A recording is kept in pieces and joined once, which costs twice its size.
	// If the input can be read again, long recordings are dropped and cost it once.
	recorded int
	piece    []byte
	pieces   [][]byte
	again    io.ReaderAt
	origin   int64 // of offset 0 in again
}

// endsOnce repeats the first error, so that a terminal is not read after its end.
type endsOnce struct {
	io.Reader
	err error
}

func (e *endsOnce) Read(p []byte) (n int, err error) {
	if e.err == nil {
		n, e.err = e.Reader.Read(p)
	}
	return n, e.err
}

func newSource(r io.Reader) *source {
	s := &source{buffer: bufio.NewReaderSize(nil, lookahead)}
	s.reset(r, 0)
	if file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if origin, err := file.Seek(0, io.SeekCurrent); err == nil {
			s.again, s.origin = file, origin
		}
	}
	return s
}

func (s *source) reset(r io.Reader, offset int64) {
	s.input, s.offset = endsOnce{Reader: r}, offset
	s.buffer.Reset(&s.input)
}

// failure returns the input's error, if it did not simply end.
func (s *source) failure() error {
	if s.input.err == io.EOF {
		return nil
	}
	return s.input.err
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.buffer.Read(p)
	s.offset += int64(n)
	return n, err
}

// peek returns the next n bytes, or fewer at the end.
func (s *source) peek(n int) []byte {
	data, _ := s.buffer.Peek(n) // failure has the error
	return data
}

// window returns all that has arrived, waiting for no more than n bytes.
func (s *source) window(n int) []byte {
	s.peek(n)
	return s.peek(s.buffer.Buffered())
}

func (s *source) startsWith(prefix []byte) bool { return bytes.Equal(s.peek(len(prefix)), prefix) }

func (s *source) skip(n int) {
	n, _ = s.buffer.Discard(n) // only bytes already peeked are skipped
	s.offset += int64(n)
}

// take records and skips n bytes that have been peeked.
func (s *source) take(n int) {
	s.piece = append(s.piece, s.peek(n)...)
	s.recorded += n
	s.skip(n)
	if len(s.piece) >= pieceSize {
		if s.again == nil {
			s.pieces = append(s.pieces, bytes.Clone(s.piece))
		}
		s.piece = s.piece[:0]
	}
}

// recording returns the bytes taken, and starts afresh.
func (s *source) recording() []byte {
	defer s.dropRecording()
	if s.again == nil || s.recorded == len(s.piece) {
		return bytes.Join(append(s.pieces, s.piece), nil)
	}
	data := make([]byte, s.recorded)
	if n, err := s.again.ReadAt(data, s.origin+s.offset-int64(len(data))); n < len(data) {
		if s.input.err = err; err == io.EOF {
			s.input.err = io.ErrUnexpectedEOF
		}
	}
	return data
}

func (s *source) dropRecording() { s.recorded, s.piece, s.pieces = 0, s.piece[:0], nil }
