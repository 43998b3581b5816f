package dma

import (
	"cmp"
	"maps"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/progressive"
)

// A DMA is the register-transfer model of the VHDL entity <prefix>_dma.
type DMA struct {
	*config
	registers jobRegisters
	control   jobControl
	checker   jobCheck
	reader    sourceReader
	skipper   metadataSkipper
	Decoder   *decoder.Decoder
	strips    strips
	planner   burstPlanner
	writer    burstWriter
	work      *gathering // with the setting progressive

	// Wires
	path     pathOutputs
	stripped stripOutputs
	ownBus   BusInputs // less what is for the work buffer
}

// HostInputs are field for field those of sim.HostInputs, which explains them. So with the other three.
type HostInputs struct {
	WriteAddress, WriteData, WriteStrobes     uint32
	WriteValid, WriteDataValid, ResponseReady bool
	ReadAddress                               uint32
	ReadValid, ReadDataReady                  bool
}

// HostOutputs are those of s_axi, and irq.
type HostOutputs struct {
	WriteReady, ResponseValid, WriteRefused bool
	ReadReady, ReadDataValid, ReadRefused   bool
	ReadData                                uint32
	IRQ                                     bool
}

// BusInputs are those of m_axi.
type BusInputs struct {
	WriteReady, WriteDataReady, ResponseValid bool
	ReadReady, ReadDataValid, ReadLast        bool
	WriteResponse, ReadResponse               uint8
	ReadData                                  Word
}

// BusOutputs are those of m_axi that are not constant.
type BusOutputs struct {
	WriteAddress, WriteBeats, WriteStrobes uint32
	WriteValid, WriteDataValid, WriteLast  bool
	WriteData                              Word
	ReadAddress, ReadBeats                 uint32
	ReadValid                              bool
}

// New returns the circuit as it is after power-up and one clock of reset.
func New(circuit *design.Circuit) *DMA {
	c := configOf(circuit)
	d := &DMA{
		config: c, control: jobControl{config: c}, Decoder: decoder.New(circuit), reader: sourceReader{config: c, queue: pixel.NewRAM[Word](queueWords)},
		planner: burstPlanner{config: c}, writer: burstWriter{config: c, stripRAM: make([]Word, 1<<c.addressBits)},
		strips: &wholeStrips{packer: stripPacker{config: c}, walker: lineWalker{config: c}},
	}
	if c.hasCropper {
		d.strips = &croppedStrips{locator: pixelLocator{config: c}, placer: pixelPlacer{config: c}, walker: boxWalker{config: c}}
	}
	if d.registers.hasProgressive = c.hasProgressive; c.hasProgressive {
		d.work = &gathering{reader: progressive.NewWorkReader(circuit), writer: progressive.NewWorkWriter(circuit)}
	}
	d.registers.hasCropper, d.registers.configValue, d.registers.knownModeBits = c.hasCropper, jobmap.ConfigValue(circuit), jobmap.KnownModeBits(circuit)
	d.registers.maxSize = uint32(cmp.Or(circuit.MaxHeight, design.MaxSide)<<16 | cmp.Or(circuit.MaxWidth, design.MaxSide))
	// The decoder has had that clock already.
	d.path.Out, d.path.Frame = new(decoder.Beat), new(pixel.Frame)
	d.strips.settle(&d.control, &d.path, &d.stripped)
	d.clock(&HostInputs{}, &BusInputs{}, true)
	d.settle()
	return d
}

// Host gives the outputs of s_axi. In the VHDL, each valid is also low during reset.
func (d *DMA) Host() HostOutputs {
	r := &d.registers
	return HostOutputs{r.accepting, r.answering, r.badWrite, !r.giving, r.giving, r.badRead, r.fetched, r.done && r.irqEnable}
}

// Bus gives those of m_axi, likewise.
func (d *DMA) Bus() BusOutputs {
	out := &d.writer.out
	bus := BusOutputs{
		d.planner.issuedWord << d.byteBits, d.planner.burst.lastBeat + 1, out.strobes, d.planner.addressing, out.valid, out.last, d.writer.outData,
		d.reader.ordered << d.byteBits, d.reader.lastBeat + 1, d.reader.asking,
	}
	if d.work != nil {
		d.driveWork(&bus)
	}
	return bus
}

