package htmlreport

import (
	"cmp"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/explore"
	"github.com/tilthuff/tilthuff/internal/command/result"
)

type sweepPage struct {
	Head           head
	Sweep          *result.Sweep
	Speed, Buffers template.HTML
	Legend         []key
	Headings       []string
	Rows           []frontRow
	Depths         []int
	Grid           []gridRow
}

type frontRow struct {
	Recommended bool
	Cells       []string
}

type gridRow struct {
	Tuple, RAMBits, Smallest, Rejection string
	Recommended                         bool
	Cells                               []gridCell
}

type gridCell struct {
	Late   int
	Colour string
}

// WriteSweep writes the page of a sweep that was run with explore.Options.Grid.
func WriteSweep(w io.Writer, s *result.Sweep) error {
	page := &sweepPage{
		Head:   head{Title: "Design sweep", Scope: s.Scope(), Verdict: s.Verdict(), Good: s.Recommended != nil},
		Sweep:  s,
		Legend: []key{{hex(green), "recommended"}, {hex(blue), "on the front"}, {hex(orange), "confirmed, but dominated or beyond a limit"}, {hex(grey), "screened only"}},
	}
	if p := s.Recommended; p != nil {
		page.Head.Cards = sweepCards(p)
	}
	table := s.Table()
	page.Headings = table[0]
	for i, p := range s.Front {
		page.Rows = append(page.Rows, frontRow{p == s.Recommended, table[i+1]})
	}
	page.addGrid(s.Result)
	var errs [2]error
	if len(s.Screened) > 0 {
		page.Speed, errs[0] = speedChart(s.Result)
	}
	if len(s.Front) > 0 {
		page.Buffers, errs[1] = bufferChart(s.Result)
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	return render(w, "sweep.html", page)
}

func sweepCards(p *explore.Point) []result.Note {
	table, queue, buffer := p.Memories()
	cards := []result.Note{
		{Label: "tuple", Text: p.Design.Tuple.String()},
		{Label: "buffer", Text: fmt.Sprint(p.Design.Buffer)},
		{Label: "table RAM bits", Text: result.Number(p.RAM.Bits())},
		{Label: "clocks a symbol", Text: fmt.Sprintf("%.4f", p.ClocksPerSymbol)},
		{Label: "iCE40 block RAMs", Text: fmt.Sprint(table.Blocks(explore.ICE40) + queue.Blocks(explore.ICE40) + buffer.Blocks(explore.ICE40) + p.PairRAM().Blocks(explore.ICE40))},
	}
	if p.ClockHz > 0 {
		cards = append(cards, result.Note{Label: "MHz", Text: result.Megahertz(p.ClockHz)})
	}
	return cards
}

// nextDepth goes 2, 3, 4, 6, 8, 12, 16, 24, 32, and then doubles.
func nextDepth(depth int) int {
	switch {
	case depth >= 32:
		return 2 * depth
	case depth%3 == 0:
		return depth / 3 * 4
	}
	return depth / 2 * 3
}

func (page *sweepPage) addGrid(r *explore.Result) {
	points := slices.Concat(r.Front, r.Rejected)
	slices.SortStableFunc(points, func(a, b *explore.Point) int { return a.RAM.Bits() - b.RAM.Bits() })
	// The columns run on until every tuple passes.
	for depth, late := design.MinBuffer, true; late && depth <= design.MaxBuffer; depth = nextDepth(depth) {
		page.Depths = append(page.Depths, depth)
		late = slices.ContainsFunc(points, func(p *explore.Point) bool { return p.Late(depth) > 0 })
	}
	for _, p := range points {
		row := gridRow{Tuple: p.Design.Tuple.String(), RAMBits: result.Number(p.RAM.Bits()), Smallest: "none", Rejection: p.Rejection, Recommended: p == r.Recommended}
		if p.Design.Buffer != 0 {
			row.Smallest = fmt.Sprint(p.Design.Buffer)
		}
		for _, depth := range page.Depths {
			cell := gridCell{p.Late(depth), hex(mix(green, white, 0.78))}
			if cell.Late > 0 {
				cell.Colour = hex(mix(red, white, 0.88-0.45*float64(cell.Late)/float64(r.Images)))
			}
			row.Cells = append(row.Cells, cell)
		}
		page.Grid = append(page.Grid, row)
	}
}
