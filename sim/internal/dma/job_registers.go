package dma

import (
	"math"

	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// jobRegisters is the AXI4-Lite slave.
type jobRegisters struct {
	hasCropper, hasProgressive          bool
	configValue, maxSize, knownModeBits uint32

	source, sourceBytes, destination, chroma, stride, room, mode uint32
	view                                                         decoder.View
	work                                                         workBuffer
	results                                                      jobResults
	fetched                                                      uint32
	accepting, answering, badWrite, giving, badRead              bool
	waiting, cancelled, aborting, done, irqEnable                bool
}

func (r *jobRegisters) nextJob() jobSettings {
	return jobSettings{
		r.source, r.sourceBytes, r.destination, r.chroma, r.stride, r.room & 0xFFFF, r.room >> 16,
		jobmap.Layout(r.mode & 7), r.mode>>jobmap.HeadersOnlyBit&1 != 0, r.mode>>4 != 0, r.view, r.work,
	}
}

// jobField is the job register with this number and what it would hold, or nil.
func (r *jobRegisters) jobField(number regmap.Number, data uint32) (*uint32, uint32) {
	switch number {
	case jobmap.Source:
		return &r.source, data
	case jobmap.SourceBytes:
		return &r.sourceBytes, data
	case jobmap.Destination:
		return &r.destination, data
	case jobmap.Chroma:
		return &r.chroma, data
	case jobmap.Stride:
		return &r.stride, data
	case jobmap.Room:
		return &r.room, data
	case jobmap.Mode:
		return &r.mode, common.Bit(data&^r.knownModeBits != 0)<<4 | data&15
	}
	switch {
	case r.hasCropper && number == jobmap.CropStart:
		return &r.view.CropStart, data
	case r.hasCropper && number == jobmap.CropSize:
		return &r.view.CropSize, data
	case r.hasProgressive && number == jobmap.Work:
		return &r.work.start, data / work.BlockBytes
	case r.hasProgressive && number == jobmap.WorkBytes:
		return &r.work.blocks, data / work.BlockBytes
	}
	return nil, 0
}

func (r *jobRegisters) setView(mode uint32) {
	v, known := &r.view, mode&r.knownModeBits
	orientation := known >> jobmap.OrientationField.Low
	v.Scale, v.Crops = known>>jobmap.ScaleField.Low&3, known&jobmap.CropField.Mask() != 0
	v.Transposes, v.Mirrors, v.Flips = orientation&4 != 0, (orientation^orientation>>1)&1 != 0, orientation&2 != 0
}

// read gives a register's value, and whether it cannot be read.
func (r *jobRegisters) read(number regmap.Number, busy bool) (value uint32, refused bool) {
	switch number {
	case jobmap.ID:
		return jobmap.IDValue, false
	case jobmap.Config:
		return r.configValue, false
	case jobmap.MaxSize:
		return r.maxSize, false
	case jobmap.Status:
		return jobmap.Busy.With(common.Bit(busy || r.waiting)) | jobmap.Waiting.With(common.Bit(r.waiting)) | jobmap.Done.With(common.Bit(r.done)), false
	case jobmap.IRQEnable:
		return common.Bit(r.irqEnable), false
	case jobmap.Result:
		return uint32(r.results.warnings)<<8 | uint32(r.results.failure), false
	case jobmap.Size:
		return r.results.height<<16 | r.results.width, false
	case jobmap.BytesUsed:
		return r.results.bytesUsed, false
	case jobmap.Clocks:
		return r.results.clocks, false
	case jobmap.WorkNeeded:
		return uint32(min(uint64(r.results.workNeeded)*work.BlockBytes, math.MaxUint32)), !r.hasProgressive
	}
	return 0, true
}

func (r *jobRegisters) clock(in *HostInputs, busy, reporting bool, results *jobResults, reset bool) {
	if !r.giving {
		r.fetched, r.badRead = r.read(regmap.Number(low(in.ReadAddress, 12)/4), busy)
	}
	r.giving = in.ReadValid && !r.giving || r.giving && !in.ReadDataReady

	var starts, stops, acknowledges bool
	if r.accepting {
		number, whole := regmap.Number(low(in.WriteAddress, 12)/4), in.WriteStrobes == 15
		commands := whole && number == jobmap.Control
		starts, stops, acknowledges = commands && in.WriteData == jobmap.Start && !r.waiting, commands && in.WriteData == jobmap.Abort, commands && in.WriteData == jobmap.Acknowledge
		r.badWrite = !(starts || stops || acknowledges)
		if field, value := r.jobField(number, in.WriteData); whole && field != nil && !r.waiting {
			if *field, r.badWrite = value, false; number == jobmap.Mode {
				r.setView(in.WriteData)
			} else if number == jobmap.Work {
				r.work.isOdd = in.WriteData%work.BlockBytes != 0
			}
		} else if whole && number == jobmap.IRQEnable {
			r.irqEnable, r.badWrite = in.WriteData&1 != 0, false
		}
	}
	r.accepting, r.answering = in.WriteValid && in.WriteDataValid && !(r.accepting || r.answering), r.accepting || r.answering && !in.ResponseReady
	r.waiting, r.cancelled, r.aborting = starts || r.waiting && busy, r.waiting && busy && (r.cancelled || stops), stops
	if reporting && !r.done {
		r.results = *results
	}
	r.done = reporting && !r.done || r.done && !acknowledges

	if reset {
		r.accepting, r.answering, r.giving, r.work.blocks, r.work.isOdd = false, false, false, 0, false
		r.waiting, r.cancelled, r.aborting, r.done, r.irqEnable = false, false, false, false, false
	}
}

func (r *jobRegisters) list(l probe.List) {
	probe.Register(l, "source", 32, &r.source)
	probe.Register(l, "source_bytes", 32, &r.sourceBytes)
	probe.Register(l, "destination", 32, &r.destination)
	probe.Register(l, "chroma", 32, &r.chroma)
	probe.Register(l, "stride", 32, &r.stride)
	probe.Register(l, "room", 32, &r.room)
	probe.Register(l, "mode", 5, &r.mode)
	if r.hasCropper {
		listView(l, &r.view)
	}
	if r.hasProgressive {
		r.work.list(l, &r.results.workNeeded)
	}
	probe.Register(l, "failure", 6, &r.results.failure)
	probe.Register(l, "warnings", 4, &r.results.warnings)
	l.Joined("size", probe.FieldOf(16, &r.results.width), probe.FieldOf(16, &r.results.height))
	probe.Register(l, "bytes_used", 32, &r.results.bytesUsed)
	probe.Register(l, "clocks", 32, &r.results.clocks)
	probe.Register(l, "fetched", 32, &r.fetched)
	l.Flag("accepting", &r.accepting)
	l.Flag("answering", &r.answering)
	l.Flag("bad_write", &r.badWrite)
	l.Flag("giving", &r.giving)
	l.Flag("bad_read", &r.badRead)
	l.Flag("waiting", &r.waiting)
	l.Flag("cancelled", &r.cancelled)
	l.Flag("aborting", &r.aborting)
	l.Flag("done", &r.done)
	l.Flag("irq_enable", &r.irqEnable)
}
