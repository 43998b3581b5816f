package rtlgen

import (
	"bytes"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/jpegenc"
	"github.com/tilthuff/tilthuff/internal/lineram"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// pixelSheetView is what the pixel decoder's datasheet sees.
type pixelSheetView struct {
	configView
	Memories  []memory
	RateWidth int // of the pictures that Rates are for
	Rates     []rate
}

// A memory is one or more RAMs of the same shape.
type memory struct {
	Name               string
	Count, Words, Bits int
}

// A rate is how fast frames of one sampling come out, or why they do not.
type rate struct{ Sampling, ClocksPerPixel string }

// samplings are the common ones, with the factors of the first component.
var samplings = []struct {
	name             string
	components, h, v int
}{{"Grey", 1, 1, 1}, {"4:2:0", 3, 2, 2}, {"4:2:2", 3, 2, 1}, {"4:4:0", 3, 1, 2}, {"4:1:1", 3, 4, 1}, {"4:4:4", 3, 1, 1}}

// A rate is timed between two lines that are far from both edges of the picture.
const firstTimedLine, timedLines, timedHeight = 32, 32, 112

func (pixelForm) datasheet(c *design.Circuit, _ *jpeg.Frame) (File, error) {
	view := pixelSheetView{configView: configView{c}, Memories: pixelMemories(c)}
	// In raster order the rate depends on how much of the line buffer a line takes.
	if view.RateWidth = min(view.WidthLimit(), 4096); c.Order == design.MCUOrder {
		view.RateWidth = min(view.RateWidth, 256)
	}
	timed := *c
	timed.MaxWidth, timed.MaxHeight = view.RateWidth, 0
	for _, s := range samplings {
		data, err := flatPicture(view.RateWidth, s.components, s.h, s.v)
		if err != nil {
			return File{}, err
		}
		clocks, err := clocksPerPixel(&timed, data)
		if err != nil {
			return File{}, err
		}
		view.Rates = append(view.Rates, rate{s.name, clocks})
	}
	return render(datasheetName, "pixel_datasheet.md.tmpl", view)
}

func pixelMemories(c *design.Circuit) []memory {
	lanes := c.PixelsPerClock
	return append([]memory{
		{"Table RAM: the Huffman lookup tables, built anew for each frame", 1, configView{c}.MemoryWords(), c.Layout.WordBits},
		{"Huffman symbols from DHT, and the standard ones", 1, 3072, 8},
		{"Huffman code counts, likewise", 1, 192, 8},
		{"Input queue", 1, 1 << design.QueueBits, 16},
		{"Symbol buffer", 1, c.Buffer, 31},
		{"Quantiser steps", 1, 256, 12},
		{"Coefficient queue", 2 * lanes, 256, 14},
		{"Masks of the queue's blocks", 1, 8 * lanes, 32 / lanes},
		{"Transposer, between the passes of the inverse DCT", 2 * lanes, 64 / lanes, 15},
	}, sampleMemories(c)...)
}

func sampleMemories(c *design.Circuit) []memory {
	if c.Order == design.MCUOrder {
		return []memory{{"MCU store", c.Pixels.Planes(), 512 / c.PixelsPerClock, 16 * c.PixelsPerClock}}
	}
	depths := lineram.Of(c.LineWords()).Depths()
	banks := []memory{{"Line buffer, bits 62 to 0", len(depths), depths[0], lineram.BankWidth}}
	if last := depths[len(depths)-1]; last != depths[0] {
		banks[0].Count--
		banks = append(banks, memory{"Line buffer, bits 62 to 0 of its last words", 1, last, lineram.BankWidth})
	}
	return append(banks, memory{"Line buffer, bits 64 and 63", 1, c.LineWords(), lineram.TopWidth})
}

// flatPicture has the fewest symbols that a picture can, so that only the later stages
// limit its rate, and the smallest tables, so that they fit a RAM too small for the standard ones.
func flatPicture(width, components, h, v int) ([]byte, error) {
	var flat jpegenc.Block
	m := &jpegenc.Image{Width: width, Height: timedHeight, Block: func(_, _, _ int) *jpegenc.Block { return &flat }}
	for i := range components {
		m.Components = append(m.Components, jpegenc.Component{ID: i + 1, H: h, V: v, Quant: jpegenc.FlatQuant(1)})
		h, v = 1, 1
	}
	return jpegenc.Encode(m)
}

// clocksPerPixel runs a file through the model, with streams that never stall.
func clocksPerPixel(c *design.Circuit, data []byte) (string, error) {
	decoder, err := sim.NewDecoder(c)
	if err != nil {
		return "", err
	}
	input, start := bytes.NewReader(data), 0
	in := sim.DecoderInputs{OutReady: true}
	for clock := 0; ; clock++ {
		out := decoder.Outputs()
		switch startsLine := out.OutValid && out.Out.X == 0; {
		case out.FrameDone:
			return fmt.Sprintf("Refused, with error %d", out.Error), nil
		case startsLine && out.Out.Y == firstTimedLine:
			start = clock
		case startsLine && out.Out.Y == firstTimedLine+timedLines:
			return fmt.Sprintf("%.2f", float64(clock-start)/float64(timedLines*out.Width)), nil
		}
		if in.InValid = out.InReady && input.Len() > 0; in.InValid {
			in.InData, _ = input.ReadByte()
		}
		decoder.Step(&in)
	}
}
