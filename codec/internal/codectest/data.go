package codectest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"

	"golang.org/x/text/encoding/korean"
)

// Noise is n bytes that do not compress.
func Noise(seed uint64, n int) []byte {
	random, data := rand.NewPCG(seed, 1), make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint64())
	}
	return data
}

// Text is n bytes of English and Korean words in UTF-8, the last perhaps cut.
// One syllable, 똠, is not in KS X 1001.
func Text(seed uint64, n int) []byte {
	words := strings.Fields("the a code table of tree and lookup decoder bit 한글 압축 사전 부호 가 힝 똠 é 1024 .")
	random := rand.NewPCG(seed, 2)
	var data []byte
	for len(data) < n {
		data = append(append(data, words[random.Uint64()%uint64(len(words))]...), " \n "[random.Uint64()%3])
	}
	return data[:n]
}

// EUCKR converts what Text makes.
func EUCKR(text []byte) []byte {
	converted, _ := korean.EUCKR.NewEncoder().Bytes(bytes.ToValidUTF8(bytes.ReplaceAll(text, []byte("é"), nil), nil))
	return converted
}

// PGM is a binary grey image of a slope with a little noise.
func PGM(seed uint64, width, height, maxval int) []byte {
	data := fmt.Appendf(nil, "P5\n# slope\n%d %d\n%d\n", width, height, maxval)
	for i, noise := range Noise(seed, width*height) {
		sample := (i%width + 2*(i/width) + int(noise&1)) % (maxval + 1)
		if maxval > 255 {
			data = append(data, byte(sample>>8))
		}
		data = append(data, byte(sample))
	}
	return data
}

// Bits packs zeros and ones, ignoring spaces, and fills the last byte with zeros.
func Bits(text string) []byte {
	text = strings.ReplaceAll(text, " ", "")
	data := make([]byte, (len(text)+7)/8)
	for i := range len(text) {
		data[i/8] |= text[i] & 1 << (7 - i%8)
	}
	return data
}

// Mixture is up to about n bytes of pieces of every kind.
func Mixture(seed uint64, n int) (data []byte) {
	random := rand.New(rand.NewPCG(seed, 3))
	for n = random.IntN(n) >> random.IntN(8); len(data) < n; {
		seed, size := random.Uint64(), 1+random.IntN(n)>>random.IntN(6)
		switch random.IntN(7) {
		case 0:
			data = append(data, Noise(seed, size)...)
		case 1:
			data = append(data, Text(seed, size)...)
		case 2:
			data = append(data, EUCKR(Text(seed, size))...)
		case 3:
			data = append(data, PGM(seed, 1+size%50, 1+size/50, 1+random.IntN(600))...)
		case 4:
			data = append(data, bytes.Repeat(Noise(seed, 1+size%3), size)...)
		case 5:
			for _, b := range Noise(seed, size) {
				data = append(data, b&1)
			}
		default:
			data = append(data, data[random.IntN(len(data)+1):]...)
		}
	}
	return data
}
