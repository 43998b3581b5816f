package picture

import (
	"fmt"
	"image"
	"io"
	"slices"

	"github.com/tilthuff/tilthuff/design"
)

// A Beat is field for field a sim.PixelBeat.
type Beat struct {
	Pixels               [4]uint32
	Count, X, Y          int
	First, Last, Damaged bool
	Upper                [4]uint32
}

func (b *Beat) all() (pixels [8]uint32) {
	*(*[4]uint32)(pixels[:4]), *(*[4]uint32)(pixels[4:]) = b.Pixels, b.Upper
	return pixels
}

// A Screen takes the beats of one frame, and holds the stream to the rules of the datasheet meanwhile.
type Screen struct {
	Picture
	order   design.PixelOrder
	lanes   int // pixels in a whole beat
	block   int // pixels across a block
	shown   int // pixels
	next    image.Point
	midLine bool // the last beat had no tlast

	// PPM, if set, gets each row once it is whole, and the picture does not keep it.
	PPM     io.Writer
	written int    // rows
	line    []byte // the last of them
}

// NewScreen returns an empty screen of the size that the decoder's ports give with its first beat, which is after scaling.
func NewScreen(c *design.Circuit, width, height int, scale design.Scale) *Screen {
	s := &Screen{Picture: newPicture(c, width, height), order: c.Order, lanes: c.PixelsPerClock, block: 8 >> scale}
	if c.Order == design.MCUOrder {
		s.lanes = max(1, s.lanes>>scale)
	}
	return s
}

// Add takes a beat. An error is a fault of the decoder, or that of PPM.
func (s *Screen) Add(beat *Beat) error {
	pixels := beat.all()
	if problem := s.problem(beat, pixels[:]); problem != "" {
		return fmt.Errorf("the beat at %d, %d of a picture of %dx%d %s", beat.X, beat.Y, s.Width, s.Height, problem)
	}
	row := s.row(beat.Y)
	for i, value := range pixels[:beat.Count] {
		if row[beat.X+i] = value | shownBit; beat.Damaged {
			row[beat.X+i] |= damagedBit
		}
	}
	s.shown += beat.Count
	if s.next, s.midLine = image.Pt(beat.X+beat.Count, beat.Y), !beat.Last; s.next.X == s.Width {
		s.next = image.Pt(0, beat.Y+1)
		if s.PPM != nil {
			return s.writeRow(beat.Y)
		}
	}
	return nil
}

// writeRow takes a row whose last beat has come. In either order the rows end from the top down.
func (s *Screen) writeRow(y int) error {
	if y != s.written || slices.ContainsFunc(s.rows[y], func(pixel uint32) bool { return pixel&shownBit == 0 }) {
		return fmt.Errorf("line %d of a picture of %dx%d ended before the pixels that come first", y, s.Width, s.Height)
	}
	s.line = s.appendPPM(s.line[:0], y)
	s.rows[y], s.written = nil, y+1
	_, err := s.PPM.Write(s.line)
	return err
}

func (s *Screen) problem(beat *Beat, pixels []uint32) string {
	endsLine, isRaster := beat.X+beat.Count == s.Width, s.order == design.RasterOrder
	var unused uint32
	for _, value := range pixels[min(beat.Count, len(pixels)):] {
		unused |= value
	}
	switch {
	case beat.X >= s.Width || beat.Y >= s.Height || beat.X%s.lanes != 0:
		return "is out of place"
	case beat.Count != min(s.lanes, s.Width-beat.X) || unused != 0:
		return "keeps the wrong pixels"
	case beat.Y < s.written || s.row(beat.Y)[beat.X]&shownBit != 0:
		return "comes twice"
	case beat.First != (s.shown == 0):
		return "has the wrong tuser"
	case (isRaster || s.midLine || beat.First) && s.next != image.Pt(beat.X, beat.Y):
		return "is out of order"
	case endsLine && !beat.Last, beat.Last && !endsLine && (isRaster || (beat.X+beat.Count)%s.block != 0):
		return "has the wrong tlast"
	}
	return ""
}

// IsFull tells whether every pixel has come.
func (s *Screen) IsFull() bool { return s.shown == s.Width*s.Height }

// Finish returns the picture, at frame_done. An error is a fault of the decoder.
func (s *Screen) Finish() (*Picture, error) {
	if !s.IsFull() {
		return nil, fmt.Errorf("a picture of %dx%d ended after %d pixels", s.Width, s.Height, s.shown)
	}
	return &s.Picture, nil
}
