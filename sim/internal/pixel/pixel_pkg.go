// Package pixel is the twin of hdl/pixel: what the pixel decoder's parts share.
//
// Each part's Clock method is one rising edge. It works in place, from its last
// stage to its first, so a caller clocks the parts from the output back to the input.
// A mask on a shift count or an index often changes no value: it spares the compiler a range check.
package pixel

import (
	"cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// Config is the constants of pixel_config_pkg.
type Config struct {
	PixelsPerClock                  uint32
	Lanes                           uint32 // of the inverse DCT; in raster order, as many as PixelsPerClock
	Planes                          int
	PixelBytes                      int
	HasConverter                    bool
	IsRaster                        bool
	IsSmooth                        bool
	IsLimited                       bool
	IsBT709                         bool
	HasPairs, HasScaler, HasCropper bool
	LineWords                       uint32
	MaxWidth, MaxHeight             uint32 // of a picture, after scaling
}

// ConfigOf gives the constants of a pixel decoder.
func ConfigOf(c *design.Circuit) Config {
	return Config{
		PixelsPerClock: uint32(c.PixelsPerClock), Lanes: uint32(min(c.PixelsPerClock, MaxLanes)),
		Planes: c.Pixels.Planes(), PixelBytes: c.Pixels.Bytes(), HasConverter: c.Pixels.IsRGB(),
		IsRaster: c.Order == design.RasterOrder, IsSmooth: c.Upsample == design.Smooth, LineWords: uint32(c.LineWords()),
		IsLimited: c.Range == design.LimitedRange, IsBT709: c.Matrix == design.BT709, HasScaler: c.Scaler, HasCropper: c.Cropper, HasPairs: c.Arch == design.Pair,
		MaxWidth: uint32(cmp.Or(c.MaxWidth, design.MaxSide)), MaxHeight: uint32(cmp.Or(c.MaxHeight, design.MaxSide)),
	}
}

// The most lanes, the most values of a word, and the most pixels of a beat.
const (
	MaxLanes      = 4
	MaxWordValues = 2 * MaxLanes
	MaxPixels     = 8
)

// Widths of the values before the first pass and between the passes.
const (
	CoefficientBits = 13
	MiddleBits      = 15
)

// LaneBits is the logarithm of Lanes.
func (c *Config) LaneBits() int { return int(c.Lanes / 2 & 3) }

// WordValues is how many values move together through the inverse DCT.
func (c *Config) WordValues() int { return int(2 * c.Lanes) }

// BlockWords is how many words, and so clocks, a block takes.
func (c *Config) BlockWords() int { return int(32 / c.Lanes) }

// HasBriefBlocks tells whether columns are left out at 1/8.
func (c *Config) HasBriefBlocks() bool { return c.HasScaler && c.Lanes == 1 }

// BlockTotalBits is the width of a count of an MCU's blocks.
func (c *Config) BlockTotalBits() int { return 4 + int(common.Bit(c.HasScaler)) }

// GapOf is 2 ** times - 1.
func GapOf(times uint32) uint32 { return 1<<(times&3) - 1 }

// ColumnGap is the columns of a brief block that are left out after this one.
func ColumnGap(place, reduction uint32) uint32 {
	if reduction == 3 {
		return 7
	}
	column := place >> 2 & 7
	return common.Bit(reduction == 2 && column&1 == 1 && column != 7)
}

// StepFrom takes a place to the next word's.
func (c *Config) StepFrom(place, gap uint32) uint32 {
	return common.OnlyIf(place&3 == 4-c.Lanes, gap<<2) + c.Lanes
}

// IsLast tells whether a place is that of its block's last word.
func (c *Config) IsLast(place, gap uint32) bool { return place&31|gap<<2 == 32-c.Lanes }

// LastInBeat is the pixels of a beat, less one.
func (c *Config) LastInBeat(frame *Frame) uint32 {
	return (c.PixelsPerClock - 1) >> common.OnlyIf(!c.IsRaster, frame.Scale&3)
}

// A Word is the values that move together.
type Word [MaxWordValues]uint32

// Bytes joins a word of samples, the first in the low bits.
func (w *Word) Bytes() uint64 {
	return uint64(w[0]|w[1]<<8|w[2]<<16|w[3]<<24) | uint64(w[4]|w[5]<<8|w[6]<<16|w[7]<<24)<<32
}

// A PlaneFormat has sampling factors and their ratios, each less one.
type PlaneFormat struct {
	H, V, HRatio, VRatio  uint32
	FirstBlock, Reduction uint32
	Present               bool
}

// A Frame is the record frame_format.
type Frame struct {
	Scale, LastX, LastY    uint32
	Columns                uint32
	LargestH, LargestV     uint32
	Blocks                 uint32
	Plane                  [3]PlaneFormat
	ScanPlanes, ScanTables [4]uint32
	IsRGB                  bool

	// Wires, with a bit for each plane: is_smoothed, if the decoder smooths at all, and a ratio of 2 or 4
	Smoothable, EvenAcross, EvenDown uint32
}

// Settle works out the wires. Call it after a change to the record.
func (f *Frame) Settle() {
	f.Smoothable, f.EvenAcross, f.EvenDown = 0, 0, 0
	for p, plane := range f.Plane {
		f.Smoothable |= common.Bit(plane.Present && plane.HRatio < 2 && plane.VRatio < 2 && (plane.HRatio == 0 || f.LastX >= 4)) << p
		f.EvenAcross |= plane.HRatio & 1 << p
		f.EvenDown |= plane.VRatio & 1 << p
	}
}

// TileLast is the size of an MCU after scaling, less one.
func (f *Frame) TileLast() (x, y uint32) {
	return (f.LargestH<<3 | 7) >> (f.Scale & 3), (f.LargestV<<3 | 7) >> (f.Scale & 3)
}

// FormatOf takes plane 3, which does not exist, for plane 2.
func (f *Frame) FormatOf(plane uint32) *PlaneFormat { return &f.Plane[min(plane, 2)] }

// Samples are those of one beat, by plane and pixel.
type Samples [3][MaxPixels]uint32

// Marks travel beside a beat's samples.
type Marks uint32

// The marks, and their number.
const (
	ValidMark Marks = 1 << iota
	LineMark
	TileMark
	LostMark
	MarkBits = 4
)

// If is the marks, or none.
func (m Marks) If(enable bool) Marks { return Marks(common.OnlyIf(enable, uint32(m))) }

// Has tells whether a mark is set.
func (m Marks) Has(mark Marks) bool { return m&mark != 0 }

// Rows are what the inverse DCT gives the sample store.
type Rows struct {
	Reserve                  bool
	Soon, Valid, Lost        bool
	Samples                  Word
	SoonReduction, Reduction uint32
}

// A Store is one of the two architectures of the entity sample_store.
type Store interface {
	// Measured gives the ports measured and too_wide.
	Measured(frame *Frame, measure bool) (measured, tooWide bool)
	MCURoom() bool
	Out() (*Samples, Marks)
	Clock(frame *Frame, rows *Rows, measure, flow, reset bool)
	List(l probe.List)
}

// SampleAt is the sample that a pixel of an MCU lies in, across or down.
func SampleAt(pixel, ratio uint32) uint32 {
	if ratio == 2 {
		return common.OnlyIf(pixel < 24, pixel/3)
	}
	return pixel >> ((ratio + 1) / 2 & 3)
}

// RankOf is the rank of an index in the order in which a pass puts out values.
func RankOf(index, reduction uint32) uint32 { return uint32(ranks[reduction&3][index&7]) }

var ranks = [4][8]uint8{{0, 2, 6, 5, 4, 7, 3, 1}, {2, 2, 6, 6, 7, 7, 3, 3}, {6, 6, 6, 6, 7, 7, 7, 7}, {6, 6, 6, 6, 7, 7, 7, 7}}

// A Saturation is the function saturated, for one pair of widths.
type Saturation struct{ least, largest int32 }

// NewSaturation goes from a width to a smaller one.
func NewSaturation(from, to int) Saturation { return Saturation{1<<(from-1) - 1<<(to-1), 1<<to - 1} }

// Of is an offset binary value in the fewer bits, or the nearest that they can hold.
func (s Saturation) Of(value uint32) uint32 {
	return uint32(min(max(int32(value)-s.least, 0), s.largest))
}

// Shifted is a shift register that has taken one more flag on the right.
func Shifted(register uint32, flag bool) uint32 { return register<<1 | common.Bit(flag) }

// At is one bit of a register.
func At(register uint32, bit int) bool { return register>>(bit&31)&1 != 0 }
