package elzw

import "iter"

const (
	hashWidth = 16
	// maxCandidates is how many earlier entries are tried for one new entry.
	maxCandidates = 256
	// creditPerUnit is how many comparisons each unit of input pays for. A long
	// entry that almost matches costs much and gains nothing, so without this
	// limit the search would not be linear.
	creditPerUnit = 512
)

// A parser cuts text into entries. The entries lie end to end in the text, so a
// repeat is a match that starts and ends between two of them.
type parser struct {
	text   []uint16
	starts []int32 // of each entry, and of the one being made
	credit int

	// These chain the entries that start with the same two units. They hold an
	// entry's number plus one, so that 0 is none.
	newest [1 << hashWidth]uint16
	older  [maxEntries]uint16
}

// entries yields the entries of a block, each with its number among the new ones.
func (p *parser) entries(text []uint16) iter.Seq2[int, entry] {
	return func(yield func(int, entry) bool) {
		p.text, p.credit = text, 0
		for at, number := 0, 0; at < len(text); number = (number + 1) % maxEntries {
			if number == 0 {
				p.starts = p.starts[:0]
				clear(p.newest[:])
			}
			p.starts = append(p.starts, int32(at))
			e, length := p.next(at, number)
			if !yield(number, e) {
				return
			}
			at += length
			p.credit += length * creditPerUnit
		}
	}
}

// next returns the longest repeat that it finds at a position, or else the unit there.
func (p *parser) next(at, number int) (best entry, length int) {
	rest := p.text[at:]
	best, length = entry{unit: rest[0]}, 1
	if len(rest) < minCount {
		return best, length
	}
	head := &p.newest[(uint32(rest[0])<<16|uint32(rest[1]))*0x9E3779B1>>(32-hashWidth)]
	link := *head
	p.older[number], *head = link, uint16(number+1)

	for tries := 0; link != 0 && tries < maxCandidates && p.credit > 0 && length < len(rest); tries++ {
		first := int(link) - 1
		link = p.older[first]
		if p.text[int(p.starts[first])+length] != rest[length] {
			continue
		}
		count := p.repeated(first, min(maxCount, number-first), rest)
		if n := int(p.starts[first+count] - p.starts[first]); count >= minCount && n > length {
			best, length = entry{first: first, count: count}, n
		}
	}
	return best, length
}

// repeated counts the whole entries from first, up to limit, with which rest starts.
func (p *parser) repeated(first, limit int, rest []uint16) (count int) {
	starts := p.starts[first : first+limit+1]
	source := p.text[starts[0]:starts[limit]]
	same := 0
	for same < min(len(source), len(rest)) && source[same] == rest[same] {
		same++
	}
	p.credit -= same
	for count < limit && int(starts[count+1]-starts[0]) <= same {
		count++
	}
	return count
}
