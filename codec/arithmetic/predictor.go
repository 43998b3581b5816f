package arithmetic

// A context is a kind of byte with statistics of its own.
type context uint8

const (
	plainByte     context = iota
	firstByte             // of a sample; the only one if it has 8 bits
	lowByteOfNear         // of a 16-bit sample whose high byte was as predicted
	lowByteOfFar
	contexts
)

// A predictor is the difference model. It follows the bytes of a stream, and
// within the samples of a PGM image expects each to equal the one to its left,
// or the one above at the start of a row. Encoder and decoder see the same
// bytes, so the stream needs no flag. Images may follow one another.
type predictor struct {
	context  context
	expected byte

	header         pgmHeader
	column, row    uint32
	left, rowStart [2]byte // the previous sample, and the latest first one of a row
}

// symbol numbers the differences 0, −1, 1, −2, …, modulo 256.
func (p *predictor) symbol(b byte) byte {
	if p.context == plainByte {
		return b
	}
	difference := int8(b - p.expected)
	return byte(difference<<1 ^ difference>>7)
}

// restore is the inverse of symbol.
func (p *predictor) restore(symbol byte) byte {
	if p.context == plainByte {
		return symbol
	}
	return p.expected + (symbol>>1 ^ -(symbol & 1))
}

func (p *predictor) observe(b byte) {
	switch p.context {
	case plainByte:
		if p.header.state != notPGM && p.header.read(b) {
			p.context = firstByte
		}
	case firstByte:
		p.left[0] = b
		if !p.header.wide() {
			p.nextSample()
			return
		}
		if p.context = lowByteOfFar; b == p.expected {
			p.context = lowByteOfNear
		}
		p.expected = p.left[1]
	default:
		p.left[1] = b
		p.nextSample()
	}
}

func (p *predictor) nextSample() {
	if p.column == 0 {
		p.rowStart = p.left
	}
	if p.column++; p.column == p.header.fields[widthField] {
		p.column, p.row, p.left = 0, p.row+1, p.rowStart
	}
	p.context, p.expected = firstByte, p.left[0]
	if p.row == p.header.fields[heightField] {
		*p = predictor{}
	}
}
