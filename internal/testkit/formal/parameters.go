package formal

import (
	"cmp"
	"fmt"
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// parameters gives the properties the circuit's sizes.
func (s Subject) parameters() rtlgen.File {
	c, l := s.Circuit, &s.Circuit.Layout
	text := []byte("localparam [79:0] TUPLE = 0") // five bits a lookup
	for stage, width := range c.Tuple {
		text = fmt.Appendf(text, " | 80'd%d << %d", width, 5*stage)
	}
	text = append(text, ";\n"...)
	offsetBits := 7 // of a byte in a line of a strip
	if c.Order == design.RasterOrder {
		offsetBits = 10
	}
	pixelSizes := 0 // two bits a layout: a pixel has 1 << size bytes
	for _, layout := range jobmap.Layouts {
		pixelSizes |= bits.TrailingZeros(uint(layout.PixelBytes())) << (2 * layout.Number())
	}
	for _, p := range []struct {
		name  string
		value int
	}{
		{"STAGES", len(c.Tuple)}, {"ROOT_BITS", c.Tuple[0]}, {"WIDEST_LOOKUP", c.Tuple.Max()}, {"MAX_SIZE", c.MaxSize()},
		{"ADDRESS_BITS", l.AddressBits}, {"WORD_BITS", l.WordBits}, {"LINK_BIT", l.Link.Low}, {"LONG_BIT", l.Long.Low},
		{"Q_LOW", l.Q.Low}, {"Q_BITS", l.Q.Bits}, {"SIZE_LOW", l.Size.Low},
		{"IBR_BITS", c.IBRBits()}, {"REACH_BITS", c.ReachBits()}, {"STAGE_BITS", c.StageBits()},
		{"QUEUE_BITS", cmp.Or(s.QueueBits, design.QueueBits)}, {"BUFFER", c.Buffer},
		{"BUFFER_ADDRESS_BITS", bits.Len(uint(c.Buffer - 1))}, {"BUFFER_LEVEL_BITS", bits.Len(uint(c.Buffer))},
		{"INPUT_BYTES", c.InputWidth()}, {"BEAT_BYTES", c.Pixels.Bytes() * c.PixelsPerClock},
		{"BUS_BYTES", c.BusWidth / 8}, {"OFFSET_BITS", offsetBits}, {"PIXEL_SIZES", pixelSizes}, {"NV12", jobmap.NV12.Number()}, {"YUYV", jobmap.YUYV.Number()},
	} {
		text = fmt.Appendf(text, "localparam %s = %d;\n", p.name, p.value)
	}
	if c.InputWidth() > 1 {
		text = append(text, "`define IS_WIDE\n"...)
	}
	if c.Progressive {
		text = append(text, "`define HAS_WORK\n"...)
	}
	if c.Arch == design.Pair {
		text = fmt.Appendf(text, "`define HAS_PAIRS\nlocalparam PAIR_BITS = %d;\n", pairs.IndexBits)
	}
	return rtlgen.File{Name: "parameters.sv", Data: text}
}
