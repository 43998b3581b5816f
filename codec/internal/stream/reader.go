package stream

import "io"

// ChunkSize is about how much a Decoder should make in one call.
const ChunkSize = 32 << 10

// A Decoder makes a stream's data piece by piece.
type Decoder interface {
	// Decode returns the next bytes, and io.EOF with or after the last. It may
	// append them to scratch, which is its previous result made empty.
	Decode(scratch []byte) ([]byte, error)
}

type reader struct {
	decoder       Decoder
	chunk, unread []byte
	err           error
}

// NewReader returns the data of a decoder, which is not called again after an
// error. The reader is an io.WriterTo too.
func NewReader(decoder Decoder) io.Reader { return &reader{decoder: decoder} }

func (r *reader) fill() bool {
	for len(r.unread) == 0 && r.err == nil {
		r.chunk, r.err = r.decoder.Decode(r.chunk[:0])
		r.unread = r.chunk
	}
	return len(r.unread) > 0
}

func (r *reader) Read(buffer []byte) (int, error) {
	if !r.fill() {
		return 0, r.err
	}
	n := copy(buffer, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *reader) WriteTo(w io.Writer) (total int64, err error) {
	for r.fill() {
		n, err := w.Write(r.unread)
		r.unread, total = r.unread[n:], total+int64(n)
		if err != nil {
			return total, err
		}
	}
	if r.err == io.EOF {
		return total, nil
	}
	return total, r.err
}
