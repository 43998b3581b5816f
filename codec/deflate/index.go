package deflate

import "bufio"

// An index is empty stored blocks (RFC 1951, 3.2.4) that start at a byte
// boundary. The first byte of each has three zeros, for "not final" and
// "stored", below five bits that inflaters skip. Those hold the number of
// segments and then the compressed size of each, most significant group first.
const (
	blockBytes  = 5
	blockTail   = "\x00\x00\xff\xff" // LEN and NLEN
	headerWidth = 3
	groupWidth  = 5

	countBlocks = 3
	sizeBlocks  = 5

	maxSegments   = 1<<(countBlocks*groupWidth) - 1
	maxIndexBytes = (countBlocks + maxSegments*sizeBlocks) * blockBytes
)

func indexBytes(segments int) int { return (countBlocks + segments*sizeBlocks) * blockBytes }

func appendIndex(data []byte, sizes []int) []byte {
	data = appendNumber(data, len(sizes), countBlocks)
	for _, size := range sizes {
		data = appendNumber(data, size, sizeBlocks)
	}
	return data
}

func appendNumber(data []byte, number, blocks int) []byte {
	for i := blocks - 1; i >= 0; i-- {
		data = append(data, byte(number>>(i*groupWidth))<<headerWidth)
		data = append(data, blockTail...)
	}
	return data
}

// peekIndex returns the sizes of the index that comes next, or nil if there is
// none. It takes nothing from the source.
func (s *source) peekIndex() (sizes []int) {
	count := s.peekNumber(0, countBlocks)
	if indexBytes(count) > s.Size() {
		s.takeBack(nil)
		s.Reader = bufio.NewReaderSize(&s.feed, maxIndexBytes)
	}
	for len(sizes) < count {
		size := s.peekNumber(indexBytes(len(sizes)), sizeBlocks)
		if size == 0 {
			return nil
		}
		sizes = append(sizes, size)
	}
	return sizes
}

// peekNumber returns 0, which is no count or size, if other data comes first.
func (s *source) peekNumber(offset, blocks int) (number int) {
	for range blocks {
		ahead, err := s.Peek(offset + blockBytes)
		if err != nil || ahead[offset]&(1<<headerWidth-1) != 0 || string(ahead[offset+1:]) != blockTail {
			return 0
		}
		number = number<<groupWidth | int(ahead[offset]>>headerWidth)
		offset += blockBytes
	}
	return number
}
