// Package work has the numbers of the work buffer, in which the memory form gathers a frame of several scans.
package work

import "github.com/tilthuff/tilthuff/jpeg"

// MostScans is the limit for one frame. A scan of a few bytes can take a pass over the whole work buffer.
const MostScans = 256

// BlockBytes is what a block takes in the work buffer, whose address is a multiple of it.
const BlockBytes = 128

// IsGathered tells whether a frame goes through the work buffer.
func IsGathered(f *jpeg.Frame) bool { return f.Process == jpeg.Progressive || len(f.Scans) > 1 }

// Bytes is the work buffer that a frame needs.
func Bytes(f *jpeg.Frame) int64 {
	if !IsGathered(f) {
		return 0
	}
	across, down, blocks := 1, 1, 1 // an MCU of a grey frame is one block, whatever its sampling factors
	if len(f.Components) > 1 {
		across, down = f.MaxSampling()
		blocks = 0
		for _, c := range f.Components {
			blocks += c.H * c.V
		}
	}
	columns, rows := (f.Width+8*across-1)/(8*across), (f.Height+8*down-1)/(8*down)
	return int64(columns) * int64(rows) * int64(blocks) * BlockBytes
}
