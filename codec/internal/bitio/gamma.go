package bitio

import "math/bits"

// GammaWord is the Elias gamma code of a positive value.
func GammaWord(value uint32) (word uint64, width int) {
	return uint64(value), 2*Width(value) - 1
}

// ReadGamma takes an Elias gamma word. It returns 0 if the value would not fit
// 32 bits.
func (r *Reader) ReadGamma() uint32 {
	zeros := bits.LeadingZeros32(r.Peek(32))
	r.Skip(zeros)
	if zeros == 32 {
		return 0
	}
	return r.Read(zeros + 1)
}
