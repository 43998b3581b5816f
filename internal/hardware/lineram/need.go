package lineram

import (
	"github.com/tilthuff/tilthuff/internal/hardware/scaling"
	"github.com/tilthuff/tilthuff/jpeg"
)

// slicesInRow is how many slices a row of MCUs has at full size; see hdl/raster/slice_pkg.vhd.
const slicesInRow = 8

// FewestSlices is a row of MCUs, and one slice more to smooth with.
func FewestSlices(smooth bool) int {
	if smooth {
		return slicesInRow + 1
	}
	return slicesInRow
}

// WordsInLine has room for the padding of MCUs that are two blocks wide.
func WordsInLine(maxWidth int) int { return 2 * ((maxWidth + 15) / 16) }

// A Need is the values of line_buffer that a frame asks for.
type Need struct {
	Least    int // decoding and output then take turns
	FullRate int // two rows of MCUs, so that they overlap
}

// NeedOf takes a frame of one scan, and the decoder's max_width and planes. Only a full-size picture is smoothed.
func NeedOf(f *jpeg.Frame, maxWidth, planes int, smooth bool, scale scaling.Scale) Need {
	scan, sliceWords, smoothsDown := &f.Scans[0], 0, false
	largestH, largestV := f.MaxSampling()
	planes = min(planes, len(f.Components))
	for _, member := range scan.Components {
		if member.Index < planes {
			c := f.Components[member.Index]
			sliceWords += member.Blocks * scale.Of(scan.MCUsWide) << (2 * scale.Doublings(largestH/c.H, largestV/c.V))
		}
	}
	for _, c := range f.Components[:planes] {
		smoothsDown = smoothsDown || smooth && largestV == 2*c.V && largestH <= 2*c.H
	}
	lines := func(slices int) int { return (slices*sliceWords-1)/WordsInLine(maxWidth) + 1 }
	return Need{lines(FewestSlices(smooth) >> scale), lines((slicesInRow + FewestSlices(smoothsDown)) >> scale)}
}
