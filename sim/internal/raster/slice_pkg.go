package raster

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// layout is the constants that the parts share.
type layout struct {
	pixel.Config
	addressBits, valueBits int
	addressMask, totalMask uint32 // of a line_address and a block_total
}

func newLayout(c pixel.Config) layout {
	addressBits := lineram.Of(int(c.LineWords)).AddressBits
	return layout{c, addressBits, 8 + 2*int(common.Bit(c.IsSmooth)), 1<<addressBits - 1, 1<<c.BlockTotalBits() - 1}
}

func slicesInRow(frame *pixel.Frame) uint32 { return 8 >> (frame.Scale & 3) }

// smoothed is the function is_smoothed, with a bit for each plane.
func (l *layout) smoothed(frame *pixel.Frame) uint32 {
	return common.OnlyIf(l.IsSmooth, frame.Smoothable)
}

// A lineWord is one row of a block.
type lineWord struct {
	samples uint64
	lost    bool
}

func (w *lineWord) list(l probe.List, name string) {
	l.Joined(name, probe.FieldOf(64, &w.samples), probe.Bit(&w.lost))
}

// A valueWord is a lineWord after smoothing between lines.
type valueWord struct {
	values [2]uint64 // four in each, 16 bits apart, so that one sum smooths four
	lost   bool
}

// spread sets the four low bytes 16 bits apart.
func spread(bytes uint64) uint64 {
	pairs := bytes&0xFFFF | bytes&0xFFFF_0000<<16
	return (pairs | pairs<<8) & 0x00FF_00FF_00FF_00FF
}

func (w *valueWord) at(i uint32) uint32 { return uint32(uint16(w.values[i>>2&1] >> (i & 3 * 16))) }

func (w *valueWord) list(l probe.List, name string, valueBits int) {
	var fields []probe.Field
	for i := range uint32(8) {
		fields = append(fields, probe.Field{Bits: valueBits, Value: func() uint64 { return uint64(w.at(i)) }})
	}
	l.Joined(name, append(fields, probe.Bit(&w.lost))...)
}

type sliceRing struct{ sliceWords, lastSlice uint32 }

func (l *layout) following(ring sliceRing, slice uint32) uint32 {
	return common.OnlyIf(slice != ring.lastSlice, (slice+ring.sliceWords)&l.addressMask)
}

// wordInMCU is where a word lies among those of its MCU and slice.
func (l *layout) wordInMCU(plane *pixel.PlaneFormat, line, column uint32) uint32 {
	return (plane.FirstBlock + line*(plane.H+1) + column) & l.totalMask
}

// reduced is pixel.SampleAt for spans of eight pixels, or for lines. Ratios of 3 and 4 have one sample.
func reduced(place, ratio uint32) uint32 { return common.OnlyIf(ratio < 2, place>>ratio) }

// startsSample tells whether a span of an MCU is the first that a word of the plane covers.
func startsSample(span, ratio uint32) bool { return ratio == 0 || span == 0 || ratio == 1 && span == 2 }
