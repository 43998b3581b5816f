package dma

import (
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/progressive"
)

// gathering is the top's generate statement of that name, with the multiplexers of the bus.
type gathering struct {
	reader    progressive.WorkReader
	writer    progressive.WorkWriter
	hasPixels bool
}

// driveWork puts the work buffer's bursts in place of the others while its parts own the bus.
func (d *DMA) driveWork(out *BusOutputs) {
	reader, writer := &d.work.reader, &d.work.writer
	if reader.Owns {
		out.ReadAddress, out.ReadBeats, out.ReadValid = reader.Address()<<d.byteBits, reader.LastBeat+1, reader.Asking
	}
	if word, last, valid := writer.Data(); writer.Owns {
		out.WriteAddress, out.WriteBeats, out.WriteValid = writer.Address()<<d.byteBits, writer.LastBeat+1, out.WriteValid || writer.Addressing
		out.WriteData, out.WriteStrobes, out.WriteLast, out.WriteDataValid = *word, 1<<d.busBytes-1, last, out.WriteDataValid || valid
	}
}

// clockWork is the edge of those parts. It returns what the others see of the bus.
func (d *DMA) clockWork(bus *BusInputs, status *controlInputs, reset bool) *BusInputs {
	reader, writer, control := &d.work.reader, &d.work.writer, &d.control
	d.ownBus = *bus
	d.ownBus.ReadReady, d.ownBus.ReadDataValid, d.ownBus.ResponseValid = bus.ReadReady && !reader.Owns, bus.ReadDataValid && !reader.Owns, bus.ResponseValid && !writer.Owns
	status.quiet, status.workOverrun = status.quiet && reader.IsQuiet() && !writer.Owns, writer.Overrun()

	request := d.Decoder.Request(!control.running)
	reader.Clock(request, &progressive.ReaderInputs{
		Running: control.running, SourceAsks: d.reader.asking, SourceQuiet: d.reader.isIdle(), WorkStart: control.job.work.start,
		Ready: bus.ReadReady, Data: &bus.ReadData, Last: bus.ReadLast, Valid: bus.ReadDataValid, Reset: reset,
	})
	writer.Clock(request, &progressive.WriterInputs{
		Writing: control.writing && !d.work.hasPixels && !d.stripped.spanValid, WorkStart: control.job.work.start, WorkBlocks: control.job.work.blocks,
		AddressReady: bus.WriteReady, DataReady: bus.WriteDataReady, Response: bus.ResponseValid, Reset: reset,
	})
	d.work.hasPixels = control.writing && (d.work.hasPixels || d.stripped.spanValid)
	return &d.ownBus
}

func (g *gathering) list(l probe.List) {
	l.Flag("has_pixels", &g.hasPixels)
	g.reader.List(l.In("work_reader"))
	g.writer.List(l.In("work_writer"))
}
