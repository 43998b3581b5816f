package main

import (
	"fmt"
	"math"

	"github.com/tilthuff/tilthuff/design"
)

// The registers that say what each slice of the line buffer holds
const (
	sliceWords  = "sample_store.slice_planner.slice_words"
	lastSlice   = "sample_store.slice_planner.last_slice"
	writtenRow  = "sample_store.line_writer.row_slice"
	mcusLeft    = "sample_store.slice_planner.mcus_left"
	readSlice   = "sample_store.line_reader.slice"
	readLine    = "sample_store.line_reader.y"
	slicesInRow = 8
	sliceLines  = 2 // in 4:2:0
)

type sliceUse struct{ colour, meaning string }

var (
	kept    = sliceUse{"#fff1b3", "Kept, to smooth the colour of the lines below"}
	reading = sliceUse{"#ffb77c", "Being read out as pixels"}
	waiting = sliceUse{"#aceebb", "Decoded, and waiting to be read"}
	writing = sliceUse{"#b6e3ff", "Being written: one row of MCUs"}
	free    = sliceUse{"#f6f8fa", "Free"}
)

// ringPicture shows the line buffer at one clock of the example picture.
func ringPicture(s *sources) (string, error) {
	file, err := s.example("landscape.jpg")
	if err != nil {
		return "", err
	}
	const lineShown = 42
	r, err := stream{
		design: design.Design{Pixels: design.RGB, MaxWidth: 320, LineBuffer: 63}, files: [][]byte{file}, clocks: 30_000,
		registers: []string{sliceWords, lastSlice, writtenRow, mcusLeft, readSlice, readLine},
	}.record()
	if err != nil {
		return "", err
	}
	clock := r.next(readLine, lineShown, 0)
	if r.err != nil {
		return "", r.err
	}
	place := func(register string) int { return int(r.value(register, clock) / r.value(sliceWords, clock)) }
	count := place(lastSlice) + 1
	ahead := func(slice int) int { return (slice - place(readSlice) + count) % count }

	var c canvas
	for slice := range count {
		use, distance := free, ahead(slice)
		switch {
		case distance == count-1:
			use, distance = kept, -1
		case distance == 0:
			use = reading
		case distance < ahead(place(writtenRow)):
			use = waiting
		case distance < ahead(place(writtenRow))+slicesInRow && r.value(mcusLeft, clock) != 0:
			use = writing
		}
		drawSlice(&c, slice, count, use, lineShown+sliceLines*distance)
	}
	c.text(ringCentre, ringCentre-12, `text-anchor="middle" font-weight="bold"`, fmt.Sprint(count, " slices"))
	c.text(ringCentre, ringCentre+6, `text-anchor="middle"`, "Both the writer and the")
	c.text(ringCentre, ringCentre+22, `text-anchor="middle"`, "reader move clockwise.")
	c.text(2*ringCentre+10, 92, "", "The numbers are the picture's lines.")
	for i, use := range []sliceUse{kept, reading, waiting, writing, free} {
		fmt.Fprintf(&c, "<rect x=\"%d\" y=\"%d\" width=\"16\" height=\"16\" fill=\"%s\" stroke=\"#57606a\"/>\n", 2*ringCentre+10, 110+26*i, use.colour)
		c.text(2*ringCentre+34, 122+26*i, "", use.meaning)
	}
	return c.file("The line buffer's ring", 2*ringCentre+300, 2*ringCentre), r.err
}

const ringCentre, outerRadius, innerRadius = 170, 160, 104

func drawSlice(c *canvas, slice, count int, use sliceUse, firstLine int) {
	at := func(radius, slices float64) (x, y int) {
		sin, cos := math.Sincos(2 * math.Pi * slices / float64(count))
		return ringCentre + int(math.Round(radius*sin)), ringCentre - int(math.Round(radius*cos))
	}
	point := func(radius float64, slices int) string {
		x, y := at(radius, float64(slices))
		return fmt.Sprint(x, y)
	}
	fmt.Fprintf(c, "<path d=\"M%sA%d %[2]d 0 0 1 %sL%sA%d %[5]d 0 0 0 %sz\" fill=\"%s\" stroke=\"#57606a\"/>\n",
		point(outerRadius, slice), outerRadius, point(outerRadius, slice+1), point(innerRadius, slice+1), innerRadius, point(innerRadius, slice), use.colour)
	if use != free {
		x, y := at((outerRadius+innerRadius)/2, float64(slice)+0.5)
		c.text(x, y+4, `text-anchor="middle" font-size="11"`, fmt.Sprintf("%d, %d", firstLine, firstLine+1))
	}
}
