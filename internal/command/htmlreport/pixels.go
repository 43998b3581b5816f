package htmlreport

import (
	"cmp"
	"fmt"
	"html/template"
	"image"
	"io"

	"golang.org/x/image/draw"

	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

type pixelPage struct {
	Head          head
	Picture       template.URL
	Shown         int  // most screen pixels across
	Blocky        bool // show the picture's pixels as squares
	Stages        []stageRow
	Own           []stageRow // all but the sink
	Timeline      template.HTML
	SpanClocks    string
	Display, View []result.Note
}

type stageRow struct {
	activityRow
	PerPixel, Alone string
	AloneShare      float64 // of the frame's clocks, in per cent
	SetsPace        bool
}

// WritePixels writes the page of one frame through a pixel decoder.
func WritePixels(w io.Writer, name string, run *result.Pixels, timeline *Timeline, picture image.Image) error {
	r, f := run.Result, run.Frame
	page := &pixelPage{Head: pixelHead(name, run), SpanClocks: result.Count(timeline.spanClocks, "clock"), View: result.ViewNotes(f, run.View(), r.Clocks)}
	page.Shown, page.Blocky = shownAs(picture.Bounds().Dx(), picture.Bounds().Dy())
	if check := run.Display; check != nil {
		page.Head.Verdict, page.Head.Good, page.Display = check.Verdict(), check.Good(), check.Notes()
	}
	for _, stage := range run.Stages() {
		clocks, work := r.Stages[stage], r.Work(stage)
		page.Stages = append(page.Stages, stageRow{
			activityRow{hex(stageColours[stage]), stage.String(), result.StageTexts[stage].Meaning, result.Number(clocks), percent(clocks, r.Clocks), clocks},
			fmt.Sprintf("%.3f", run.PerPixel(clocks)), fmt.Sprintf("%.3f", run.PerPixel(work)), float64(1000*work/r.Clocks) / 10, stage == r.Bottleneck(),
		})
		if stage != sim.SinkStage {
			page.Own = page.Stages
		}
	}
	var errs [2]error
	page.Picture, errs[0] = dataURL(shrunk(picture), page.Blocky)
	page.Timeline, errs[1] = timeline.chart(run.Stages())
	if err := cmp.Or(errs[:]...); err != nil {
		return err
	}
	return render(w, "pixels.html", page)
}

func shrunk(picture image.Image) image.Image {
	size := picture.Bounds().Size()
	longer := max(size.X, size.Y)
	if longer <= maxPixels {
		return picture
	}
	small := image.NewRGBA(image.Rect(0, 0, max(1, size.X*maxPixels/longer), max(1, size.Y*maxPixels/longer)))
	draw.ApproxBiLinear.Scale(small, small.Bounds(), picture, picture.Bounds(), draw.Src, nil)
	return small
}

func pixelHead(name string, run *result.Pixels) head {
	f, r := run.Frame, run.Result
	return head{
		Title: name, Verdict: run.Verdict(), Good: true,
		Scope: fmt.Sprintf("%d × %d, %s; %s", f.Width, f.Height, result.Count(len(f.Components), "component"), run.Circuit.Summary()),
		Cards: []result.Note{
			{Label: "clocks a pixel", Text: fmt.Sprintf("%.3f", run.PerPixel(r.Clocks))},
			{Label: "clocks, headers included", Text: result.Number(r.Clocks)},
			{Label: "slowest stage", Text: r.Bottleneck().String()},
			{Label: "symbols a pixel", Text: fmt.Sprintf("%.3f", run.PerPixel(r.Core.Symbols))},
		},
	}
}
