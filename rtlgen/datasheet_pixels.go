package rtlgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// pixelSheetView is what the pixel decoder's datasheet sees.
type pixelSheetView struct {
	configView
	Memories  []memory
	RateWidth int // of the pictures that Rates are for
	Rates     []rate
	// The headers of the testbench's picture, and the clocks for them and their tables
	HeaderBytes, HeaderClocks int64
	BenchScale                jobmap.Scale
}

// BeatPixels has, for each scale, the pixels of a full beat in MCU order.
func (v pixelSheetView) BeatPixels() (pixels []int) {
	for scale := range jobmap.SmallestScale + 1 {
		pixels = append(pixels, scale.Of(v.PixelsPerClock))
	}
	return pixels
}

// A memory is one or more RAMs of the same shape.
type memory struct {
	Name               string
	Count, Words, Bits int
}

// A rate is how fast frames of one sampling come out, or why they do not.
type rate struct {
	Sampling, Factors, ClocksPerPixel string
	Lines                             lineram.Need // in raster order
	Scaled                            []string     // with the scaler: clocks for a pixel of the file, from 1/2 on
}

// samplings are the common ones, with each component's factors as SOF has them.
var samplings = []struct {
	name    string
	factors []int
}{
	{"Grey", []int{0x11}},
	{"4:2:0", []int{0x22, 0x11, 0x11}},
	{"4:2:2", []int{0x21, 0x11, 0x11}},
	{"4:2:2 from ffmpeg", []int{0x22, 0x12, 0x12}},
	{"4:4:0", []int{0x12, 0x11, 0x11}},
	{"4:1:1", []int{0x41, 0x11, 0x11}},
	{"4:4:4", []int{0x11, 0x11, 0x11}},
	{"4:4:4 from ffmpeg", []int{0x12, 0x12, 0x12}},
}

// A rate is timed between two lines that are far from both edges of the picture.
const firstTimedLine, timedLines, timedHeight = 32, 32, 112

func (pixelForm) datasheet(c *design.Circuit, sample *jpeg.Frame) (File, error) {
	view, err := pixelSheet(c, sample)
	if err != nil {
		return File{}, err
	}
	return render(datasheetName, "pixel_datasheet.md.tmpl", view)
}

func pixelSheet(c *design.Circuit, sample *jpeg.Frame) (pixelSheetView, error) {
	view := pixelSheetView{configView: configView{c}, Memories: pixelMemories(c), HeaderBytes: sample.Scans[0].Offset - sample.Offset}
	view.BenchScale = streamScale(c, sample)
	// In raster order the rate depends on how much of the line buffer a line takes.
	if view.RateWidth = view.WidthLimit(); c.Order == design.MCUOrder {
		view.RateWidth = min(view.RateWidth, 256)
	}
	anyHeight := *c
	anyHeight.MaxHeight = 0
	for _, s := range samplings {
		frame, err := flatPicture(view.RateWidth, s.factors)
		if err != nil {
			return view, err
		}
		row := rate{Sampling: s.name, Factors: factorsOf(frame)}
		if c.Order == design.RasterOrder {
			row.Lines = lineram.NeedOf(frame, c.MaxWidth, c.Pixels.Planes(), c.Upsample == design.Smooth, 0)
		}
		if row.ClocksPerPixel, err = clocksPerPixel(&anyHeight, frame, 0); err != nil {
			return view, err
		}
		for scale := jobmap.Scale(1); c.Scaler && scale <= jobmap.SmallestScale; scale++ {
			clocks, err := clocksPerPixel(&anyHeight, frame, scale)
			if err != nil {
				return view, err
			}
			row.Scaled = append(row.Scaled, clocks)
		}
		view.Rates = append(view.Rates, row)
	}
	err := feed(c, sample.Data, scaleFrom(0, c, sample), func(clock int, decoder *sim.Decoder) bool {
		view.HeaderClocks = int64(clock)
		return decoder.Stage(&sim.DecoderInputs{}) == sim.Headers && !decoder.Outputs().FrameDone
	})
	return view, err
}

func factorsOf(f *jpeg.Frame) string {
	var factors []string
	for _, c := range f.Components {
		factors = append(factors, fmt.Sprintf("%dx%d", c.H, c.V))
	}
	return strings.Join(factors, ",")
}

// lanesOf counts those of the inverse DCT, which sizes the memories around it.
func lanesOf(c *design.Circuit) int { return min(c.PixelsPerClock, 4) }

