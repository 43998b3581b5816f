// Package jpeg reads JPEG files, MJPEG streams, MJPEG AVI and MPO as far as an
// entropy decoder needs: tables, geometry and the raw bytes of each scan. It
// also has a plain reference decoder to check hardware against.
//
// Every error caused by bad input is an [*Error]. Section numbers refer to
// ITU-T T.81.
//
// # Faults of an AVI
//
// The index and the sizes of lists are not used, so a file that was written to a
// pipe or never closed reads like any other. A chunk may lack its pad byte, or be
// padded to 4 bytes. If its size is wrong or the next header lost, it runs to the
// next header that a search finds, with a warning. An image after stale bytes is a
// frame if it is whole and has the video's width, and is otherwise ignored with a
// warning. A video chunk without SOI is a damaged frame.
//
// # Data after EOI
//
// Cameras leave previews and stale memory after a picture, and some of it starts
// like a JPEG. Such data is a frame if only padding or text lies before it, if it
// has the same width and height, or if it has as many bytes before it as the first
// frame had. After a single Exif photo, at most 3 bytes of padding are allowed.
// Once a file has shown two frames or an MPF segment, every complete JPEG is a frame.
//
// A damaged second frame could be stale data too. It is reported if it directly
// follows a frame without Exif data, or if a sound frame comes after it. A second
// frame of another size that follows junk counts if the first has no Exif data and
// a sound frame comes after it.
package jpeg

import "github.com/tilthuff/tilthuff/internal/reference/jpegenc"

// Process is the coding process of a frame.
type Process int

// The supported processes. The first two are sequential.
const (
	Baseline Process = iota
	Extended
	Progressive
)

// String returns "baseline", "extended" or "progressive".
func (p Process) String() string { return name(int(p), "baseline", "extended", "progressive") }

// ColorSpace says what the components of a frame mean.
type ColorSpace int

// The colour spaces, told from the component count and ids and the JFIF and Adobe segments.
const (
	UnknownColor ColorSpace = iota
	Gray
	YCbCr
	RGB
	CMYK
	YCCK
)

// Frame is one parsed image. Its scan data may still prove damaged.
type Frame struct {
	Offset        int64 // of SOI in the file
	Process       Process
	Precision     int // 8 or 12
	Width, Height int
	HeightFromDNL bool // the height comes from a DNL segment, not from the frame header
	ColorSpace    ColorSpace
	LimitedRange  bool // ffmpeg's comment says that the samples have video's range, 16 to 235
	Orientation   int  // Exif's, from 1 for upright to 8; 0 if the frame gives none
	MalformedExif bool // an Exif segment is too damaged to tell an orientation
	Components    []Component
	Scans         []Scan
	Tables        []*Table // every table of the frame's DHT segments, in file order
	Inherits      bool     // it uses a Huffman or quantisation table that an earlier frame defined
	Displaced     bool     // it leaves out a Huffman table, and needs another than the last that the file defined
	Warnings      []string // faults that were tolerated
	Data          []byte   // the frame's bytes from SOI

	colorSegments []jpegenc.Segment // JFIF and Adobe, for Recode to pass on
}

// Component is one colour plane.
type Component struct {
	ID                     int
	H, V                   int         // sampling factors
	BlocksWide, BlocksHigh int         // without MCU padding
	Quant                  *[64]uint16 // natural order; nil if the file defines none

	quantID int
}

// Scan is one entropy-coded pass over up to four components.
type Scan struct {
	Components      []ScanComponent
	MCUs, MCUsWide  int
	RestartInterval int    // in MCUs; 0 for none
	Data            []byte // as in the file, with stuffing and RST markers; part of Frame.Data
	Offset          int64  // of Data in the file

	band band
}

// band is the part of each block that a progressive scan codes: zig-zag indices
// Ss to Se and, for successive approximation, the bit positions Ah and Al.
type band struct{ first, last, high, low int }

// ScanComponent is a component's part in a scan.
type ScanComponent struct {
	Index  int // into Frame.Components
	Blocks int // per MCU
	// DC and AC are the tables in force. Components that share a table have the
	// same pointer. In a progressive scan, a table it does not use is nil.
	DC, AC *Table
}

// BlocksPerMCU returns the number of blocks in each MCU of the scan.
func (s *Scan) BlocksPerMCU() int {
	blocks := 0
	for _, c := range s.Components {
		blocks += c.Blocks
	}
	return blocks
}

// Locate tells where a scan's n-th coded block lies: its index in f.Components
// and its column and row there. A block that only pads an MCU is not inside.
func (f *Frame) Locate(s *Scan, block int) (component, x, y int, inside bool) {
	perMCU := s.BlocksPerMCU()
	mcu, n := block/perMCU, block%perMCU
	for _, c := range s.Components {
		if component = c.Index; n < c.Blocks {
			break
		}
		n -= c.Blocks
	}
	c := &f.Components[component]
	x, y = mcu%s.MCUsWide, mcu/s.MCUsWide
	if len(s.Components) > 1 {
		x, y = x*c.H+n%c.H, y*c.V+n/c.H
	}
	return component, x, y, x < c.BlocksWide && y < c.BlocksHigh
}

// MaxSampling returns the largest horizontal and vertical sampling factors.
func (f *Frame) MaxSampling() (h, v int) {
	for _, c := range f.Components {
		h, v = max(h, c.H), max(v, c.V)
	}
	return h, v
}

// layOut sizes the components and scans (A.1.1, A.2) once the height is known.
func (f *Frame) layOut() {
	h, v := f.MaxSampling()
	for i := range f.Components {
		c := &f.Components[i]
		c.BlocksWide, c.BlocksHigh = ceilDiv(f.Width*c.H, 8*h), ceilDiv(f.Height*c.V, 8*v)
	}
	for i := range f.Scans {
		s := &f.Scans[i]
		wide, high := ceilDiv(f.Width, 8*h), ceilDiv(f.Height, 8*v)
		if len(s.Components) == 1 {
			c := f.Components[s.Components[0].Index]
			wide, high = c.BlocksWide, c.BlocksHigh
		}
		s.MCUsWide, s.MCUs = wide, wide*high
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func name(value int, names ...string) string {
	if value < 0 || value >= len(names) {
		return "unknown"
	}
	return names[value]
}
