package arithmetic

import "strings"

type headerState uint8

const (
	beforeP headerState = iota
	before5
	betweenFields
	inField
	inComment
	notPGM
)

const (
	widthField = iota
	heightField
	maxvalField

	maxField  = 1 << 28
	maxMaxval = 65535
)

// A pgmHeader parses "P5", width, height and maxval, one byte at a time.
type pgmHeader struct {
	state  headerState
	field  int
	fields [3]uint32
}

func (h *pgmHeader) wide() bool { return h.fields[maxvalField] > 255 }

// read takes a byte and reports whether the samples come next.
func (h *pgmHeader) read(b byte) (complete bool) {
	space := strings.IndexByte(" \t\n\v\f\r", b) >= 0
	switch {
	case h.state == beforeP && b == 'P':
		h.state = before5
	case h.state == before5 && b == '5':
		h.state = betweenFields
	case h.state < betweenFields:
		h.state = notPGM
	case h.state == inComment:
		if b == '\n' || b == '\r' {
			h.state = betweenFields
			return h.field == len(h.fields)
		}
	case b >= '0' && b <= '9' && h.fields[h.field] < maxField:
		h.state, h.fields[h.field] = inField, 10*h.fields[h.field]+uint32(b-'0')
	case !space && b != '#', h.state == inField && !h.endField():
		h.state = notPGM
	case b == '#':
		h.state = inComment
	default:
		h.state = betweenFields
		return h.field == len(h.fields)
	}
	return false
}

func (h *pgmHeader) endField() (valid bool) {
	value := h.fields[h.field]
	h.field++
	return value > 0 && h.fields[maxvalField] <= maxMaxval
}