func pixelMemories(c *design.Circuit) []memory {
	lanes, v := lanesOf(c), configView{c}
	return slices.Concat([]memory{
		{"Table RAM: the Huffman lookup tables, built for each frame that changes them", 1, v.MemoryWords(), c.Layout.WordBits},
		{"Huffman symbols from DHT, and the standard ones", 1, 3072, 8},
		{"Huffman code counts, likewise", 1, 192, 8},
		{"Input queue", 1, 1 << design.QueueBits, 16},
		{"Symbol buffer", 1, c.Buffer, c.Arch.BufferBits()},
	}, v.withPairs(
		memory{"Quantiser steps", 1, 256, 12},
		memory{"Coefficient queue", 2 * lanes, 256, 14},
		memory{"Masks of the queue's blocks", 1, 8 * lanes, 32 / lanes},
	), []memory{{"Transposer, between the passes of the inverse DCT", 2 * lanes, 64 / lanes, 15}}, sampleMemories(c))
}

func sampleMemories(c *design.Circuit) []memory {
	if c.Order == design.MCUOrder {
		return []memory{{"MCU store", c.Pixels.Planes(), 512 / lanesOf(c), 16 * lanesOf(c)}}
	}
	depths := lineram.Of(c.LineWords()).Depths()
	bits, rams, width, rest := "bits 62 to 0", 1, lineram.BankWidth, memory{"Line buffer, bits 64 and 63", 1, c.LineWords(), lineram.TopWidth}
	if c.Scaler { // which writes a word's samples one at a time
		bits, rams, width, rest = "samples", 8, 8, memory{"Line buffer, marks of damage", 1, c.LineWords(), 1}
	}
	banks := []memory{{"Line buffer, " + bits, rams * len(depths), depths[0], width}}
	if last := depths[len(depths)-1]; last != depths[0] {
		banks[0].Count -= rams
		banks = append(banks, memory{"Line buffer, " + bits + " of its last words", rams, last, width})
	}
	return append(banks, rest)
}

// flatPicture has the fewest symbols that a picture can, so that only the later stages
// limit its rate, and the smallest tables, so that they fit a RAM too small for the standard ones.
func flatPicture(width int, factors []int) (*jpeg.Frame, error) {
	var flat jpegenc.Block
	m := &jpegenc.Image{Width: width, Height: timedHeight, Block: func(_, _, _ int) *jpegenc.Block { return &flat }}
	for i, factor := range factors {
		m.Components = append(m.Components, jpegenc.Component{ID: i + 1, H: factor >> 4, V: factor & 15, Quant: jpegenc.FlatQuant(1)})
	}
	data, err := jpegenc.Encode(m)
	if err != nil {
		return nil, err
	}
	return jpeg.Parse(data)
}

// clocksPerPixel counts the pixels of the file, and not those that come out.
func clocksPerPixel(c *design.Circuit, frame *jpeg.Frame, scale jobmap.Scale) (text string, err error) {
	start := 0
	err = feed(c, frame.Data, scale, func(clock int, decoder *sim.Decoder) bool {
		out := decoder.Outputs()
		switch startsLine := out.OutValid && out.Out.X == 0; {
		case out.FrameDone:
			text = fmt.Sprintf("Refused, with error %d", out.Error)
		case startsLine && out.Out.Y<<scale == firstTimedLine:
			start = clock
		case startsLine && out.Out.Y<<scale == firstTimedLine+timedLines:
			text = fmt.Sprintf("%.2f", float64(clock-start)/float64(timedLines*frame.Width))
		}
		return text == ""
	})
	return text, err
}

// feed runs a file through the model with streams that never stall, for as long as more asks.
func feed(c *design.Circuit, file []byte, scale jobmap.Scale, more func(clock int, decoder *sim.Decoder) bool) error {
	decoder, err := sim.NewDecoder(c)
	if err != nil {
		return err
	}
	in := sim.DecoderInputs{OutReady: true, Scale: uint8(scale)}
	for clock := 0; more(clock, decoder); clock++ {
		if in.InValid = len(file) > 0 && decoder.Outputs().InReady; in.InValid {
			bytes := min(len(file), c.InputWidth())
			in.InData, in.InUpper, in.InKeep = lanes.Of(file[:bytes])
			in.InLast, file = len(file) == bytes, file[bytes:]
		}
		decoder.Step(&in)
	}
	return nil
}
