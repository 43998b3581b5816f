package jpeg

import (
	"cmp"
	"slices"
	"strings"
)

const (
	maxMCUBlocks = 10
	// A progressive scan can cover a frame in a few bytes, so only a limit on
	// their number bounds the work.
	maxScans = 1000
)

var wholeBlock = band{last: 63}

// scanHeader reads SOS (B.2.3).
func (p *parser) scanHeader(s segment) *Error {
	f, b := p.frame, p.raw.payload(s)
	switch {
	case f.Components == nil:
		return p.raw.malformed(s, "a scan comes before any frame header")
	case len(b) < 6 || b[0] > 4 || len(b) != 4+2*int(b[0]):
		return p.raw.malformed(s, "a scan header does not list 1 to 4 components")
	case len(f.Scans) == maxScans:
		return newError(Unsupported, f.Offset, "the frame has more than %d scans"+fixConvert, maxScans)
	}
	list, tail := b[1:len(b)-3], b[len(b)-3:]
	scan := Scan{
		RestartInterval: p.interval,
		Data:            p.raw.data[s.end:s.dataEnd:s.dataEnd],
		Offset:          f.Offset + int64(s.end),
		band:            band{int(tail[0]), int(tail[1]), int(tail[2] >> 4), int(tail[2] & 15)},
	}
	if f.Process == Progressive {
		if !scan.band.valid(int(b[0])) {
			return p.raw.malformed(s, "a progressive scan has the impossible parameters Ss=%d Se=%d Ah=%d Al=%d",
				scan.band.first, scan.band.last, scan.band.high, scan.band.low)
		}
	} else if scan.band != wholeBlock {
		p.warn("a sequential scan has progressive parameters; they are ignored")
		scan.band = wholeBlock
	}
	for entry := range slices.Chunk(list, 2) {
		c, err := p.scanComponent(s, &scan, entry)
		if err != nil {
			return err
		}
		if len(list) == 2 {
			c.Blocks = 1
		}
		scan.Components = append(scan.Components, c)
	}
	if blocks := scan.BlocksPerMCU(); blocks > maxMCUBlocks {
		return p.raw.malformed(s, "an MCU has %d blocks, but the standard allows %d", blocks, maxMCUBlocks)
	}
	f.Scans = append(f.Scans, scan)
	return nil
}

// valid applies G.1.1.1.
func (b band) valid(components int) bool {
	if b.low > 13 || b.high != 0 && b.high != b.low+1 {
		return false
	}
	if b.first == 0 {
		return b.last == 0
	}
	return b.first <= b.last && b.last <= 63 && components == 1
}

func (p *parser) scanComponent(s segment, scan *Scan, entry []byte) (c ScanComponent, err *Error) {
	if c.Index = p.findComponent(scan, int(entry[0])); c.Index < 0 {
		return c, p.raw.malformed(s, "a scan names component %d, which the frame lacks or has coded already", entry[0])
	}
	component := &p.frame.Components[c.Index]
	c.Blocks = component.H * component.V
	if component.Quant == nil {
		own, given := p.own.quant[component.quantID], p.given.quant[component.quantID]
		component.Quant = cmp.Or(own, given)
		p.borrowsQuant = p.borrowsQuant || own == nil && given != nil
	}
	for k := scan.band.first; k <= scan.band.last; k++ {
		if !p.follows(scan.band, c.Index, k) {
			p.warn("the progressive scans are out of order")
		}
		p.coded[c.Index][k] = 1 + scan.band.low
	}
	if scan.band.first == 0 && scan.band.high == 0 {
		if c.DC, err = p.huffmanTable(s, DC, int(entry[1]>>4)); err != nil {
			return c, err
		}
	}
	if scan.band.last > 0 {
		c.AC, err = p.huffmanTable(s, AC, int(entry[1]&15))
	}
	return c, err
}

// follows reports whether a band is the next step for coefficient k of a component.
func (p *parser) follows(b band, component, k int) bool {
	coded := p.coded[component][k]
	return b.high == 0 && coded == 0 || b.high > 0 && coded == 1+b.high
}

// findComponent returns the component that an id in a scan header means, or -1.
// Among several with one id, it is the first that this scan can carry forward.
func (p *parser) findComponent(scan *Scan, id int) int {
	found := -1
	for i, c := range p.frame.Components {
		if c.ID != id || slices.ContainsFunc(scan.Components, func(taken ScanComponent) bool { return taken.Index == i }) {
			continue
		}
		if p.follows(scan.band, i, scan.band.first) {
			return i
		}
		if found < 0 && p.frame.Process == Progressive {
			found = i
		}
	}
	return found
}

func (p *parser) huffmanTable(s segment, class Class, id int) (*Table, *Error) {
	label := strings.ToUpper(class.String())
	if id > 3 {
		return nil, p.raw.malformed(s, "a scan uses %s table %d, but the limit is 3", label, id)
	}
	table := p.own.huffman[class][id]
	if table == nil {
		at := slot{class, id}
		if !slices.Contains(p.borrowed, at) {
			p.borrowed = append(p.borrowed, at)
		}
		if p.frame.Process == Progressive && p.given.huffman[class][id] == nil { // only MJPEG leaves them out by custom
			p.warn("%s table %d is not defined, and the standard one is used; the picture may be wrong, so name a file with the right one in --tables", label, id)
		}
		table = p.given.huffman.orStandard(at)
		p.given.huffman[class][id] = table // components that share a table get one pointer
	}
	if table == nil {
		return nil, newError(Malformed, p.raw.offset+int64(s.start-4),
			"a scan uses %s table %d, which is not defined; if another file holds the tables, name it with --tables", label, id)
	}
	if fault := table.fault(); fault != "" {
		return nil, p.raw.malformed(s, "%s table %d %s", label, id, fault)
	}
	return table, nil
}
