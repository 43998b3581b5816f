// Package decoder is the twin of hdl/decoder: the pixel decoder's top, and its
// parts other than the inverse DCT and the sample store. It also stands for the memory
// form's pixel_path, and so has that one's crop window.
package decoder

import (
	"maps"
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/idct"
	"github.com/tilthuff/tilthuff/sim/internal/mcu"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/progressive"
	"github.com/tilthuff/tilthuff/sim/internal/raster"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// A Decoder is the register-transfer model of the VHDL entity <prefix>_decoder.
type Decoder struct {
	// These are inputs that the memory form's pixel_path has, and the decoder's own top lacks.
	Unconverted, IsWarm bool
	View                View
	Reply               progressive.Reply

	config    pixel.Config
	entropy   *standalone.Standalone
	gatherer  *progressive.Gatherer // with the setting progressive
	colour    colourReader
	format    formatReader
	control   frameControl
	window    cropWindow
	idct      *idct.IDCT
	store     pixel.Store
	formatter formatter
	cropper   cropper
	output    outputStage

	// The wires that leave the entropy decoder and the inverse DCT
	front standalone.Outputs
	shown standalone.Outputs // front, after the gatherer
	rows  pixel.Rows
}

// Inputs are the input ports, field for field as sim.DecoderInputs explains them.
type Inputs struct {
	Reset                     bool
	InData                    byte
	InLast, InValid, OutReady bool
	Scale                     uint8
	InUpper                   [3]byte
	InKeep                    uint8
}

// Outputs are the output ports; see sim.DecoderOutputs.
type Outputs struct {
	InReady         bool
	Out             *Beat
	OutValid        bool
	Width, Height   int
	Busy, FrameDone bool
	Error           codes.Error
	Warnings        codes.Warnings
}

// New returns the decoder as it is after power-up and one clock of reset.
func New(circuit *design.Circuit) *Decoder {
	c := pixel.ConfigOf(circuit)
	d := &Decoder{
		config: c, format: newFormatReader(c), control: frameControl{hasConverter: c.HasConverter},
		idct: idct.New(c), formatter: newFormatter(c), cropper: cropper{Config: c},
	}
	d.window.across.isSmooth, d.window.down.isSmooth = c.IsSmooth, c.IsSmooth
	if d.store = mcu.New(c); c.IsRaster {
		d.store = raster.New(c)
	}
	d.window.settle(&d.format.frame)
	d.clock(&Inputs{Reset: true}, &d.front, idct.StepWrite{}, false)
	d.entropy = standalone.New(circuit)
	if d.front = d.entropy.Outputs(); circuit.Progressive {
		d.gatherer, d.format.gathers = progressive.NewGatherer(circuit), true
		d.gatherer.Clock(&progressive.Inputs{Entropy: &d.front, Frame: &d.format.frame, Reply: &d.Reply, Reset: true})
	}
	return d
}

// Outputs returns the output ports as they stand until the next Step.
func (d *Decoder) Outputs() (out Outputs) {
	d.Drive(&out)
	return out
}

// Drive is Outputs without the cost of a copy.
func (d *Decoder) Drive(out *Outputs) {
	out.InReady, out.Out, out.OutValid = d.front.InReady, &d.output.head, d.output.headValid
	width, height := d.format.size()
	out.Width, out.Height, out.Busy = int(width), int(height), d.front.Busy || d.front.InfoValid
	out.FrameDone, out.Error, out.Warnings = d.control.done, d.control.failure, d.control.warned
}

// A Judgement is the outputs that pixel_path has, and the decoder's own top lacks.
type Judgement struct {
	Frame                                     *pixel.Frame // of the beats
	FirstX, FirstY                            uint32
	LastX, LastY                              uint32 // of the picture in memory
	IsPreparing, IsRefused, IsEmpty, IsCutOff bool
	Refusal                                   codes.Error
	IsGathered                                bool
	WorkNeeded                                uint32
}

// Judge sets those outputs, and in out the size that pixel_path gives.
func (d *Decoder) Judge(j *Judgement, out *Outputs) {
	frame, w := &d.format.frame, &d.window
	*j = Judgement{Frame: frame, LastX: frame.LastX, LastY: frame.LastY, IsPreparing: d.control.isPreparing(), IsRefused: d.control.refused, Refusal: d.control.refusal}
	if d.gatherer != nil {
		j.IsGathered, j.WorkNeeded = d.entropy.Band().IsGathered, d.gatherer.Needed()
	}
	if d.config.HasCropper {
		j.Frame, j.FirstX, j.FirstY, j.LastX, j.LastY = &w.shown, w.across.skipped, w.down.skipped, w.lastX, w.lastY
		j.IsEmpty, j.IsCutOff = w.across.empty || w.down.empty, w.isEnough() && !d.output.headValid && !j.IsGathered
		out.Width, out.Height = int(w.lastX+1)&0xFFFF, int(w.lastY+1)&0xFFFF
	}
}

func (d *Decoder) symbolReady() bool { return d.idct.Room() && !d.control.isPreparing() }

func (d *Decoder) gathererInputs(reset bool) progressive.Inputs {
	return progressive.Inputs{
		Entropy: &d.front, Frame: &d.format.frame, Reply: &d.Reply,
		OutReady: d.control.phase == listening, IsPreparing: d.control.isPreparing(), BeatReady: d.symbolReady(), Reset: reset,
	}
}

// Request is the port of pixel_path. With the setting progressive it must come before each Step, and after Reply is set.
func (d *Decoder) Request(reset bool) *progressive.Request {
	// The standalone decoder's valids are low in reset.
	d.front.InfoValid, d.front.OutValid = d.front.InfoValid && !reset, d.front.OutValid && !reset
	in := d.gathererInputs(reset)
	d.gatherer.Settle(d.entropy, &in)
	return &d.gatherer.Request
}

// Step is one rising edge of the clock.
func (d *Decoder) Step(in *Inputs) {
	front, infoReady, isGathered := &d.front, d.control.phase == listening, false
	var copied idct.StepWrite
	if g := d.gatherer; g != nil {
		d.shown, front, infoReady, copied, isGathered = d.front, &d.shown, g.InReady, g.CopiedStep(), d.entropy.Band().IsGathered
		g.Show(front)
		own := d.gathererInputs(in.Reset)
		g.Clock(&own)
	}
	d.entropy.IsWarm = d.IsWarm
	d.entropy.Step(&standalone.Inputs{
		Reset: in.Reset, InData: in.InData, InUpper: in.InUpper, InKeep: in.InKeep, InLast: in.InLast, InValid: in.InValid,
		OutReady: d.symbolReady(), InfoReady: infoReady,
	})
	d.clock(in, front, copied, isGathered)
	d.entropy.Drive(&d.front)
}

// clock is the edge of all that follows the entropy decoder and the gatherer.
func (d *Decoder) clock(in *Inputs, front *standalone.Outputs, copied idct.StepWrite, isGathered bool) {
	frame, reset := &d.format.frame, in.Reset
	flow, measure, mcuRoom := d.output.spareFree, d.control.accepted, d.store.MCURoom()
	infoTaken := front.InfoValid && d.control.phase == listening && !reset
	symbolTaken := front.OutValid && d.symbolReady() && !d.control.refused && !reset
	stored, shown := frame, frame
	if d.config.HasCropper {
		stored, shown, measure, symbolTaken = &d.window.stored, &d.window.shown, d.window.planned, symbolTaken && d.window.isNeeded()
	}
	status := controlInputs{finished: d.cropper.done, outputValid: d.output.headValid}
	status.measured, status.tooWide = d.store.Measured(frame, measure)

	var beat Beat
	samples, sampleMarks := d.store.Out()
	marks := d.formatter.out(&beat.Pixels, samples, sampleMarks)
	d.cropper.label(&beat, shown, marks)
	if d.config.HasCropper {
		endsBlock := front.OutValid && d.symbolReady() && front.Out.EndOfBlock() && !reset
		d.window.clock(&d.View, frame, windowInputs{d.control.accepted, endsBlock, front.Out.Damaged(), d.cropper.done}, reset)
	}
	d.output.clock(&beat, d.cropper.isShown(marks), in.OutReady, reset)
	d.cropper.clock(shown, marks, flow, measure)
	d.formatter.clock(samples, sampleMarks, frame.IsRGB || d.Unconverted, flow, reset)

	d.idct.Out(&d.rows)
	d.store.Clock(stored, &d.rows, measure, flow, reset)

	info, out := front.Info, front.Out
	step := idct.StepWrite{Enable: infoTaken && info.Kind() == standalone.Quantiser, Address: uint32(info.Index()), Value: uint32(info.Value())}
	if copied.Enable {
		step = copied
	}
	symbol := idct.Symbol{
		Value: uint32(uint16(out.Value())), Index: uint32(out.Index()), Component: uint32(out.Component()),
		Ends: out.EndOfBlock(), Lost: out.Damaged(), Lead: front.Lead,
	}
	d.idct.Clock(frame, step, &symbol, symbolTaken, mcuRoom, reset)

	d.control.clock(front, &d.format, status, reset)
	d.format.clock(infoTaken, info, &d.colour, in.Scale, isGathered)
	d.colour.clock(front.SegmentData, front.SegmentMarker, front.SegmentValid, infoTaken && info.Kind() == standalone.FrameStart)
	if d.config.HasCropper {
		d.window.settle(frame)
	}
}

// PortValues reads the inputs from in.
func (d *Decoder) PortValues(in *Inputs) probe.PortValues {
	values := common.StreamInputs(&in.Reset, &in.InData, &in.InUpper, &in.InKeep, &in.InLast, &in.InValid, &in.OutReady)
	head, bytes := &d.output.head, d.config.PixelBytes
	maps.Copy(values, probe.PortValues{
		"s_axis_tready": probe.Is(func() bool { return d.front.InReady && !in.Reset }),
		"m_axis_tdata":  probe.Fields(8*bytes, head.Pixels[:d.config.PixelsPerClock]),
		"m_axis_tkeep":  probe.Equals(func() uint64 { return 1<<(bytes*bits.OnesCount32(head.Kept)) - 1 }),
		"m_axis_tuser":  probe.FlagAt(&head.First),
		"m_axis_tlast":  probe.FlagAt(&head.Last),
		"m_axis_tvalid": probe.Is(func() bool { return d.output.headValid && !in.Reset }),
		"pixel_x":       probe.NumberAt(&head.X),
		"pixel_y":       probe.NumberAt(&head.Y),
		"pixel_damaged": probe.FlagAt(&head.Damaged),
		"width":         probe.Equals(func() int { return d.Outputs().Width }),
		"height":        probe.Equals(func() int { return d.Outputs().Height }),
		"busy":          probe.Is(func() bool { return d.front.Busy || d.front.InfoValid && !in.Reset }),
		"frame_done":    probe.FlagAt(&d.control.done),
		"error_code":    probe.NumberAt(&d.control.failure),
		"warnings":      probe.NumberAt(&d.control.warned),
	})
	if d.config.HasScaler {
		values["scale"] = probe.NumberAt(&in.Scale)
	}
	return values
}

// List lists every flip-flop and the read register of each RAM, from the input to the output.
func (d *Decoder) List(l probe.List) {
	d.entropy.List(l.In("entropy"))
	if d.gatherer != nil {
		d.gatherer.List(l.In("gathering").In("gatherer"))
	}
	d.colour.list(l.In("colour_reader"))
	d.format.list(l.In("format_reader"))
	d.control.list(l.In("frame_control"))
	if d.config.HasCropper {
		d.window.list(l.In("cropped").In("crop_window"))
	}
	d.idct.List(l.In("idct"))
	d.store.List(l.In("sample_store"))
	d.formatter.list(l.In("formatter"))
	d.cropper.list(l.In("cropper"))
	d.output.list(l.In("output_stage"), d.config)
}
