package jpeg

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
)

// parser interprets the segments of one frame.
type parser struct {
	raw      *rawFrame
	frame    *Frame
	interval int
	lines    int // from DNL

	// The frame's own tables come first. It borrows the others from those given.
	own, given   tableSet
	borrowed     []slot
	borrowsQuant bool
	misfit       bool // the borrowed tables are not known to be right

	// coded holds, for each component and zig-zag index, 1 + the lowest bit
	// coded so far, or 0 before its first scan.
	coded [][64]int

	exif, multiPicture bool
}

// parse fills in as much of the frame as it can, even when it fails.
func parse(raw *rawFrame, given tableSet) (*parser, *Error) {
	p := &parser{raw: raw, frame: &Frame{Offset: raw.offset, Data: raw.data}, given: given}
	if raw.ending == tooLarge {
		return p, newError(Unsupported, raw.offset, "the frame at byte %d has more than %d bytes or %d segments; split the picture or strip its metadata",
			raw.offset, maxFrameBytes, maxSegments)
	}
	for _, s := range raw.segments {
		if err := p.segment(s); err != nil {
			return p, err
		}
	}
	if p.tablesOnly() {
		return p, nil
	}
	return p, p.finish()
}

// tablesOnly reports whether this is an abbreviated stream of tables (B.5).
func (p *parser) tablesOnly() bool {
	return p.frame.Components == nil && p.raw.ending == atEOI &&
		slices.ContainsFunc(p.raw.segments, func(s segment) bool { return s.marker == dht || s.marker == dqt })
}

func (p *parser) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(p.frame.Warnings, warning) {
		p.frame.Warnings = append(p.frame.Warnings, warning)
	}
}

func (p *parser) segment(s segment) *Error {
	if reason := refusal(s.marker); reason != "" {
		return newError(Unsupported, p.raw.offset, "%s", reason)
	}
	payload := p.raw.payload(s)
	switch s.marker {
	case sof0, sof1, sof2:
		return p.frameHeader(s)
	case sos:
		return p.scanHeader(s)
	case dqt:
		return p.raw.quantTables(s, &p.own)
	case dht:
		tables, err := p.raw.huffmanTables(s)
		p.own.huffman.define(tables)
		p.frame.Tables = append(p.frame.Tables, tables...)
		return err
	case dri:
		if len(payload) != 2 {
			return p.raw.malformed(s, "a DRI segment holds %d bytes, not 2", len(payload))
		}
		p.interval = bigEndian(payload)
	case dnl:
		if len(payload) != 2 || len(p.frame.Scans) == 0 {
			p.warn("a misplaced or malformed DNL segment is ignored")
		} else if p.lines == 0 {
			p.lines = bigEndian(payload)
		}
	default:
		p.metadata(s.marker, payload)
	}
	return nil
}

func (p *parser) metadata(marker byte, payload []byte) {
	is := func(m byte, tag string) bool { return marker == m && bytes.HasPrefix(payload, []byte(tag)) }
	switch {
	case is(app1, "Exif\x00"):
		orientation, malformed := exifOrientation(payload)
		p.exif, p.frame.Orientation, p.frame.MalformedExif = true, cmp.Or(p.frame.Orientation, orientation), p.frame.MalformedExif || malformed
	case is(com, "CS=ITU601"):
		p.frame.LimitedRange = true
	case is(app2, "MPF\x00"):
		p.multiPicture = true
	case len(p.frame.Scans) != 0: // as in libjpeg, the colour space is settled at the first scan
	case is(app0, "JFIF\x00") && len(payload) >= 14, is(app14, "Adobe") && len(payload) >= 12:
		p.frame.colorSegments = append(p.frame.colorSegments, jpegenc.Segment{Marker: marker, Payload: payload})
	}
}

// frameHeader reads SOF (B.2.2).
func (p *parser) frameHeader(s segment) *Error {
	f, b := p.frame, p.raw.payload(s)
	if f.Components != nil {
		return p.raw.malformed(s, "there is a second frame header")
	}
	if len(b) < 9 || len(b) != 6+3*int(b[5]) {
		return p.raw.malformed(s, "the length of the frame header does not fit its component count")
	}
	f.Process, f.Precision = Process(s.marker-sof0), int(b[0])
	f.Height, f.Width = bigEndian(b[1:3]), bigEndian(b[3:5])
	if f.Precision != 8 && f.Precision != 12 {
		return p.raw.malformed(s, "the precision is %d bits, not 8 or 12", f.Precision)
	}
	if f.Width == 0 {
		return p.raw.malformed(s, "the width is 0")
	}
	for b := range slices.Chunk(b[6:], 3) {
		c := Component{ID: int(b[0]), H: int(b[1] >> 4), V: int(b[1] & 15), quantID: int(b[2])}
		if min(c.H, c.V) < 1 || max(c.H, c.V) > 4 {
			return p.raw.malformed(s, "component %d has sampling factors %dx%d, outside 1 to 4", c.ID, c.H, c.V)
		}
		if c.quantID > 3 {
			return p.raw.malformed(s, "component %d names quantisation table %d, but the limit is 3", c.ID, c.quantID)
		}
		if slices.ContainsFunc(f.Components, func(other Component) bool { return other.ID == c.ID }) {
			p.warn("several components have id %d; they are taken in order", c.ID)
		}
		f.Components = append(f.Components, c)
	}
	p.coded = make([][64]int, len(f.Components))
	return nil
}

// colorSpace follows the JFIF and Adobe conventions.
func (f *Frame) colorSpace() ColorSpace {
	jfif, transform := false, -1
	for _, s := range f.colorSegments {
		if s.Marker == app0 {
			jfif = true
		} else {
			transform = int(s.Payload[11])
		}
	}
	switch c := f.Components; len(c) {
	case 1:
		return Gray
	case 3:
		named := c[0].ID == 'R' && c[1].ID == 'G' && c[2].ID == 'B'
		if !jfif && (transform == 0 || transform < 0 && named) {
			return RGB
		}
		return YCbCr
	case 4:
		if transform > 0 {
			return YCCK
		}
		return CMYK
	}
	return UnknownColor
}
