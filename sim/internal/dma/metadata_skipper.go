package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// place is what the next byte is.
type place uint8

const (
	prefix place = iota
	code
	weighing
	lengthHigh
	lengthLow
	payload
	jumping
	passing
)

// metadataSkipper follows the segments before the scan, and has the reader jump over long metadata.
type metadataSkipper struct {
	place                             place
	count, sinceEOI, unused           uint32
	isMetadata, skips, afterFF, spent bool
}

func (r *metadataSkipper) orders(outReady bool) readerOrders {
	return readerOrders{take: outReady && r.place != weighing, pause: r.skips && r.place == lengthLow, jump: r.place == jumping, mayDouble: r.place == passing, distance: r.count}
}

func (r *metadataSkipper) out(in *readerState) (data byte, valid bool) {
	return byte(common.OnlyIf(!r.skips, in.byteData) | common.OnlyIf(r.skips && r.place == lengthLow, 2)), in.byteValid && r.place != weighing
}

func (r *metadataSkipper) nextPlace(data uint32, payloadBytes int) place {
	switch {
	case r.place <= code && data == 0xFF:
		return code
	case r.place == code && data == 0xD8:
		return prefix
	case r.place == code && data >= 0xC0 && (data < 0xD0 || data > 0xDA):
		return weighing
	case r.place == lengthHigh:
		return lengthLow
	case r.place == lengthLow && r.skips:
		return jumping
	case r.place == lengthLow && payloadBytes == 0, r.place == payload && r.count == 1:
		return prefix
	case r.place == lengthLow && payloadBytes > 0, r.place == payload:
		return payload
	}
	return passing
}

func (r *metadataSkipper) clock(running bool, in *readerState, take bool) {
	switch was, data := *r, in.byteData; {
	case was.place == jumping:
		r.place, r.skips = prefix, false
	case was.place == weighing && in.byteValid:
		r.place, r.skips = lengthHigh, was.isMetadata && data != 0 && in.remaining>>8 > data
	case in.byteValid && take:
		payloadBytes := int(low(was.count, 8)<<8|data) - 2
		r.place, r.afterFF, r.spent = was.nextPlace(data, payloadBytes), data == 0xFF, in.byteLast
		if in.both {
			r.afterFF = in.secondData == 0xFF
		}
		if was.place == code {
			r.isMetadata = standalone.NamesMetadata(data)
		}
		if r.count = low(was.count-1, 16); was.place == lengthHigh {
			r.count = data
		} else if was.place == lengthLow {
			r.count = low(uint32(payloadBytes), 16)
		}
		if r.sinceEOI++; was.sinceEOI == 7 {
			atEOI, isEOI := was.afterFF && data == 0xD9, in.both && data == 0xFF && in.secondData == 0xD9
			r.unused, r.sinceEOI = in.remaining+common.Bit(atEOI && in.both), common.OnlyIf(!atEOI && !isEOI, 7)
		}
	}
	if !running {
		r.place, r.sinceEOI, r.skips, r.afterFF, r.spent = prefix, 7, false, false, false
	}
}

func (r *metadataSkipper) list(l probe.List) {
	probe.Register(l, "place", 3, &r.place)
	probe.Register(l, "count", 16, &r.count)
	probe.Register(l, "since_eoi", 3, &r.sinceEOI)
	probe.Register(l, "unused", 32, &r.unused)
	l.Flag("is_metadata", &r.isMetadata)
	l.Flag("skips", &r.skips)
	l.Flag("after_ff", &r.afterFF)
	l.Flag("spent", &r.spent)
}
