package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/decoder"
)

// A PixelBench sends frames through a Decoder, one after another with no reset. It
// offers a full beat on every clock, from the clock on which the frame before is done.
type PixelBench struct {
	circuit *design.Circuit
	model   *Decoder
	in      DecoderInputs
	clock   int64

	registers []Signal // listed when first needed
}

// PixelOptions say how to run a frame through a PixelBench. All are optional.
// A beat is valid only during the call, and clocks count from the bench's first.
type PixelOptions struct {
	// Scale needs a design with the scaler, unless it is 0.
	Scale design.Scale
	// ReadyAt gives the first clock on which the sink takes the beat on offer.
	// Without it the sink never stalls.
	ReadyAt func(beat *PixelBeat) int64
	// Visit gets each beat as it is taken. Its error ends the run.
	Visit func(beat *PixelBeat, clock int64) error
	// Observe is told of all clocks, in order.
	Observe func(stage Stage, clocks int64)
	// Waveform records every clock.
	Waveform *Waveform
	// Progress is told now and then how many more bytes have gone in.
	Progress func(bytes int)
	// NewTables has the Huffman tables built even if they are the last frame's, as for a video whose tables change.
	NewTables bool
}

// NewPixelBench returns a bench whose decoder has just been reset.
func NewPixelBench(circuit *design.Circuit) (*PixelBench, error) {
	model, err := NewDecoder(circuit)
	if err != nil {
		return nil, err
	}
	return &PixelBench{circuit: circuit, model: model}, nil
}

// Run decodes the next frame. Damaged data gives a *jpeg.Error soon after the decoder meets it, since a
// few bytes can claim billions of pixels. After an error, take a new bench.
//
// With keep_tables, the decoder first gets the tables that the frame was parsed with, in no time.
func (b *PixelBench) Run(ctx context.Context, frame *jpeg.Frame, options PixelOptions) (*PixelResult, error) {
	circuit := b.circuit.AtScale(options.Scale)
	if err := checkRun(circuit, frame, Options{}); err != nil {
		return nil, err
	}
	setup, err := circuit.Setup(frame, &frame.Scans[0])
	if err != nil {
		return nil, err
	}
	if b.in.Scale = uint8(options.Scale); options.NewTables {
		b.model.twin.ForgetTables()
	}
	result, core := new(PixelResult), b.model.twin.Core()
	leftover, code := core.Leftover(), FrameError(0)
	if err = b.prepare(ctx, frame); err == nil {
		code, err = b.send(ctx, frame.Data, frame, &options, result)
	}
	if code != 0 {
		err = codes.Refuse(frame, fmt.Sprintf("the pixel decoder raises error %d, %q, on a fault that software can step over; write the file again with jpegtran", code, code))
	}
	if _, refused := errors.AsType[*jpeg.Error](err); refused {
		err = cmp.Or(frame.Check(), err) // damage is the better explanation
	}
	if err != nil {
		return nil, err
	}
	r, words := &result.Core, len(setup.Image.Words)
	r.TableWords, r.SetupClocks, r.Pixels = words, int64(words+len(setup.Registers)+1), int64(frame.Width)*int64(frame.Height)
	r.Leftover, r.Warnings = core.Leftover()-leftover, Warnings(core.Outputs().Warnings)
	return result, nil
}

// prepare sees to what the frame's own bytes do not tell the decoder in time.
func (b *PixelBench) prepare(ctx context.Context, frame *jpeg.Frame) error {
	switch {
	case frame.HeightFromDNL:
		return codes.Refuse(frame, "the frame's height comes after its data, in a DNL segment, and the pixel decoder needs it first; add --recode to move it")
	case frame.Inherits && !b.circuit.KeepTables:
		return codes.Refuse(frame, "the frame uses tables from earlier in the file, which this decoder forgets; set keep_tables = true, or add --keep-tables")
	case !b.circuit.KeepTables:
		return nil
	}
	now := b.clock
	_, err := b.send(ctx, tablesOf(frame), frame, &PixelOptions{}, &PixelResult{})
	b.clock = now
	return err
}

