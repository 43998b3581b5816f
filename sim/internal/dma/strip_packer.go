package dma

import (
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// stripPacker puts pixels into the job's layout, and gathers them in the strip RAM.
type stripPacker struct {
	*config
	lumaWord, chromaWord Word
	packerState
}

type packerState struct {
	held, column, tileColumn, lineNumber, part, unread uint32
	half, isFull                                       bool
	enables, address                                   uint32
	storesChroma, closed                               bool
	shape                                              stripShape
}

func (r *stripPacker) groupPixels() uint32 { return max(2, r.lanes) }

// laidOut is one byte of a group. A pixel has red or Y, blue or Cr, and green or Cb, from the left.
func laidOut(pixels *[pixel.MaxPixels]uint32, layout jobmap.Layout, size uint32, isChroma bool, at uint32) byte {
	i, within := at>>size, at&(1<<size-1)
	red, blue, green := byte(pixels[i]>>16), byte(pixels[i]>>8), byte(pixels[i])
	switch {
	case layout == jobmap.XRGB8888:
		return [4]byte{blue, green, red, 255}[within]
	case layout == jobmap.XBGR8888:
		return [4]byte{red, green, blue, 255}[within]
	case layout == jobmap.RGB565:
		return [2]byte{green>>2<<5 | blue>>3, red>>3<<3 | green>>5}[within]
	case isChroma, layout == jobmap.YUYV && within == 1:
		return byte(pixels[i&^1] >> (8 * (i & 1)))
	}
	return red
}

// packerWires are what the packer makes of the beat on offer.
type packerWires struct{ hasRoom, isWhole, isLastPart, oneByOne bool }

func (w packerWires) inReady() bool { return w.hasRoom && (w.isLastPart || w.oneByOne || !w.isWhole) }

func (r *stripPacker) wires(writing bool, traits layoutTraits, path *pathOutputs) packerWires {
	beat, isLastPart := path.Out, r.groupPixels()<<traits.size <= low((r.part+1)<<r.byteBits, 5+int(r.lanes/8))
	oneByOne, endsPair := r.lanes == 1 && r.busBytes == 4 && traits.size == 2, beat.X&1 != 0 || beat.Last
	if traits.hasChroma {
		isLastPart = (r.part|beat.Y)&1 != 0
	} else if oneByOne {
		isLastPart = endsPair
	}
	return packerWires{writing && !(r.closed || r.unread>>1 != 0), r.lanes > 1 || endsPair || oneByOne, isLastPart, oneByOne}
}

func (r *stripPacker) store(to *stripWrite) {
	if to.enables, to.addresses[0], to.addresses[1], to.data = r.enables, r.address, r.address, r.lumaWord; r.storesChroma {
		to.data = r.chromaWord
	}
}

// gather puts one part of a group into its word.
func (r *stripPacker) gather(pixels *[pixel.MaxPixels]uint32, layout jobmap.Layout, size uint32, isChroma bool, offset uint32) {
	word, groupBytes := &r.lumaWord, r.groupPixels()<<size
	if isChroma {
		word = &r.chromaWord
	}
	for at := offset; at < offset+min(groupBytes, r.busBytes); at++ {
		lane := low(at, r.byteBits)
		word[lane] = laidOut(pixels, layout, size, isChroma, at&(groupBytes-1))
		r.enables |= 1 << (lane / 8)
	}
}

func (r *stripPacker) clock(w packerWires, writing bool, layout jobmap.Layout, traits layoutTraits, path *pathOutputs, taken, freed bool) {
	was, beat, frame, group := r.packerState, path.Out, path.Frame, r.groupPixels()
	packs, isChroma := path.OutValid && w.hasRoom && w.isWhole, traits.hasChroma && was.part&1 != 0
	pixels := beat.Pixels
	if r.lanes == 1 && beat.X&1 != 0 {
		pixels[0], pixels[1] = was.held, pixels[0]
	}
	if path.OutValid && !w.isWhole {
		r.held = beat.Pixels[0]
	}

	offset := low(was.column<<traits.size|common.OnlyIf(!traits.hasChroma, was.part<<r.byteBits), r.offsetBits)
	if r.enables = 0; packs {
		r.gather(&pixels, layout, traits.size, isChroma, offset)
	}
	r.address, r.storesChroma = r.lineStart(was.half, was.lineNumber, isChroma)|offset>>r.byteBits, isChroma

	capacity := uint32(1) << r.offsetBits >> (traits.size + common.Bit(traits.hasChroma))
	nextColumn, atRight := low(was.column+group, r.offsetBits), beat.X/r.lanes == frame.LastX/r.lanes
	endsTile := beat.Last || was.column == capacity-group
	if r.isFull = true; !r.isRaster {
		endsTile = beat.Last && (was.lineNumber == frame.LargestV<<3|7 || beat.Y == frame.LastY)
		tileStart := was.tileColumn
		if r.lanes == 8 && packs && w.isLastPart && endsTile {
			tileStart = nextColumn
		}
		r.isFull = tileStart+(frame.LargestH<<4|15) >= capacity
	}
	completes := packs && w.isLastPart && endsTile && (atRight || was.isFull)

	if packs {
		r.part = common.OnlyIf(!w.isLastPart, low(was.part+1, 2))
	}
	if packs && w.isLastPart {
		if r.column = nextColumn; endsTile {
			r.column, r.tileColumn, r.lineNumber = common.OnlyIf(!completes, nextColumn), common.OnlyIf(!completes, nextColumn), 0
		} else if beat.Last {
			r.column, r.lineNumber = was.tileColumn, low(was.lineNumber+1, 5)
		}
	}
	if !was.closed {
		r.shape = stripShape{was.column | (frame.LastX|common.OnlyIf(!atRight, 7))&(group-1), was.lineNumber, atRight}
	}
	r.closed, r.half = completes || was.closed && !taken, was.half != completes
	r.unread = low(was.unread+common.Bit(completes)-common.Bit(freed), 2)

	if !writing {
		r.column, r.tileColumn, r.lineNumber, r.part, r.unread, r.half, r.closed = 0, 0, 0, 0, 0, false, false
	}
}

func (r *stripPacker) list(l probe.List) {
	probe.Register(l, "held", 24, &r.held)
	probe.Register(l, "column", r.offsetBits, &r.column)
	probe.Register(l, "tile_column", r.offsetBits, &r.tileColumn)
	probe.Register(l, "line_number", 5, &r.lineNumber)
	probe.Register(l, "part", 2, &r.part)
	probe.Register(l, "unread", 2, &r.unread)
	probe.Register(l, "enables", int(r.cells()), &r.enables)
	probe.Register(l, "address", r.addressBits, &r.address)
	l.Flag("half", &r.half)
	l.Flag("is_full", &r.isFull)
	l.Flag("stores_chroma", &r.storesChroma)
	l.Flag("closed", &r.closed)
	r.listWord(l, "luma_word", &r.lumaWord)
	r.listWord(l, "chroma_word", &r.chromaWord)
	probe.Register(l, "last_column", r.offsetBits, &r.shape.lastColumn)
	probe.Register(l, "last_line", 5, &r.shape.lastLine)
	l.Flag("ends_row", &r.shape.endsRow)
}
