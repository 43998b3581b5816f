// Package design holds the parameters of one decoder: it loads and checks
// them, and derives everything that the model and the VHDL must agree on.
package design

import (
	"slices"

	"github.com/tilthuff/tilthuff/internal/hardware/scaling"
	"github.com/tilthuff/tilthuff/tablegen"
)

// TableMode says whether the tables can change at run time.
type TableMode string

// The table modes.
const (
	Writable TableMode = "writable"
	Fixed    TableMode = "fixed" // a ROM; the table write port does nothing
)

// RAMClass names a class of codes that the table RAM must always hold.
type RAMClass string

// The classes; see package bounds.
const (
	EncoderCodes RAMClass = "encoder"
	AnyCodes     RAMClass = "any"
)

// Limits of the parameters.
const (
	MinBuffer   = 2
	MaxBuffer   = 4096
	MaxRAMWords = 1 << 20
	MaxTables   = 8
	MaxSide     = 65535 // pixels; the most that a frame header can say
)

// A Scale is how often each side of a picture is halved: 0 to 3 for 1/1, 1/2, 1/4 and 1/8.
type Scale = scaling.Scale

// A Design is what the user chose. The zero value of each field stands for its
// default; a capacity left at zero grows to what the input needs.
type Design struct {
	Arch   Arch
	Tuple  tablegen.Tuple
	Buffer int    // symbols in the output buffer's RAM
	Prefix string // of every VHDL entity and package
	Tables TableMode
	// Expander makes the core put out one coefficient a beat, not one symbol.
	Expander bool
	// Standalone adds the marker parser and the table builder.
	Standalone bool
	// KeepTables makes a standalone decoder carry Huffman and quantisation tables
	// from frame to frame, until reset.
	KeepTables bool
	// InputBytes is the width of s_axis_tdata: 1, 2 or 4. See InputWidth.
	InputBytes int
	// Codebook, if set, is decoded instead of JPEG.
	Codebook *Codebook

	RAMWords   int      // capacity: depth of the table RAM
	RAMClass   RAMClass // instead of RAMWords: the exact worst case of a class
	TableCount int      // capacity: Huffman tables in one scan, DC and AC together
	Precision  int      // capacity: 8, or 12, which takes 8-bit files too

	// MaxWidth and MaxHeight are capacities in pixels. Zero sets no limit, except
	// that a line buffer is made as wide as the sample, or for 1920 pixels.
	MaxWidth, MaxHeight int

	// Pixels, if set, makes a whole decoder. The settings after it are its own.
	Pixels         PixelFormat
	Order          PixelOrder
	Upsample       Upsampling
	PixelsPerClock int // 1, 2 or 4; or in MCU order, 8
	Range          SampleRange
	Matrix         ColorMatrix
	LineBuffer     int // capacity: lines of MaxWidth samples; by default enough for any sampling
	// Scaler lets each frame be scaled by 1/2, 1/4 or 1/8. MaxWidth and MaxHeight then limit the scaled picture.
	Scaler bool
	// InputScale is the scale at which Build and Setup judge a frame, and for which capacities grow.
	// It is no setting: design files lack it, and the circuit takes every scale whatever it is.
	InputScale Scale

	// Memory makes the pixel decoder a peripheral that works from memory to memory.
	Memory   bool
	BusWidth int // of its AXI4 master: 32, 64 or 128 bits
	// Cropper lets a job crop its picture and, in MCU order, turn it. The memory form has it with Scaler too.
	Cropper bool
	// Progressive lets the memory form take progressive frames, and others of several scans, through a work buffer.
	Progressive bool
}

// WithDefaults fills in every setting but the capacities.
func (d Design) WithDefaults() Design {
	form := d.form()
	form.setDefaults(&d)
	if l, known := d.Arch.loop(); known && len(d.Tuple) == 0 {
		d.Tuple = form.defaultTuple(d, l.tuple)
	}
	d.Tuple = slices.Clone(d.Tuple)
	if d.Buffer == 0 {
		d.Buffer = 8
	}
	if d.Prefix == "" {
		d.Prefix = "tilthuff"
	}
	if d.Tables == "" {
		d.Tables = Writable
	}
	return d
}

// InputWidth is the bytes in a beat of the input. The memory form picks its own: as many as its architecture can use.
func (d Design) InputWidth() int {
	if d.Memory && d.Arch == Pair {
		return 2
	}
	return max(1, d.InputBytes)
}
