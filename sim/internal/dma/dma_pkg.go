// Package dma is the twin of hdl/dma: the memory form. A part's clock method reads
// its old registers from the copy "was", as the VHDL reads its signals.
package dma

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/progressive"
)

// A Word is one beat of the bus, its lowest byte first. A narrower bus leaves the rest 0.
type Word = [16]byte

// config is the constants of dma_pkg.
type config struct {
	busBytes, lanes                         uint32
	isRaster, hasScaler, hasCropper, isWide bool
	hasProgressive                          bool
	byteBits, offsetBits, addressBits       int // the last is of a strip_address
}

func configOf(c *design.Circuit) *config {
	k := &config{busBytes: uint32(c.BusWidth / 8), lanes: uint32(c.PixelsPerClock), isRaster: c.Order == design.RasterOrder, hasScaler: c.Scaler, hasCropper: c.Cropper, offsetBits: 7}
	k.isWide, k.hasProgressive = c.InputWidth() > 1, c.Progressive
	lineBits := 5
	if k.isRaster {
		k.offsetBits, lineBits = 10, 0
	}
	k.byteBits = bits.Len32(k.busBytes - 1)
	k.addressBits = 1 + lineBits + k.offsetBits - k.byteBits + int(common.Bit(k.hasCropper))
	return k
}

// low keeps so many bits.
func low(value uint32, width int) uint32 { return value & (1<<width - 1) }

func (c *config) cellBytes() uint32 {
	if c.hasCropper {
		return 1
	}
	return min(8, c.busBytes)
}

func (c *config) cells() uint32 { return c.busBytes / c.cellBytes() }

func (c *config) wordAddressBits() int { return 32 - c.byteBits }

func (c *config) listWord(l probe.List, name string, word *Word) {
	probe.Array(l, name, 8, word[:c.busBytes])
}

func (c *config) lineStart(half bool, line uint32, isChroma bool) uint32 {
	chromaBit := c.offsetBits - c.byteBits - 1 + int(common.Bit(c.hasCropper))
	return common.Bit(half)<<(c.addressBits-1) | low(line<<(chromaBit+1), c.addressBits-1) | common.Bit(isChroma)<<chromaBit
}

func (c *config) wordsOn(address, words uint32) uint32 {
	if c.hasCropper {
		wordBits := c.offsetBits - c.byteBits
		return address>>wordBits<<wordBits | low(address+words, wordBits)
	}
	return low(address+words, c.addressBits)
}

func (c *config) ringOffset(at, line uint32, traits layoutTraits) uint32 {
	return low(at+low(line, 5)<<(traits.size+common.Bit(traits.isYUYV())), c.offsetBits)
}

// listView lists the registers that hold a view.
func listView(l probe.List, v *decoder.View) {
	l.Joined("view", probe.Bit(&v.Flips), probe.Bit(&v.Mirrors), probe.Bit(&v.Transposes), probe.Bit(&v.Crops), probe.FieldOf(2, &v.Scale))
	probe.Register(l, "crop_start", 32, &v.CropStart)
	probe.Register(l, "crop_size", 32, &v.CropSize)
}

type jobSettings struct {
	source, sourceBytes, destination, chroma, stride uint32
	roomWidth, roomHeight                            uint32
	layout                                           jobmap.Layout
	headersOnly, unknownMode                         bool
	view                                             decoder.View
	work                                             workBuffer
}

// A workBuffer is in blocks.
type workBuffer struct {
	start, blocks uint32
	isOdd         bool
}

func (w *workBuffer) list(l probe.List, needed *uint32) {
	probe.Register(l, "work_start", progressive.NumberBits, &w.start)
	probe.Register(l, "work_blocks", progressive.NumberBits, &w.blocks)
	l.Flag("is_work_odd", &w.isOdd)
	probe.Register(l, "work_needed", progressive.NumberBits+1, needed)
}

type jobResults struct {
	failure                          codes.Error
	warnings                         codes.Warnings
	width, height, bytesUsed, clocks uint32
	workNeeded                       uint32
}

type layoutTraits struct {
	size                uint32 // a pixel has 2 ** size bytes
	isPaired, hasChroma bool
}

func (t layoutTraits) isYUYV() bool { return t.isPaired && !t.hasChroma }

type pixelBox struct{ firstX, lastX, firstY, lastY uint32 }

func (b *pixelBox) list(l probe.List, prefix string) {
	probe.Register(l, prefix+"first_x", 16, &b.firstX)
	probe.Register(l, prefix+"last_x", 16, &b.lastX)
	probe.Register(l, prefix+"first_y", 16, &b.firstY)
	probe.Register(l, prefix+"last_y", 16, &b.lastY)
}

type locatedBeat struct {
	pixels, columns, lines [pixel.MaxPixels]uint32
	kept                   uint32
	box                    pixelBox
	endsStrip              bool
}

type stripShape struct {
	lastColumn, lastLine uint32
	endsRow              bool
}

type stripWrite struct {
	enables   uint32
	addresses [len(Word{})]uint32 // by cell
	data      Word
}

type lineSpan struct {
	address, lastByte, storedAt, storedLane uint32
	frees                                   bool
}

type burstPlan struct {
	lastBeat, storedAt, storedLane, firstByte, lastByte uint32
	opens, closes, frees                                bool
}
