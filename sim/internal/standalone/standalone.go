// Package standalone is the twin of hdl/standalone: the JPEG core, with the parts that read whole files.
package standalone

import (
	"maps"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Standalone is the register-transfer model of the VHDL entity <prefix>_standalone.
type Standalone struct {
	IsWarm bool // an input that only the memory form has

	parts
	old     parts // the registers before the edge in progress
	core    *jpeg.Core
	ports   common.Outputs // the core's
	circuit *design.Circuit
}

// parts is everything around the core. Each part's clock method reads
// the other parts from a copy made before the edge.
type parts struct {
	input   inputStage
	parser  markerParser
	frame   frameHeader
	quant   quantReader
	store   huffmanStore
	band    bandReader
	scan    scanHeader
	keeper  tableKeeper
	builder tableBuilder
	counter mcuCounter
	loader  scanLoader
	info    infoPort
}

// Inputs are the input ports, field for field as sim.StandaloneInputs explains them.
type Inputs struct {
	Reset                                bool
	InData                               byte
	InLast, InValid, OutReady, InfoReady bool
	InUpper                              [3]byte
	InKeep                               uint8
}

// Outputs are the output ports; see sim.StandaloneOutputs.
type Outputs struct {
	Busy, HalfFull bool
	Error          codes.Error
	InReady        bool
	Out            common.Beat
	Lead           common.Lead
	OutValid       bool
	Info           Record
	InfoValid      bool
	Warnings       codes.Warnings

	SegmentData                 byte
	SegmentMarker, SegmentValid bool
}

// New returns the decoder as it is after power-up and one clock of reset.
func New(circuit *design.Circuit) *Standalone {
	s := &Standalone{core: jpeg.New(circuit.Emptied()), circuit: circuit}
	s.store, s.builder = newHuffmanStore(), newTableBuilder(circuit)
	s.input.splitter = jpeg.Splitter{Width: circuit.InputWidth(), Stride: circuit.InputWidth()}
	s.parser.takesProgressive = circuit.Progressive
	s.clock(&Inputs{Reset: true}, &common.Outputs{})
	s.core.Drive(&s.ports)
	return s
}

// Outputs returns the output ports as they stand until the next Step.
func (s *Standalone) Outputs() (out Outputs) {
	s.Drive(&out)
	return out
}

// Core is the Huffman core, for a bench to inspect.
func (s *Standalone) Core() *jpeg.Core { return s.core }

// Band is the port out_band.
func (s *Standalone) Band() *common.Band { return &s.band.Band }

// ForgetTables has no twin. It makes the next scan build its tables, even if they are the last one's.
func (s *Standalone) ForgetTables() { s.keeper.built = 0 }

// Drive is Outputs without the cost of a copy.
func (s *Standalone) Drive(out *Outputs) {
	out.Busy, out.HalfFull, out.Error, out.InReady = s.parser.inFrame, s.ports.HalfFull, codes.Error(s.info.failure), !s.input.spareValid
	out.Out, out.Lead, out.OutValid = s.ports.Out, s.ports.Lead, s.ports.OutValid
	out.Info, out.InfoValid, out.Warnings = s.info.record(), s.info.valid, s.info.warned
	out.SegmentData, out.SegmentMarker, out.SegmentValid = byte(s.input.pair), s.parser.opens(), s.parser.atPayload()
}

// Step is one rising edge of the clock.
func (s *Standalone) Step(in *Inputs) {
	s.core.IsWarm = s.IsWarm
	toCore := common.Inputs{
		Reset: in.Reset, OutReady: in.OutReady, Start: s.loader.step == loaderStarting,
		TableWrite: s.loader.toTable, ScanWrite: s.loader.toScan, Address: s.loader.address, Data: s.loader.data,
		InData: byte(s.input.head), InLast: s.input.closes(), InValid: s.parser.phase == parserFeeding && s.input.headValid,
	}
	if s.input.isWide() {
		head := s.input.splitter.Head
		toCore.InUpper, toCore.InKeep = [3]byte{byte(head >> 8), byte(head >> 16), byte(head >> 24)}, 1|uint8(common.OnlyIf(s.parser.many(&s.input), 15))
	}
	s.core.Step(&toCore)
	s.clock(in, &s.ports)
	s.core.Drive(&s.ports)
}

func (s *Standalone) clock(in *Inputs, core *common.Outputs) {
	old, phase := &s.old, s.parser.phase
	// While the last scan's data flows, the parts after the parser are at rest.
	resting := phase == parserFeeding && old.parser.phase == parserFeeding && s.frame.uncoded == 0 && !in.Reset
	if resting && !s.input.closes() { // so is the parser, but for its view of the core
		s.input.clock(in, core.InReady, s.parser.many(&s.input), false)
		s.parser.watch(core)
		return
	}
	s.old = s.parts
	take := phase == parserFetching && !old.hold() || phase == parserFeeding && core.InReady && !in.Reset
	s.input.clock(in, take, s.parser.many(&s.input), phase == parserChecking)
	s.parser.clock(old, take, core, in.Reset)
	s.frame.clock(old, s.circuit)
	forgetTables := in.Reset || old.parser.cleared && !s.circuit.KeepTables
	s.quant.clock(old, forgetTables)
	s.store.clock(old, forgetTables, in.Reset)
	if s.circuit.Progressive {
		s.band.clock(old, in.Reset)
	}
	s.scan.clock(old, s.circuit, in.Reset)
	s.keeper.clock(old, s.circuit, in.Reset, s.IsWarm)
	s.builder.clock(old, in.Reset)
	s.counter.clock(old, in.Reset)
	s.loader.clock(old, s.circuit, in.Reset)
	s.info.clock(old, core, in.InfoReady, in.Reset)
}

// hold keeps the parser from the next byte.
func (p *parts) hold() bool { return p.info.valid || p.scan.working }

// complete is the set of segments that may end here.
func (p *parts) complete() uint32 {
	return common.OnlyIf(p.frame.place == sofEnd, sofSegment) | common.OnlyIf(p.scan.place == sosEnd, sosSegment) |
		common.OnlyIf(p.store.noneOwed && !p.store.counting, dhtSegment) | common.OnlyIf(p.quant.atHeader, dqtSegment) |
		common.OnlyIf(p.loader.length == driComplete, driSegment)
}

func (p *parts) faults() uint32 {
	return p.parser.fault | p.frame.fault | p.builder.fault | raised(codes.BadSOS, p.scan.fault || p.band.fault) |
		raised(codes.BadDHT, p.store.fault) | raised(codes.BadDQT, p.quant.fault) | raised(codes.TooManyTables, p.scan.noSlot)
}

// concerns is the warnings that are raised on this clock.
func (p *parts) concerns(core *common.Outputs) codes.Warnings {
	return codes.Warnings(common.OnlyIf(p.parser.phase == parserReviewing, uint32(core.Warnings)) | common.OnlyIf(p.quant.lacking, uint32(codes.UndefinedQuantiser)))
}

func (p *parts) records() uint32 {
	return p.parser.records(p.hold()) | common.OnlyIf(p.parser.strobes(sofSegment), p.frame.records()) |
		raised(Quantiser, p.parser.strobes(dqtSegment) && p.quant.atLow) |
		raised(ScanComponent, p.scan.step == sosClaiming) | raised(ScanStart, p.loader.step == loaderAnnouncing)
}

// PortValues reads the inputs from in.
func (s *Standalone) PortValues(in *Inputs) probe.PortValues {
	values := common.StreamInputs(&in.Reset, &in.InData, &in.InUpper, &in.InKeep, &in.InLast, &in.InValid, &in.OutReady)
	maps.Copy(values, common.CoreOutputs(&in.Reset, s.core.Outputs))
	maps.Copy(values, probe.PortValues{
		"m_info_tready":  probe.FlagAt(&in.InfoReady),
		"busy":           probe.FlagAt(&s.parser.inFrame),
		"error_code":     probe.NumberAt(&s.info.failure),
		"s_axis_tready":  probe.Is(func() bool { return !s.input.spareValid && !in.Reset }),
		"m_info_tdata":   probe.Equals(s.info.record),
		"m_info_tlast":   probe.FlagAt(&s.info.last),
		"m_info_tvalid":  probe.Is(func() bool { return s.info.valid && !in.Reset }),
		"warnings":       probe.NumberAt(&s.info.warned),
		"segment_data":   probe.NumberAt(&s.input.pair),
		"segment_marker": probe.Is(s.parser.opens),
		"segment_valid":  probe.Is(s.parser.atPayload),
	})
	return values
}

// List lists every flip-flop and the read register of each RAM, the core's last.
func (s *Standalone) List(l probe.List) {
	s.input.list(l.In("input_stage"))
	s.parser.list(l.In("marker_parser"), s.input.isWide())
	s.frame.list(l.In("frame_header"))
	s.quant.list(l.In("quant_reader"))
	s.store.list(l.In("huffman_store"))
	if s.circuit.Progressive {
		s.band.list(l.In("gathering").In("band_reader"))
	}
	s.scan.list(l.In("scan_header"), s.circuit)
	s.keeper.list(l.In("table_keeper"), s.circuit)
	s.builder.list(l.In("table_builder"))
	s.counter.list(l.In("mcu_counter"))
	s.loader.list(l.In("scan_loader"), s.circuit.Layout.AddressBits)
	s.info.list(l.In("info_port"))
	s.core.List(l.In("core"))
}
