package sim

import (
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
)

// A Decoder is the register-transfer model of the VHDL entity <prefix>_decoder.
type Decoder struct {
	twin    *decoder.Decoder
	circuit *design.Circuit
}

// DecoderInputs are a Decoder's input ports during one clock.
type DecoderInputs struct {
	Reset    bool // aresetn is low
	InData   byte // s_axis_*
	InLast   bool
	InValid  bool
	OutReady bool    // m_axis_tready
	Scale    uint8   // with the scaler: how often a frame's sides are halved, 0 to 3
	InUpper  [3]byte // as in Inputs
	InKeep   uint8
}

// DecoderOutputs are a Decoder's output ports during one clock. They depend on no
// input, except that InReady and OutValid are low in the VHDL during reset.
type DecoderOutputs struct {
	InReady       bool
	Out           PixelBeat
	OutValid      bool
	Width, Height int // from a frame's first pixel to its last
	Busy          bool
	FrameDone     bool // for one clock, after a frame's last pixel or its refusal
	// Of the last frame that is done
	Error    FrameError
	Warnings Warnings
}

// A PixelBeat is one transfer of the pixel stream.
type PixelBeat struct {
	Pixels  [4]uint32 // from left to right, each with the bits that m_axis_tdata has
	Count   int       // of the pixels that m_axis_tkeep keeps; the rest are 0
	X, Y    int       // of the first
	First   bool      // m_axis_tuser
	Last    bool      // m_axis_tlast
	Damaged bool
	Upper   [4]uint32 // at 8 pixels a clock, those that follow Pixels
}

// Pixel is pixel i of the beat, counted from 0 on the left, up to 7.
func (b *PixelBeat) Pixel(i int) uint32 {
	if i < len(b.Pixels) {
		return b.Pixels[i]
	}
	return b.Upper[i-len(b.Pixels)]
}

func (b *PixelBeat) set(from *decoder.Beat) {
	b.Pixels, b.Upper, b.Count = [4]uint32(from.Pixels[:4]), [4]uint32(from.Pixels[4:]), bits.OnesCount32(from.Kept)
	b.X, b.Y, b.First, b.Last, b.Damaged = int(from.X), int(from.Y), from.First, from.Last, from.Damaged
}

// A Stage is what decides a clock of a Decoder.
type Stage uint8

// Every clock is exactly one of these.
const (
	Delivering = Stage(decoder.Delivering) // a beat leaves
	SinkStage  = Stage(decoder.Sink)       // a beat is on offer, and is not taken
	Headers    = Stage(decoder.Headers)    // no picture is being decoded: headers are read, or tables built
	Entropy    = Stage(decoder.Entropy)    // the output waits for samples, and few blocks queue for the inverse DCT
	Transform  = Stage(decoder.Transform)  // likewise, but that queue is at least half full
	Reordering = Stage(decoder.Reordering) // samples are ready, but padding is dropped or the line buffer is being read
)

func (s Stage) String() string {
	return [...]string{"delivering", "sink", "headers", "entropy", "idct", "reordering", "unknown"}[min(s, Reordering+1)]
}

// NewDecoder returns the decoder as it is after power-up and one clock of reset.
func NewDecoder(circuit *design.Circuit) (*Decoder, error) {
	if err := check(circuit); err != nil {
		return nil, err
	}
	if !circuit.Form().GivesPixels() {
		return nil, &design.SettingError{Key: "pixels", Problem: "this design gives no pixels; set a format"}
	}
	return &Decoder{decoder.New(circuit), circuit}, nil
}

// Outputs returns the output ports as they stand until the next Step.
func (d *Decoder) Outputs() DecoderOutputs {
	out := d.twin.Outputs()
	var beat PixelBeat
	beat.set(out.Out)
	return DecoderOutputs{
		InReady: out.InReady, Out: beat, OutValid: out.OutValid,
		Width: out.Width, Height: out.Height, Busy: out.Busy, FrameDone: out.FrameDone, Error: FrameError(out.Error), Warnings: Warnings(out.Warnings),
	}
}

// Stage is what the coming edge waits for.
func (d *Decoder) Stage(in *DecoderInputs) Stage { return Stage(d.twin.Stage(in.OutReady)) }

// Step is one rising edge of the clock.
func (d *Decoder) Step(in *DecoderInputs) { d.twin.Step((*decoder.Inputs)(in)) }

// Ports lists the ports but the clock. The inputs are read from in.
func (d *Decoder) Ports(in *DecoderInputs) []Signal {
	return portSignals(ports.Decoder(d.circuit), d.twin.PortValues((*decoder.Inputs)(in)))
}

// Registers lists every flip-flop and the read register of each RAM, from the input to the output.
func (d *Decoder) Registers() []Signal { return collect(d.twin.List) }

func pixelEntities(c *design.Circuit) []Entity {
	d := Decoder{decoder.New(c), c}
	return []Entity{{c.Prefix + "_decoder", d.Ports(&DecoderInputs{}), d.Registers()}}
}