// Step is one rising edge of the clock.
func (d *DMA) Step(host *HostInputs, bus *BusInputs, reset bool) {
	d.Decoder.Unconverted, d.Decoder.View, d.Decoder.IsWarm = d.control.traits.wantsYCbCr(), d.control.job.view, d.control.warm
	toDecoder := d.clock(host, bus, reset)
	d.Decoder.Step(&toDecoder)
	d.settle()
}

func (d *DMA) settle() {
	if d.work != nil {
		d.Decoder.Reply = progressive.ReplyOf(&d.work.reader, &d.work.writer)
	}
	d.path.read(d.Decoder, d.control.running)
	d.strips.settle(&d.control, &d.path, &d.stripped)
}

// clock is the edge of all but the decoder, and returns that one's inputs. A part is clocked
// before those whose registers it reads, and where that cannot be, their wires are taken first.
func (d *DMA) clock(host *HostInputs, bus *BusInputs, reset bool) decoder.Inputs {
	control, path, strips := &d.control, &d.path, &d.stripped
	job, traits, running, writing := &control.job, control.traits, control.running, control.writing
	status := controlInputs{
		checked: d.checker.checked(), isBad: d.checker.isBad(job), exhausted: d.skipper.spent, bytesUnused: d.skipper.unused,
		flushed: strips.stripReady && d.planner.idle && !strips.holding, overrun: strips.overrun,
		readFault: bus.ReadDataValid && bus.ReadResponse&2 != 0, writeFault: bus.ResponseValid && bus.WriteResponse&2 != 0,
		quiet: d.reader.isIdle() && d.planner.unanswered == 0,
	}
	if d.work != nil {
		writing = writing && !d.work.writer.Owns
		bus = d.clockWork(bus, &status, reset)
	}
	orders := d.skipper.orders(path.InReady)
	toDecoder := decoder.Inputs{Reset: !running, InLast: d.reader.byteLast, OutReady: strips.beatReady, Scale: uint8(job.view.Scale)}
	toDecoder.InData, toDecoder.InValid = d.skipper.out(&d.reader.readerState)
	toDecoder.InUpper[0], toDecoder.InKeep = byte(d.reader.secondData), uint8(common.Bit(d.reader.both)<<1|1)
	freed, burstReady, spanReady := d.writer.hasRead, d.writer.burstReady(bus.WriteDataReady), d.planner.idle

	d.writer.clock(&strips.store, &d.planner.burst, d.planner.planned, bus.WriteDataReady, reset)
	d.planner.clock(writing, strips.span, strips.spanValid, burstReady, bus, reset)
	d.strips.clock(control, path, spanReady, freed)
	d.skipper.clock(running, &d.reader.readerState, orders.take)
	d.reader.clock(running, job, bus, orders, reset)
	d.checker.clock(control.checking, job, traits)

	busy, reporting, results := !control.idle, control.reporting, control.results
	control.clock(&d.registers, path, &status, reset)
	d.registers.clock(host, busy, reporting, &results, reset)
	return toDecoder
}

// Stage is what the coming edge of a job waits for. The bus has the place of the decoder's sink.
func (d *DMA) Stage() (stage decoder.Stage, inJob bool) {
	c := &d.control
	switch {
	case c.checking:
		return decoder.Headers, true
	case !c.running:
		return decoder.Sink, c.flushing || c.stopping
	}
	stage = d.Decoder.Stage(d.stripped.beatReady)
	if starved := !d.reader.byteValid && !d.skipper.spent; starved && (stage == decoder.Headers || stage == decoder.Entropy) {
		return decoder.Sink, true
	}
	return stage, true
}

