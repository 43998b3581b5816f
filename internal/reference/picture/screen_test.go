package picture

import (
	"bytes"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
)

func TestRowsAreWrittenAsTheyComeAndNotKept(t *testing.T) {
	var ppm bytes.Buffer
	s := NewScreen(&design.Circuit{Design: design.Design{Pixels: design.Grey, Order: design.RasterOrder, PixelsPerClock: 1}}, 1, 3, 0)
	s.PPM = &ppm
	want := "P6\n1 3\n255\n"
	for y, grey := range "abc" {
		err := s.Add(&Beat{Pixels: [4]uint32{uint32(grey)}, Count: 1, Y: y, First: y == 0, Last: true})
		want += string([]rune{grey, grey, grey})
		if err != nil || ppm.String() != want || slices.ContainsFunc(s.rows, func(row []uint32) bool { return row != nil }) {
			t.Fatalf("after row %d: %v, %q, and the rows are %v", y, err, &ppm, s.rows)
		}
	}
}
