package arithmetic

import "github.com/tilthuff/tilthuff/codec/internal/bitio"

// An intervalEncoder narrows an interval, and writes its lower end C in full.
// Its width A starts as all ones and is shifted to keep `precision` bits.
type intervalEncoder struct {
	bits      *bitio.Writer
	precision int
	width     uint32
	low       uint64 // precision+shifted bits of C, and a carry above them
	shifted   int

	// A carry may still reach the last byte and the FF bytes after it.
	held    uint64
	holding bool
	ones    int64
}

func newIntervalEncoder(bits *bitio.Writer, precision int) *intervalEncoder {
	return &intervalEncoder{bits: bits, precision: precision, width: 1<<precision - 1}
}

// narrow keeps the part of the interval that starts at offset.
func (e *intervalEncoder) narrow(offset, width uint32) {
	shift := e.precision - bitio.Width(width)
	e.low, e.width = (e.low+uint64(offset))<<uint(shift), width<<uint(shift)
	if e.shifted += shift; e.shifted >= 8 {
		e.emitBytes()
	}
}

// decide codes a decision whose less likely outcome has probability 2^−skew.
// That outcome takes the top of the interval.
func (e *intervalEncoder) decide(unlikely bool, skew uint8) {
	part := e.width >> skew
	if unlikely {
		e.narrow(e.width-part, part)
	} else {
		e.narrow(0, e.width-part)
	}
}

func (e *intervalEncoder) emitBytes() {
	for e.shifted >= 8 {
		e.shifted -= 8
		kept := uint(e.precision + e.shifted)
		top := e.low >> kept
		e.low &= 1<<kept - 1
		if top == 0xFF {
			e.ones++
			continue
		}
		e.release(top >> 8)
		e.held, e.holding = top&0xFF, true
	}
}

func (e *intervalEncoder) release(carry uint64) {
	if e.holding {
		e.bits.Write(e.held+carry, 8)
	}
	for ; e.ones > 0; e.ones-- {
		e.bits.Write((0xFF+carry)&0xFF, 8)
	}
}

func (e *intervalEncoder) finish() {
	left := e.precision + e.shifted
	e.release(e.low >> left)
	e.bits.Write(e.low&(1<<left-1), left)
}

// An intervalDecoder mirrors the encoder, and reads exactly the bits it wrote.
type intervalDecoder struct {
	bits      *bitio.Reader
	precision int
	width     uint32
	value     uint32 // the stream less C; below width
}

func newIntervalDecoder(bits *bitio.Reader, precision int) *intervalDecoder {
	d := &intervalDecoder{bits: bits, precision: precision, width: 1<<precision - 1, value: bits.Read(precision)}
	if d.value >= d.width {
		d.outside()
	}
	return d
}

// outside fails on a value that no encoder writes.
func (d *intervalDecoder) outside() {
	d.bits.Failf("the value lies outside the interval")
	d.value = 0
}

func (d *intervalDecoder) narrow(offset, width uint32) {
	d.value, d.width = d.value-offset, width
	if shift := d.precision - bitio.Width(width); shift > 0 {
		d.value, d.width = d.value<<uint(shift)|d.bits.Read(shift), width<<uint(shift)
	}
}

func (d *intervalDecoder) decide(skew uint8) (unlikely bool) {
	part := d.width >> skew
	likely := d.width - part
	if d.value >= likely {
		d.narrow(likely, part)
		return true
	}
	d.narrow(0, likely)
	return false
}

func (d *intervalDecoder) finish() error {
	if d.value != 0 {
		return d.bits.Failf("the value is not the lower end of the last interval")
	}
	return d.bits.Finish()
}
