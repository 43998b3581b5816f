package picture

// A basis is an inverse DCT from eight frequencies to some samples, by sample and frequency.
type basis struct {
	extraBits int // its values are times 8192 √8, and times two for each of these
	rows      [][8]int
}

// bases has libjpeg-turbo's transforms, by their samples.
var bases = [...]basis{
	8: {0, [][8]int{
		{8192, 11363, 10703, 9633, 8192, 6437, 4433, 2260},
		{8192, 9633, 4433, -2259, -8192, -11362, -10704, -6436},
		{8192, 6437, -4433, -11362, -8192, 2261, 10704, 9633},
		{8192, 2260, -10703, -6436, 8192, 9633, -4433, -11363},
		{8192, -2260, -10703, 6436, 8192, -9633, -4433, 11363},
		{8192, -6437, -4433, 11362, -8192, -2261, 10704, -9633},
		{8192, -9633, 4433, 2259, -8192, 11362, -10704, 6436},
		{8192, -11363, 10703, -9633, 8192, -6437, 4433, -2260},
	}},
	4: {1, [][8]int{
		{16384, 20995, 15137, 7373, 0, -4926, -6270, -4176},
		{16384, 8697, -15137, -17799, 0, 11893, 6270, -1730},
		{16384, -8697, -15137, 17799, 0, -11893, 6270, 1730},
		{16384, -20995, 15137, -7373, 0, 4926, -6270, 4176},
	}},
	2: {2, [][8]int{
		{32768, 29692, 0, -10426, 0, 6967, 0, -5906},
		{32768, -29692, 0, 10426, 0, -6967, 0, 5906},
	}},
	1: {0, [][8]int{{8192}}},
}

// The hardware saturates at these magnitudes. Only a block with a sample beyond
// ±512 reaches them, and there libjpeg-turbo's own variants disagree.
const (
	largestCoefficient = 4095
	largestMiddle      = 16383
)

// Transform turns a block of quantised coefficients into samples, both in natural order.
func Transform(block *[64]int16, steps *[64]uint16) [64]uint8 { return TransformTo(8, block, steps) }

// TransformTo gives a square of 8, 4, 2 or 1 samples a side, in the top left corner of a block.
func TransformTo(side int, block *[64]int16, steps *[64]uint16) (samples [64]uint8) {
	var scaled [8][8]int
	for k, value := range block {
		scaled[k/8][k%8] = min(max(int(value)*int(steps[k]), -largestCoefficient), largestCoefficient)
	}
	basis := &bases[side]
	for y := range side {
		var middle [8]int
		for u := range 8 {
			sum := 0
			for v := range 8 {
				sum += basis.rows[y][v] * scaled[v][u]
			}
			middle[u] = min(max(round(sum, 11+basis.extraBits), -largestMiddle-1), largestMiddle)
		}
		for x := range side {
			sum := 0
			for u := range 8 {
				sum += basis.rows[x][u] * middle[u]
			}
			samples[8*y+x] = clamp(round(sum, 18+basis.extraBits) + 128)
		}
	}
	return samples
}
