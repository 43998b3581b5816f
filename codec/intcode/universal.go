package intcode

import (
	"math"
	"math/bits"

	"github.com/tilthuff/tilthuff/codec/internal/bitio"
)

// Gamma is the Elias gamma code of 1 to 2³²−1: ⌊log2 value⌋ zeros, then the value.
func Gamma() Code { return universal("Elias gamma", gammaWord, readGamma) }

// Delta is the Elias delta code of 1 to 2³²−1: the value's length in the gamma
// code, then the bits below its leading one.
func Delta() Code { return universal("Elias delta", deltaWord, readDelta) }

// Omega is the Elias omega code of 1 to 2³²−1: groups that each give the length
// of the next, ending with the value and a zero.
func Omega() Code { return universal("Elias omega", omegaWord, readOmega) }

// Fibonacci codes 1 to 2³²−1 as a sum of Fibonacci numbers, smallest first. No
// two are neighbours, so a second one in a row ends the word.
func Fibonacci() Code { return universal("Fibonacci", fibonacciWord, readFibonacci) }

func universal(name string, word func(uint32) Word, read func(*bitio.Reader) uint64) Code {
	return Code{name: name, min: 1, max: math.MaxUint32, word: word, read: read}
}

func log2(value uint32) int { return bits.Len32(value) - 1 }

// readBelowOne reads the bits below a leading one. It returns 0 if the value
// would not fit 32 bits.
func readBelowOne(r *bitio.Reader, width uint64) uint64 {
	if width > 31 {
		return 0
	}
	return 1<<width | uint64(r.Read(int(width)))
}

func gammaWord(value uint32) Word {
	word, width := bitio.GammaWord(value)
	return Word{word, width}
}

func readGamma(r *bitio.Reader) uint64 { return uint64(r.ReadGamma()) }

func deltaWord(value uint32) Word {
	width := log2(value)
	return gammaWord(uint32(width+1)).then(value-1<<width, width)
}

func readDelta(r *bitio.Reader) uint64 {
	length := readGamma(r)
	if length == 0 {
		return 0
	}
	return readBelowOne(r, length-1)
}

func omegaWord(value uint32) Word {
	word := Word{0, 1}
	for ; value > 1; value = uint32(log2(value)) {
		word = Word{uint64(value)<<word.Len | word.Bits, word.Len + bits.Len32(value)}
	}
	return word
}

func readOmega(r *bitio.Reader) uint64 {
	value := uint64(1)
	for value != 0 && r.Read(1) == 1 {
		value = readBelowOne(r, value)
	}
	return value
}

// fibonacci holds 1, 2, 3, 5, … as far as they fit 32 bits.
var fibonacci = func() []uint32 {
	var numbers []uint32
	for a, b := uint64(1), uint64(2); a <= math.MaxUint32; a, b = b, a+b {
		numbers = append(numbers, uint32(a))
	}
	return numbers
}()

func fibonacciWord(value uint32) Word {
	word := Word{1, 1}
	for i := len(fibonacci) - 1; i >= 0; i-- {
		switch {
		case fibonacci[i] <= value:
			value -= fibonacci[i]
			word = Word{1<<word.Len | word.Bits, word.Len + 1}
		case word.Len > 1:
			word.Len++
		}
	}
	return word
}

func readFibonacci(r *bitio.Reader) uint64 {
	var value uint64
	for _, number := range fibonacci {
		if r.Read(1) == 0 {
			continue
		}
		value += uint64(number)
		if r.Peek(1) == 1 {
			r.Skip(1)
			return value
		}
	}
	return 0
}
