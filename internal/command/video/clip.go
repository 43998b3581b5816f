package video

import (
	"context"
	"math"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Clip is frames that one decoder shows in turn, at its InputScale. A single frame repeats.
type Clip struct {
	Circuit  *design.Circuit
	Format   Format
	Frames   []*jpeg.Frame
	Fields   bool            // each of Frames is shown as a field, in half a frame's time
	Progress func(bytes int) // optional
}

// Picture is the size and rate at which each of Frames is shown.
func (c *Clip) Picture() Format {
	if c.Fields {
		return c.Format.Field()
	}
	return c.Format
}

// A Playing is what became of a clip at one clock.
type Playing struct {
	Clock     Clock
	LateLines int
	FirstLate *Line // or nil

	slack    float64 // the least of any frame, in ticks
	tightest int     // that frame
}

// A Line is one of a clip. All its numbers count from 0.
type Line struct {
	Frame  int // in Clip.Frames
	Repeat int // of a single frame
	Y      int
}

// A Watcher is asked for the options of each frame's run, and is then told of it, with
// the number of late lines. Of a frame that repeats it sees the first run, and the late lines of any.
type Watcher func(frame int) (options sim.PixelOptions, done func(result *sim.PixelResult, lateLines int) error)

// Play runs the clip from reset. The watcher may be nil.
func (c *Clip) Play(ctx context.Context, clock Clock, watch Watcher) (*Playing, error) {
	bench, err := sim.NewPixelBench(c.Circuit)
	if err != nil {
		return nil, err
	}
	p := player{c, bench, newDisplay(c, clock), Playing{Clock: clock, slack: math.Inf(1)}}
	for i := range c.Frames {
		options, done := sim.PixelOptions{}, func(*sim.PixelResult, int) error { return nil }
		if watch != nil {
			options, done = watch(i)
		}
		lateBefore := p.LateLines
		result, err := p.show(ctx, Line{Frame: i}, options)
		if err == nil && len(c.Frames) == 1 {
			err = p.repeat(ctx)
		}
		if err == nil {
			err = done(result, p.LateLines-lateBefore)
		}
		if err != nil {
			return nil, err
		}
	}
	return &p.Playing, nil
}

type player struct {
	clip    *Clip
	bench   *sim.PixelBench
	display *display
	Playing
}

func (p *player) show(ctx context.Context, at Line, options sim.PixelOptions) (*sim.PixelResult, error) {
	visit := options.Visit
	options.Scale, options.Progress, options.ReadyAt = p.clip.Circuit.InputScale, p.clip.Progress, p.display.readyAt
	options.Visit = func(beat *sim.PixelBeat, clock int64) error {
		if p.display.take(beat, clock); visit != nil {
			return visit(beat, clock)
		}
		return nil
	}
	result, err := p.bench.Run(ctx, p.clip.Frames[at.Frame], options)
	late, slack := p.display.endFrame()
	if p.LateLines += len(late); len(late) > 0 && p.FirstLate == nil {
		at.Y = late[0]
		p.FirstLate = &at
	}
	if slack < p.slack {
		p.slack, p.tightest = slack, at.Frame
	}
	return result, err
}

// repeat shows the frame again until a line is late, or the decoder keeps up: a run
// that lasts no longer than the display's frame leaves the next no worse a start.
// The frame stands for a video, whose tables may change, so each run builds them.
func (p *player) repeat(ctx context.Context) error {
	period := p.display.clocks(p.display.frameTicks())
	for n := 1; p.LateLines == 0; n++ {
		result, err := p.show(ctx, Line{Repeat: n}, sim.PixelOptions{NewTables: true})
		if err != nil {
			return err
		}
		behind, waited := float64(result.Clocks)-period, result.Stages[sim.SinkStage] > 0
		if behind <= 0 || waited && behind < 1 { // waits are rounded to whole clocks
			return nil
		}
		if !waited && p.LateLines == 0 {
			// Every further run is the same but that much later, perhaps thousands of times before it is too late.
			safe := int(min(p.display.clocks(p.slack)/behind, mostSkipped))
			p.display.skip(safe, result.Clocks)
			if n += safe; safe == mostSkipped {
				return nil
			}
		}
	}
	return nil
}

// mostSkipped is over a day of repeats at 60 frames a second.
const mostSkipped = 10_000_000