const (
	// longestSilence is far more clocks than any frame takes between two transfers.
	longestSilence = 1 << 22
	// restInterval is how often a long stall is checked for a decoder at rest.
	restInterval = 128
)

var errStuck = errors.New("the pixel decoder takes no byte and gives no pixel; this is a fault in tilthuff")

// send runs until frame_done or the core's first error, and returns the code.
func (b *PixelBench) send(ctx context.Context, data []byte, frame *jpeg.Frame, options *PixelOptions, result *PixelResult) (FrameError, error) {
	var out decoder.Outputs
	var beat PixelBeat
	var readyAt int64
	twin, in, untold, silence, offered := b.model.twin, &b.in, len(data), 0, false
	core, activities, inputWidth := twin.Core(), tally{}, b.circuit.InputWidth()
	for steps := 0; ; steps++ {
		twin.Drive(&out)
		done := out.FrameDone && steps > 0
		if done || steps%(1<<14) == 0 {
			if options.Progress != nil {
				options.Progress(untold - len(data))
			}
			if untold = len(data); done || ctx.Err() != nil {
				result.Core.takeUnstalled(&activities)
				return FrameError(out.Error), ctx.Err()
			}
			if failure := core.Outputs().Error; failure != codes.NoError {
				return FrameError(failure), nil
			}
		}
		if out.OutValid && !offered {
			if width, height := options.Scale.Of(frame.Width), options.Scale.Of(frame.Height); out.Width != width || out.Height != height {
				return 0, codes.Refuse(frame, fmt.Sprintf("the frame's header says %dx%d, which the pixel decoder goes by, but its data is for %dx%d; write the file again with the right size",
					out.Width, out.Height, width, height))
			}
			beat.set(out.Out)
			if offered = true; options.ReadyAt != nil {
				readyAt = options.ReadyAt(&beat)
			}
		}
		bytes := min(len(data), inputWidth)
		if in.InValid, in.InLast, in.OutReady = bytes != 0, bytes != 0 && bytes == len(data), b.clock >= readyAt; in.InValid {
			in.InData, in.InUpper, in.InKeep = lanes.Of(data[:bytes])
		}
		if silence++; in.InValid && out.InReady {
			data, silence = data[bytes:], 0
		}
		if offered && in.OutReady {
			if offered, silence = false, 0; options.Visit != nil {
				if err := options.Visit(&beat, b.clock); err != nil {
					return 0, err
				}
			}
		} else if !offered && silence > longestSilence {
			return 0, errStuck
		}
		if options.Waveform != nil {
			options.Waveform.recordDecoder(b.clock, b.model, in)
		}

		stage, clocks := Stage(twin.Stage(in.OutReady)), int64(1)
		activity, symbols := twin.CoreActivity()
		activities.count(activity, 1)
		result.Core.Symbols += int64(symbols)
		if twin.Transforming() {
			result.TransformClocks++
		}
		if wait := readyAt - b.clock; wait > restInterval && silence%restInterval == restInterval-1 && options.Waveform == nil {
			if b.stepIsIdle() {
				clocks = wait
			}
		} else {
			twin.Step((*decoder.Inputs)(in))
		}
		b.clock, result.Clocks, result.Stages[stage] = b.clock+clocks, result.Clocks+clocks, result.Stages[stage]+clocks
		if options.Observe != nil {
			options.Observe(stage, clocks)
		}
	}
}

// stepIsIdle is one edge, and tells whether it changed no register. Further edges
// with the same inputs then change none either, so a slow sink costs no time to simulate.
func (b *PixelBench) stepIsIdle() bool {
	if b.registers == nil {
		b.registers = b.model.Registers()
	}
	before := make([]uint64, len(b.registers))
	for i, register := range b.registers {
		before[i] = register.Value()
	}
	b.model.Step(&b.in)
	return slices.EqualFunc(b.registers, before, func(register Signal, value uint64) bool { return register.Value() == value })
}
