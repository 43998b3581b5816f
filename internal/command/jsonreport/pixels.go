package jsonreport

import (
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

type pixelRunJSON struct {
	frameJSON
	Output
	Symbols          int64           `json:"symbols"`
	Lookups          int64           `json:"lookups"`
	Clocks           int64           `json:"clocks"`
	ClocksPerPixel   float64         `json:"clocks_per_pixel"`
	Bottleneck       string          `json:"bottleneck"`
	BetterLineBuffer int             `json:"better_line_buffer,omitzero"`
	Stages           stagesJSON      `json:"stages"`
	Work             stagesJSON      `json:"work"`
	Underflows       int             `json:"underflows"`
	MinBuffer        *int            `json:"min_buffer"` // always null: there is no search
	TableWords       int             `json:"table_words"`
	ClockHz          float64         `json:"clock_hz,omitzero"`
	Design           pixelDesignJSON `json:"design"`
	Warnings         []string        `json:"warnings,omitempty"`
}

type stagesJSON struct {
	Headers    int64 `json:"headers"`
	Entropy    int64 `json:"entropy"`
	IDCT       int64 `json:"idct"`
	Reordering int64 `json:"reordering"`
	Delivering int64 `json:"delivering"`
	Sink       int64 `json:"sink"`
}

func describeStages(clocks func(sim.Stage) int64) stagesJSON {
	return stagesJSON{clocks(sim.Headers), clocks(sim.Entropy), clocks(sim.Transform), clocks(sim.Reordering), clocks(sim.Delivering), clocks(sim.SinkStage)}
}

type pixelDesignJSON struct {
	designJSON
	Pixels         design.PixelFormat `json:"pixels"`
	Order          design.PixelOrder  `json:"order"`
	Upsample       design.Upsampling  `json:"upsample"`
	PixelsPerClock int                `json:"pixels_per_clock"`
	MaxWidth       int                `json:"max_width,omitzero"`
	LineBuffer     int                `json:"line_buffer,omitzero"`
	Range          design.SampleRange `json:"range"`
	Matrix         design.ColorMatrix `json:"matrix"`
	Scaler         bool               `json:"scaler"`
}

func describePixelDesign(c *design.Circuit) pixelDesignJSON {
	return pixelDesignJSON{describeDesign(c), c.Pixels, c.Order, c.Upsample, c.PixelsPerClock, c.MaxWidth, c.LineBuffer, c.Range, c.Matrix, c.Scaler}
}

// AddPixels prints a frame through a pixel decoder.
func (b *Batch) AddPixels(in *cli.Input, run *result.Pixels) error {
	r := run.Result
	described := pixelRunJSON{
		frameJSON: describeFrame(in, run.Frame), Output: OutputOf(run.Frame, run.View()),
		Symbols: r.Core.Symbols, Lookups: r.Core.Lookups, Clocks: r.Clocks, ClocksPerPixel: run.PerPixel(r.Clocks),
		Bottleneck: r.Bottleneck().String(), Stages: describeStages(func(s sim.Stage) int64 { return r.Stages[s] }), Work: describeStages(r.Work),
		Underflows: run.LateLines, TableWords: r.Core.TableWords, Warnings: slices.Concat(in.Warnings, in.Advice),
		Design:           describePixelDesign(run.Circuit),
		BetterLineBuffer: run.BetterLineBuffer(),
	}
	if run.Display != nil {
		described.ClockHz = float64(run.Display.Lowest)
	}
	return addRun(b, described)
}

type displayJSON struct {
	Width         int           `json:"width"`
	Height        int           `json:"height"`
	FPS           float64       `json:"fps"`
	Fields        bool          `json:"fields"`
	TotalWidth    int           `json:"total_width"`
	TotalHeight   int           `json:"total_height"`
	PixelHz       float64       `json:"pixel_hz"`
	Standard      bool          `json:"standard"`
	SameSize      bool          `json:"same_size"`
	PlayedHz      float64       `json:"played_hz"`
	LateLines     int           `json:"late_lines"`
	FirstLateLine *lateLineJSON `json:"first_late_line"`
	LowestClockHz *float64      `json:"lowest_clock_hz"`
}

type lateLineJSON struct {
	File   string `json:"file"`
	Frame  int    `json:"frame"`
	Repeat int    `json:"repeat"`
	Line   int    `json:"line"`
}

// SetDisplay takes the check of --video, and the input with its first late line if there is one.
func (b *Batch) SetDisplay(check *result.DisplayCheck, firstLate *cli.Input) {
	format, timing := check.Clip.Format, check.Clip.Format.Timing()
	described := &displayJSON{
		Width: format.Width, Height: format.Height, FPS: format.FPS, Fields: check.Clip.Fields, TotalWidth: timing.LinePixels, TotalHeight: timing.Lines,
		PixelHz: format.PixelHz(), Standard: timing.Standard, SameSize: check.OtherSize() == "",
		PlayedHz: float64(check.Playing.Clock), LateLines: check.Playing.LateLines,
	}
	if first := check.Playing.FirstLate; first != nil {
		described.FirstLateLine = &lateLineJSON{firstLate.File, firstLate.Index, first.Repeat, first.Y}
	}
	if check.Lowest != 0 {
		described.LowestClockHz = new(float64(check.Lowest))
	}
	b.display = described
}
