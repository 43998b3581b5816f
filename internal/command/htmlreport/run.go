package htmlreport

import (
	"cmp"
	"fmt"
	"html/template"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

type runPage struct {
	Head           head
	Heat           *heatFigures
	Level, CloseUp template.HTML
	CloseUpTitle   string
	SpanClocks     string
	Lengths        template.HTML
	Stages         []key
	Activities     []activityRow
	Trees          []tree
	RAM            ramMap
	Scans          int
}

type activityRow struct {
	Colour, Name, Meaning, Clocks, Share string
	Weight                               int64
}

// WriteRun writes the page of one frame, from the recording of its run and the
// model's coefficients.
func WriteRun(w io.Writer, name string, run *result.Core, recorder *Recorder, coefficients *jpeg.Coefficients) error {
	c := run.Circuit
	setup, err := c.Setup(run.Frame, &run.Frame.Scans[0])
	if err != nil {
		return err
	}
	uses, err := countUsage(run.Frame)
	if err != nil {
		return err
	}
	page := &runPage{
		Head: runHead(name, run), CloseUpTitle: recorder.closeUpTitle(), SpanClocks: result.Number(recorder.spanClocks),
		Activities: activityRows(run.Result), RAM: drawRAM(c, setup), Scans: len(run.Frame.Scans),
	}
	depth := 0
	for _, source := range setup.Image.Sources {
		depth = max(depth, source.Tables.Code.MaxLength())
	}
	for slot, table := range setup.Tables {
		page.Trees = append(page.Trees, drawTree(table, setup.Image.Sources[slot].Tables, uses.of(table), depth))
	}
	var errs [4]error
	page.Heat, errs[0] = recorder.heat.figures(coefficients)
	page.Level, errs[1] = recorder.levelChart(c.Buffer)
	page.CloseUp, errs[2] = recorder.closeUpChart(c.Buffer)
	page.Lengths, page.Stages, errs[3] = uses.lengthChart(c.Tuple)
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	return render(w, "run.html", page)
}

func (r *Recorder) closeUpTitle() string {
	switch {
	case r.lowest < 0:
		return "around the first underflow"
	case r.closeAt > closeUpClocks:
		return "where the buffer first runs lowest"
	}
	return "from the start"
}

func runHead(name string, run *result.Core) head {
	c, f, r := run.Circuit, run.Frame, run.Result
	h := head{
		Title: name, Verdict: run.Verdict(), Good: run.Good(),
		Scope: fmt.Sprintf("%d × %d, %d-bit, %s; architecture %s, tuple %v, buffer %d",
			f.Width, f.Height, f.Precision, result.Count(len(f.Components), "component"), c.Arch, c.Tuple, c.Buffer),
	}
	card := func(label, text string) { h.Cards = append(h.Cards, result.Note{Label: label, Text: text}) }
	card("symbols", result.Number(r.Symbols))
	card("lookups a symbol", fmt.Sprintf("%.3f", float64(r.Lookups)/float64(r.Symbols)))
	card("clocks", result.Number(r.Clocks))
	if run.Sink == sim.CoefficientSink {
		card("underflows", result.Number(r.Underflows))
	}
	if run.Searched && run.MinBuffer == 0 {
		card("smallest safe buffer", fmt.Sprintf("over %d", design.MaxBuffer))
	} else if run.Searched {
		card("smallest safe buffer", fmt.Sprint(run.MinBuffer))
	}
	card(fmt.Sprintf("words of %d bits", c.Layout.WordBits), result.Number(r.TableWords))
	if bits := c.Arch.PairBits(); bits != 0 {
		card("bits in the table of pairs", result.Number(bits))
	}
	if run.Video != nil {
		card("MHz for "+run.Video.String(), result.Megahertz(run.ClockHz()))
	}
	return h
}

func activityRows(r *sim.Result) (rows []activityRow) {
	s := r.Stalls
	for activity, clocks := range [...]int64{
		sim.Lookup: r.Lookups, sim.OutputStall: s.Output, sim.InputStall: s.Input, sim.WindowStall: s.Window, sim.Restarting: s.Restart, sim.Draining: s.Drain,
		sim.Pairing: s.Pairs,
	} {
		if sim.Activity(activity) >= sim.Idle && clocks == 0 {
			continue
		}
		a := activities[activity]
		rows = append(rows, activityRow{hex(a.colour), sim.Activity(activity).String(), a.meaning, result.Number(clocks), percent(clocks, r.Clocks), clocks})
	}
	return rows
}
