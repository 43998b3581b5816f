package deflate

import (
	"io"
	"slices"

	"github.com/klauspost/compress/flate"
)

// maxListed bounds Report.Hidden.
const maxListed = 4096

// A Report describes a stream that has been decompressed without error.
type Report struct {
	Members         int // 1 for raw Deflate
	Blocks          int64
	StoredBlocks    int64
	CompressedBytes int64
	OriginalBytes   int64
	Indexes         []Index
	// HiddenCount is the number of paddings that are not zero and belong to no
	// valid index. Hidden lists the first 4,096 of them.
	HiddenCount int64
	Hidden      []Padding
}

// An Index is a run of empty stored blocks that has the form of an index.
type Index struct {
	Offset int64 // of its first byte in the input
	Sizes  []int // of the compressed segments
	// Valid says that a block ends where each segment does.
	Valid bool
}

// A Padding is bits that inflaters skip: those after a stored block's header,
// or after the final block, up to the next byte boundary.
type Padding struct {
	Offset int64 // of the byte whose high bits they are
	Width  int
	Value  byte
}

// Inspect decompresses r, and reports its indexes and any other data in its
// padding bits.
func Inspect(r io.Reader, format Format) (*Report, error) {
	in := &inspector{src: newSource(r)}
	for {
		err := in.src.startMember(format, in.report.Members == 0)
		if err == io.EOF {
			in.report.CompressedBytes = in.src.offset()
			return &in.report, nil
		}
		if err == nil {
			err = in.member(format)
		}
		if err != nil {
			return nil, err
		}
	}
}

// An inspector sits on both sides of an inflater, and is told where blocks end.
type inspector struct {
	src    *source
	report Report
	start  int64  // of the member's Deflate stream
	recent uint32 // the last bytes that the inflater took singly; it reads up to two ahead
	sum    checksum

	// These describe the index that is being checked.
	indexEnd     int64
	segmentEnds  []int64   // still to come
	suspects     []Padding // its own bits, which are hidden data if it is false
	suspected    int64
	listedBefore int // the length of Report.Hidden when it began
}

func (in *inspector) Read(buffer []byte) (int, error) { return in.src.Read(buffer) }

func (in *inspector) ReadByte() (byte, error) {
	b, err := in.src.ReadByte()
	if err == nil {
		in.recent = in.recent<<8 | uint32(b)
	}
	return b, err
}

// byteAt returns a byte near the inflater's position, or 0 beyond the end.
func (in *inspector) byteAt(offset int64) byte {
	ahead := int(offset - in.src.offset())
	if ahead < 0 {
		return byte(in.recent >> (8 * (-ahead - 1)))
	}
	if next, err := in.src.Peek(ahead + 1); err == nil {
		return next[ahead]
	}
	return 0
}

func (in *inspector) Write(data []byte) (int, error) {
	in.sum.add(data)
	in.report.OriginalBytes += int64(len(data))
	return len(data), nil
}

func (in *inspector) member(format Format) error {
	in.report.Members++
	in.start, in.sum = in.src.offset(), checksum{}
	in.lookForIndex()
	in.blockStarts(in.start, 0)
	if _, err := io.Copy(in, flate.NewReaderOpts(in, flate.WithEobCallback(in.blockEnds))); err != nil {
		return in.src.blame(err)
	}
	return in.src.endMember(format, in.sum)
}

func (in *inspector) blockEnds(end flate.InflateCheckpoint) {
	in.report.Blocks++
	offset, bit := in.start+end.CompressedOffset, int(end.BitOffset)
	if !end.Final {
		in.checkIndex(offset, bit, false)
		in.blockStarts(offset, bit)
		return
	}
	in.checkIndex(in.src.offset(), 0, true)
	if bit > 0 {
		in.found(Padding{offset, 8 - bit, in.byteAt(offset) >> bit})
	}
}

// blockStarts looks at the header of the block that starts at a bit of a byte.
func (in *inspector) blockStarts(offset int64, bit int) {
	bits := uint16(in.byteAt(offset+1))<<8 | uint16(in.byteAt(offset))
	if blockType := bits >> (bit + 1) & 3; blockType != 0 {
		return
	}
	in.report.StoredBlocks++
	first := bit + headerWidth
	width := -first & 7
	in.found(Padding{offset + int64(first/8), width, byte(bits >> first & (1<<width - 1))})
}

func (in *inspector) found(p Padding) {
	switch {
	case p.Value == 0:
	case p.Offset < in.indexEnd:
		in.suspected++
		in.suspects = appendListed(in.suspects, p)
	default:
		in.report.HiddenCount++
		in.report.Hidden = appendListed(in.report.Hidden, p)
	}
}

func appendListed(list []Padding, p Padding) []Padding {
	if len(list) == maxListed {
		return list
	}
	return append(list, p)
}

func (in *inspector) lookForIndex() {
	sizes, offset := in.src.peekIndex(), in.src.offset()
	if sizes == nil {
		return
	}
	in.report.Indexes = append(in.report.Indexes, Index{Offset: offset, Sizes: sizes})
	in.indexEnd = offset + int64(indexBytes(len(sizes)))
	in.suspects, in.suspected, in.listedBefore = in.suspects[:0], 0, len(in.report.Hidden)
	end := in.indexEnd
	for _, size := range sizes {
		end += int64(size)
		in.segmentEnds = append(in.segmentEnds, end)
	}
}

// checkIndex compares the end of a block with that of the next segment.
func (in *inspector) checkIndex(offset int64, bit int, final bool) {
	if len(in.segmentEnds) == 0 || offset < in.segmentEnds[0] && !final {
		return
	}
	if offset != in.segmentEnds[0] || bit != 0 || final && len(in.segmentEnds) > 1 {
		hidden := slices.Insert(in.report.Hidden, in.listedBefore, in.suspects...)
		in.report.Hidden = hidden[:min(len(hidden), maxListed)]
		in.report.HiddenCount += in.suspected
		in.segmentEnds = nil
		return
	}
	if in.segmentEnds = in.segmentEnds[1:]; len(in.segmentEnds) == 0 {
		in.report.Indexes[len(in.report.Indexes)-1].Valid = true
		if !final && offset == in.src.offset() {
			in.lookForIndex()
		}
	}
}
