package deflate

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// A source is the compressed input. It knows its offset, and can take data back.
type source struct {
	*bufio.Reader
	feed feed
}

// A feed delivers what was taken back, and then the input.
type feed struct {
	returned  []byte
	input     io.Reader
	err       error // of the input; kept, because a Peek drops it
	delivered int64
}

func (f *feed) Read(buffer []byte) (n int, err error) {
	switch {
	case len(f.returned) > 0:
		n = copy(buffer, f.returned)
		f.returned = f.returned[n:]
	case f.err == nil:
		n, f.err = f.input.Read(buffer)
	default:
		err = f.err
	}
	f.delivered += int64(n)
	return n, err
}

func newSource(r io.Reader) *source {
	s := &source{feed: feed{input: r}}
	s.Reader = bufio.NewReaderSize(&s.feed, 64<<10)
	return s
}

func (s *source) offset() int64 { return s.feed.delivered - int64(s.Buffered()) }

// takeBack undoes the reading of data, which it keeps.
func (s *source) takeBack(data []byte) {
	buffered, _ := s.Peek(s.Buffered())
	data = append(data, buffered...)
	s.feed.delivered -= int64(len(data))
	s.feed.returned = append(data, s.feed.returned...)
	s.Reset(&s.feed)
}

// blame turns an error in the middle of a stream into an ErrCorrupt, unless it
// is the input's own.
func (s *source) blame(err error) error {
	if _, corrupt := errors.AsType[flate.CorruptInputError](err); corrupt {
		return bitio.Corruptf(s.offset(), "the Deflate block is not valid")
	}
	if (err == io.EOF || err == io.ErrUnexpectedEOF) && s.feed.err == io.EOF {
		return bitio.Truncated(s.offset())
	}
	return err
}
