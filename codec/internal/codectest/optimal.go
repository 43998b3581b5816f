package codectest

import "slices"

// HuffmanBits is the least that a prefix code spends on data: the sum of all
// weights that Huffman's algorithm merges.
func HuffmanBits(data []byte) (bits int) {
	weights := make([]int, 256)
	for _, b := range data {
		weights[b]++
	}
	weights = slices.DeleteFunc(weights, func(weight int) bool { return weight == 0 })
	for ; len(weights) > 1; weights = weights[1:] {
		slices.Sort(weights)
		weights[1] += weights[0]
		bits += weights[1]
	}
	return bits
}
