package deflate

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// RFC 1952, 2.3.
const (
	gzipMagic = "\x1f\x8b"
	// gzipHeader has no name and no time, so equal input gives equal output.
	gzipHeader    = gzipMagic + "\x08\x00\x00\x00\x00\x00\x00\xff"
	methodDeflate = 8

	flagHeaderCRC = 1 << 1
	flagExtra     = 1 << 2
	flagName      = 1 << 3
	flagComment   = 1 << 4
	flagsReserved = 0xE0
)

// A checksum is what a gzip trailer says of the data.
type checksum struct{ crc, size uint32 }

func (c *checksum) add(data []byte) {
	c.crc, c.size = crc32.Update(c.crc, crc32.IEEETable, data), c.size+uint32(len(data))
}

func (c checksum) trailer() []byte {
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, c.crc), c.size)
}

// startMember reads what precedes a Deflate stream. It returns io.EOF if the
// input ends properly instead, which it cannot before the first member.
func (s *source) startMember(format Format, first bool) error {
	if first && format == Raw {
		return nil
	}
	if magic, _ := s.Peek(len(gzipMagic)); format == Gzip && (first || string(magic) == gzipMagic) {
		return s.readHeader()
	}
	// Like gzip, allow the zeros that fill a tape block.
	for end := s.offset(); ; {
		b, err := s.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 || format == Raw {
			return bitio.Corruptf(end, "other data follows the compressed stream")
		}
	}
}

// endMember reads what follows a Deflate stream.
func (s *source) endMember(format Format, sum checksum) error {
	if format == Raw {
		return nil
	}
	var trailer [8]byte
	if _, err := io.ReadFull(s, trailer[:]); err != nil {
		return s.blame(err)
	}
	if string(trailer[:]) != string(sum.trailer()) {
		return bitio.Corruptf(s.offset()-int64(len(trailer)), "the checksum or the length does not match the data")
	}
	return nil
}

func (s *source) readHeader() error {
	start, h := s.offset(), headerReader{src: s.Reader}
	fixed := h.take(len(gzipHeader))
	if h.err != nil {
		return s.blame(h.err)
	}
	flags := fixed[3]
	if string(fixed[:2]) != gzipMagic || fixed[2] != methodDeflate || flags&flagsReserved != 0 {
		return bitio.Corruptf(start, "this is no gzip header")
	}
	if flags&flagExtra != 0 {
		h.take(int(binary.LittleEndian.Uint16(h.take(2))))
	}
	if flags&flagName != 0 {
		h.skipString()
	}
	if flags&flagComment != 0 {
		h.skipString()
	}
	if want := uint16(h.sum.crc); flags&flagHeaderCRC != 0 && binary.LittleEndian.Uint16(h.take(2)) != want && h.err == nil {
		return bitio.Corruptf(start, "the gzip header does not match its checksum")
	}
	return s.blame(h.err)
}

// A headerReader sums what it reads, and keeps its first error.
type headerReader struct {
	src *bufio.Reader
	sum checksum
	err error
}

func (h *headerReader) take(n int) []byte {
	field := make([]byte, n)
	if h.err == nil {
		_, h.err = io.ReadFull(h.src, field)
	}
	h.sum.add(field)
	return field
}

func (h *headerReader) skipString() {
	for more := h.err == nil; more; more = h.err == bufio.ErrBufferFull {
		var part []byte
		part, h.err = h.src.ReadSlice(0)
		h.sum.add(part)
	}
}
