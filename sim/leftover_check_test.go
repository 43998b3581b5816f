package sim

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
)

// intervalEnds is where each restart marker starts, and the end of the data.
func intervalEnds(data []byte) (ends []int) {
	for i := 1; i < len(data); i++ {
		if data[i-1] == 0xFF && data[i]&0xF8 == 0xD0 {
			ends = append(ends, i-1)
		}
	}
	return append(ends, len(data))
}

// unusedBytes is so many data bytes, stuffed, and perhaps some fill.
func unusedBytes(random *rand.Rand, count int, allOnes bool) (data []byte) {
	for i := range count {
		if allOnes || i > 0 && random.IntN(2) == 0 {
			data = append(data, 0xFF, 0)
		} else {
			data = append(data, byte(random.IntN(255)))
		}
	}
	return append(data, bytes.Repeat([]byte{0xFF}, random.IntN(3))...)
}

func TestLeftoverIsCountedExactlyAndPaddingIsQuiet(t *testing.T) {
	for seed := range uint64(600) {
		frame, random := parseFrame(t, jpegenc.Random(seed, jpegenc.Options{MaxSide: 32}).Data), rand.New(rand.NewPCG(seed, 3))
		total, want := 0, Warnings(0)
		for i := range frame.Scans {
			scan := &frame.Scans[i]
			ends := intervalEnds(scan.Data)
			for _, end := range slices.Backward(ends) {
				allOnes := random.IntN(2) == 0
				padding := 0
				if allOnes || end == ends[len(ends)-1] {
					padding = jpeg.MaxPadding
				}
				count := random.IntN(padding + 1)
				if random.IntN(2*len(ends)*len(frame.Scans)) == 0 {
					count, want = padding+[]int{1, 1, 2 + random.IntN(30), random.IntN(600) + 1}[random.IntN(4)], LeftoverData
				}
				total += count
				scan.Data = slices.Concat(scan.Data[:end], unusedBytes(random, count, allOnes), scan.Data[end:])
			}
			if seed%3 == 0 { // what follows EOI is not the scan's
				scan.Data = slices.Concat(scan.Data, []byte{0xFF, 0xD9}, make([]byte, 40))
			}
		}
		if r := runFrame(t, anyDesign(seed), frame, Options{Sink: Sink(seed % 2)}); r.Leftover != int64(total) || r.Warnings != want {
			t.Fatalf("seed %d: %d bytes and warnings %b, want %d and %b", seed, r.Leftover, r.Warnings, total, want)
		}
	}
}