// PortValues reads the inputs from those given.
func (d *DMA) PortValues(host *HostInputs, bus *BusInputs, reset *bool) probe.PortValues {
	r := &d.registers
	constant := func(value int) []probe.Field { return probe.Equals(func() int { return value }) }
	valid := func(flag *bool) []probe.Field { return probe.Is(func() bool { return *flag && !*reset }) }
	response := func(refused *bool) []probe.Field {
		return probe.Equals(func() uint32 { return common.Bit(*refused) << 1 })
	}
	var writeData []probe.Field
	for i := range d.busBytes {
		writeData = append(writeData, probe.Field{Bits: 8, Value: func() uint64 { return uint64(d.Bus().WriteData[i]) }})
	}
	values := probe.PortValues{
		"aresetn": probe.Is(func() bool { return !*reset }), "irq": probe.Is(func() bool { return r.done && r.irqEnable }),

		"s_axi_awaddr": probe.NumberAt(&host.WriteAddress), "s_axi_awvalid": probe.FlagAt(&host.WriteValid), "s_axi_awready": probe.FlagAt(&r.accepting),
		"s_axi_wdata": probe.NumberAt(&host.WriteData), "s_axi_wstrb": probe.NumberAt(&host.WriteStrobes),
		"s_axi_wvalid": probe.FlagAt(&host.WriteDataValid), "s_axi_wready": probe.FlagAt(&r.accepting),
		"s_axi_bvalid": valid(&r.answering), "s_axi_bresp": response(&r.badWrite), "s_axi_bready": probe.FlagAt(&host.ResponseReady),
		"s_axi_araddr": probe.NumberAt(&host.ReadAddress), "s_axi_arvalid": probe.FlagAt(&host.ReadValid), "s_axi_arready": probe.Is(func() bool { return !r.giving }),
		"s_axi_rvalid": valid(&r.giving), "s_axi_rresp": response(&r.badRead), "s_axi_rdata": probe.NumberAt(&r.fetched), "s_axi_rready": probe.FlagAt(&host.ReadDataReady),

		"m_axi_wdata": writeData, "m_axi_wstrb": probe.Equals(func() uint32 { return d.Bus().WriteStrobes }), "m_axi_wlast": probe.Is(func() bool { return d.Bus().WriteLast }),
		"m_axi_wvalid": probe.Is(func() bool { return d.Bus().WriteDataValid && !*reset }), "m_axi_wready": probe.FlagAt(&bus.WriteDataReady),
		"m_axi_bid": constant(0), "m_axi_bresp": probe.NumberAt(&bus.WriteResponse), "m_axi_bvalid": probe.FlagAt(&bus.ResponseValid), "m_axi_bready": constant(1),
		"m_axi_rid": constant(0), "m_axi_rdata": probe.Fields(8, bus.ReadData[:d.busBytes]), "m_axi_rresp": probe.NumberAt(&bus.ReadResponse),
		"m_axi_rlast": probe.FlagAt(&bus.ReadLast), "m_axi_rvalid": probe.FlagAt(&bus.ReadDataValid), "m_axi_rready": constant(1),
	}
	address := func(name string, burst func(BusOutputs) (address, beats uint32, offered bool), ready *bool) {
		maps.Copy(values, probe.PortValues{
			name + "addr":  probe.Equals(func() uint32 { address, _, _ := burst(d.Bus()); return address }),
			name + "len":   probe.Equals(func() uint32 { _, beats, _ := burst(d.Bus()); return beats - 1 }),
			name + "valid": probe.Is(func() bool { _, _, offered := burst(d.Bus()); return offered && !*reset }), name + "ready": probe.FlagAt(ready),
			name + "id": constant(0), name + "size": constant(d.byteBits), name + "burst": constant(1), name + "lock": constant(0), name + "cache": constant(3), name + "prot": constant(0),
		})
	}
	address("m_axi_aw", func(b BusOutputs) (uint32, uint32, bool) { return b.WriteAddress, b.WriteBeats, b.WriteValid }, &bus.WriteReady)
	address("m_axi_ar", func(b BusOutputs) (uint32, uint32, bool) { return b.ReadAddress, b.ReadBeats, b.ReadValid }, &bus.ReadReady)
	return values
}

// List lists every flip-flop and the read register of each RAM, from the input to the output.
func (d *DMA) List(l probe.List) {
	d.registers.list(l.In("registers"))
	d.control.list(l.In("control"))
	d.checker.list(l.In("job_check"))
	d.reader.list(l.In("reader"))
	d.skipper.list(l.In("skipper"))
	d.Decoder.List(l.In("decoder"))
	if d.work != nil {
		d.work.list(l.In("gathering"))
	}
	d.strips.list(l)
	d.planner.list(l.In("planner"))
	d.writer.list(l.In("writer"))
}
