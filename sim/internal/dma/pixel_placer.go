package dma

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// pixelPlacer puts pixels into the job's layout, and gathers them in the strip RAM.
type pixelPlacer struct {
	*config
	placed, unread                 uint32
	isChroma, half, isOpen, closed bool
	box                            pixelBox
	writes                         [pixel.MaxPixels]quadWrite
}

// A quadWrite is some of four bytes that start at a multiple of four.
type quadWrite struct {
	bytes                  [4]byte
	enables, lane, address uint32
}

// quadOf lays out a pixel, which has red or Y, blue or Cr, and green or Cb, from the left.
func quadOf(color uint32, layout jobmap.Layout, forChroma bool) [4]byte {
	red, blue, green := byte(color>>16), byte(color>>8), byte(color)
	switch {
	case layout == jobmap.XRGB8888:
		return [4]byte{blue, green, red, 255}
	case layout == jobmap.XBGR8888:
		return [4]byte{red, green, blue, 255}
	case layout == jobmap.RGB565:
		first, second := green>>2<<5|blue>>3, red>>3<<3|green>>5
		return [4]byte{first, second, first, second}
	case layout == jobmap.YUYV:
		return [4]byte{red, green, red, blue}
	case forChroma:
		return [4]byte{green, blue, green, blue}
	}
	return [4]byte{red, red, red, red}
}

func bytesOf(offset uint32, traits layoutTraits, forChroma bool) uint32 {
	switch other := common.OnlyIf(offset&2 != 0, 0b1111); {
	case traits.size == 2:
		return 0b1111
	case traits.isYUYV():
		return 0b1011 ^ other
	case traits.size == 1 || forChroma:
		return 0b0011 ^ other
	}
	return 1 << (offset & 3)
}

// placerWires are what the placer makes of the beat on offer.
type placerWires struct {
	hasRoom, isLastPart bool
	chosen              uint32
}

func (w placerWires) inReady() bool { return w.hasRoom && w.isLastPart }

func (r *pixelPlacer) wires(control *jobControl, beat *locatedBeat) placerWires {
	traits, waiting := control.traits, beat.kept&^r.placed
	size, earliest := traits.size+common.Bit(traits.isYUYV() && control.job.view.Transposes), uint32(bits.TrailingZeros32(waiting))
	var now, hasChroma uint32
	for i := range r.lanes {
		hasChroma |= beat.kept & (common.Bit(traits.hasChroma && (beat.columns[i]|beat.lines[i])&1 == 0) << i)
		now |= waiting & (common.Bit((i^earliest)<<size < r.busBytes) << i)
	}
	w := placerWires{control.writing && !(r.closed || r.unread>>1 != 0), r.isChroma || now == waiting && hasChroma == 0, now}
	if r.isChroma {
		w.chosen = hasChroma
	}
	return w
}

func (r *pixelPlacer) store(to *stripWrite) {
	to.enables = 0
	for _, write := range r.writes[:r.lanes] {
		for rest := write.enables; rest != 0; rest &= rest - 1 {
			cell := write.lane&^3 + uint32(bits.TrailingZeros32(rest))
			to.enables, to.addresses[cell], to.data[cell] = to.enables|1<<cell, write.address, write.bytes[cell&3]
		}
	}
}

func (r *pixelPlacer) clock(w placerWires, control *jobControl, beat *locatedBeat, inValid, taken, freed bool) {
	traits, places := control.traits, inValid && w.hasRoom
	for i := range r.lanes {
		offset := r.ringOffset(beat.columns[i]<<traits.size, beat.lines[i], traits)
		r.writes[i] = quadWrite{
			quadOf(beat.pixels[i], control.job.layout, r.isChroma), common.OnlyIf(places && w.chosen>>i&1 != 0, bytesOf(offset, traits, r.isChroma)),
			low(offset, r.byteBits), r.lineStart(r.half, beat.lines[i], r.isChroma) | offset>>r.byteBits,
		}
	}

	completes := places && w.isLastPart && beat.endsStrip
	if !r.closed {
		if r.box.lastX, r.box.lastY = beat.box.lastX, beat.box.lastY; !r.isOpen {
			r.box = beat.box
		}
	}
	if places {
		r.placed, r.isChroma, r.isOpen = common.OnlyIf(!w.isLastPart, r.placed|w.chosen), traits.hasChroma && !w.isLastPart, !completes
	}
	r.closed, r.half = completes || r.closed && !taken, r.half != completes
	r.unread = low(r.unread+common.Bit(completes)-common.Bit(freed), 2)

	if !control.writing {
		r.placed, r.unread, r.isChroma, r.isOpen, r.half, r.closed = 0, 0, false, false, false, false
	}
}

func (r *pixelPlacer) list(l probe.List) {
	probe.Register(l, "placed", int(r.lanes), &r.placed)
	probe.Register(l, "unread", 2, &r.unread)
	l.Flag("is_chroma", &r.isChroma)
	l.Flag("half", &r.half)
	l.Flag("is_open", &r.isOpen)
	l.Flag("closed", &r.closed)
	r.box.list(l, "")
	for i := range r.writes[:r.lanes] {
		write, l := &r.writes[i], l.At("pixel", i)
		probe.Array(l, "bytes", 8, write.bytes[:])
		probe.Register(l, "enables", 4, &write.enables)
		probe.Register(l, "lane", r.byteBits, &write.lane)
		probe.Register(l, "address", r.addressBits, &write.address)
	}
}
