package main

import (
	"fmt"
	"strings"
)

// A diagram draws some signals of a recording, in some windows of its clocks.
type diagram struct {
	title     string
	recording *recording
	groups    [][]row
	windows   []window
}

type row struct {
	name   string
	valid  string // the signal without which this one means nothing, if there is one
	format string // of a vector's value; empty for one bit
}

type window struct {
	caption     string
	first, last int
}

// Sizes in the picture's own units
const (
	labelWidth, clockWidth, windowGap = 112, 30, 16
	headHeight, rowHeight, groupGap   = 42, 24, 8
	swing                             = 15
)

// A canvas is the body of an SVG file.
type canvas struct{ strings.Builder }

func (c *canvas) text(x, y int, attributes, text string) {
	fmt.Fprintf(c, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, text)
}

func (c *canvas) file(title string, width, height int) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">
<!-- Drawn from the model by: go run ./scripts/manual -->
<title>%s</title>
<rect width="%[1]d" height="%[2]d" rx="6" fill="#fff"/>
%[4]s</svg>
`, width, height, title, c)
}

func (d diagram) svg() (string, error) {
	var c canvas
	height := headHeight + rowHeight
	for _, group := range d.groups {
		height += groupGap + rowHeight*len(group)
	}
	left := labelWidth
	for i, w := range d.windows {
		if d.recording.err != nil || w.first < 0 || w.last < w.first || w.last >= len(d.recording.clocks) {
			return "", fmt.Errorf("the clocks %d to %d are not in the recording: %v", w.first, w.last, d.recording.err)
		}
		drawClocks(&c, w, left, height)
		top := headHeight + rowHeight
		for _, group := range d.groups {
			top += groupGap
			for _, r := range group {
				if i == 0 {
					c.text(labelWidth-8, top+12, `text-anchor="end"`, r.name)
				}
				d.drawRow(&c, r, w, left, top)
				top += rowHeight
			}
		}
		left += clockWidth*(w.last-w.first+1) + windowGap
	}
	c.text(labelWidth-8, headHeight-8, `text-anchor="end" fill="#57606a"`, "clock")
	c.text(labelWidth-8, headHeight+12, `text-anchor="end"`, "aclk")
	return c.file(d.title, left, height+4), d.recording.err
}

// drawClocks gives each clock a column, which starts with a rising edge.
func drawClocks(c *canvas, w window, left, height int) {
	c.text(left+clockWidth*(w.last-w.first+1)/2, 16, `text-anchor="middle" font-weight="bold"`, w.caption)
	var grid, wave string
	for clock := w.first; clock <= w.last; clock++ {
		x := left + clockWidth*(clock-w.first)
		c.text(x+clockWidth/2, headHeight-8, `text-anchor="middle" font-size="10" fill="#57606a"`, fmt.Sprint(clock))
		grid += fmt.Sprintf("M%d %dV%d", x, headHeight, height)
		wave += fmt.Sprintf("v%dh%dv%dh%[2]d", -swing, clockWidth/2, swing)
	}
	fmt.Fprintf(c, "<path d=\"%s\" stroke=\"#e1e4e8\"/>\n<path d=\"M%d %d%s\" fill=\"none\" stroke=\"#57606a\"/>\n", grid, left, headHeight+swing, wave)
}

// A stretch is clocks in which a row does not change.
type stretch struct {
	value   uint64
	isValid bool
	clocks  int
}

func (d diagram) stretches(r row, w window) (all []stretch) {
	for clock := w.first; clock <= w.last; clock++ {
		var now stretch
		if r.valid == "" || d.recording.value(r.valid, clock) == 1 {
			now.value, now.isValid = d.recording.value(r.name, clock), true
		}
		if n := len(all) - 1; n < 0 || all[n].value != now.value || all[n].isValid != now.isValid {
			all = append(all, now)
		}
		all[len(all)-1].clocks++
	}
	return all
}

func (d diagram) drawRow(c *canvas, r row, w window, x, top int) {
	var line string
	move := "M"
	for _, s := range d.stretches(r, w) {
		width := clockWidth * s.clocks
		switch {
		case !s.isValid:
			fmt.Fprintf(c, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#eaeef2\"/>\n", x, top, width, swing)
			move = "M"
		case r.format != "":
			fmt.Fprintf(c, "<path d=\"M%d %dl2 -7h%dl2 7l-2 8h-%[3]dz\" fill=\"#ddf4ff\" stroke=\"#0969da\"/>\n", x, top+7, width-4)
			c.text(x+width/2, top+12, `text-anchor="middle" font-size="10.5"`, fmt.Sprintf(r.format, s.value))
		default:
			line += fmt.Sprintf("%s%d %dh%d", move, x, top+swing*int(1-s.value), width)
			move = "L"
		}
		x += width
	}
	if line != "" {
		fmt.Fprintf(c, "<path d=\"%s\" fill=\"none\" stroke=\"#0969da\" stroke-width=\"1.5\"/>\n", line)
	}
}
