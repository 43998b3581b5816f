package lz77

const (
	hashWidth = 15
	// maxCandidates bounds the work for one word, which keeps the search linear.
	maxCandidates = 48
)

// A matcher finds earlier occurrences: of three bytes or more along a hash
// chain, and else the latest of two bytes or of one. Its tables hold indices
// into text, plus one, so that 0 is none.
type matcher struct {
	window  int
	text    []byte // the window, then the current block
	triples [1 << hashWidth]int32
	pairs   [1 << 16]int32
	singles [1 << 8]int32
	older   []int32 // for each position indexed so far, the previous one with the same hash
}

func newMatcher(window int) *matcher { return &matcher{window: window} }

// add slides the window and returns where block starts in text.
func (m *matcher) add(block []byte) (start int) {
	if dropped := len(m.text) - m.window; dropped > 0 {
		m.text = keepLast(m.text, m.window)
		m.older = append(m.older[:0], m.older[min(dropped, len(m.older)):]...)
		for _, table := range [][]int32{m.triples[:], m.pairs[:], m.singles[:], m.older} {
			for i, position := range table {
				table[i] = max(0, position-int32(dropped))
			}
		}
	}
	start = len(m.text)
	m.text = append(m.text, block...)
	return start
}

func pair(text []byte) uint16 { return uint16(text[0])<<8 | uint16(text[1]) }

func hash(text []byte) uint32 {
	return (uint32(pair(text))<<8 | uint32(text[2])) * 0x9E3779B1 >> (32 - hashWidth)
}

// longest returns the longest copy that it finds for text[at:at+limit], and
// the nearest of equals. At least one byte must follow that text.
func (m *matcher) longest(at, limit int) (distance, length int) {
	if limit == 0 {
		return 0, 0
	}
	m.indexUpTo(at)
	want, oldest := m.text[at:at+limit], int32(max(0, at-m.window))
	try := func(candidate int32) {
		if candidate > oldest && length < limit && m.text[int(candidate)-1+length] == want[length] {
			if n := commonPrefix(m.text[candidate-1:], want); n > length {
				distance, length = at-int(candidate)+1, n
			}
		}
	}
	try(m.singles[want[0]])
	if limit >= 2 {
		try(m.pairs[pair(want)])
	}
	if limit >= 3 {
		candidate := m.triples[hash(want)]
		for tries := 0; tries < maxCandidates && candidate > oldest && length < limit; tries++ {
			try(candidate)
			candidate = m.older[candidate-1]
		}
	}
	return distance, length
}

func (m *matcher) indexUpTo(end int) {
	for len(m.older) < end {
		text, position := m.text[len(m.older):], int32(len(m.older)+1)
		head := &m.triples[hash(text)]
		m.older = append(m.older, *head)
		*head, m.pairs[pair(text)], m.singles[text[0]] = position, position, position
	}
}

// commonPrefix needs text to be at least as long as want.
func commonPrefix(text, want []byte) int {
	for i, b := range want {
		if text[i] != b {
			return i
		}
	}
	return len(want)
}
