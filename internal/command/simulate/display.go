package simulate

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/video"
	"github.com/tilthuff/tilthuff/internal/hardware"
	"github.com/tilthuff/tilthuff/sim"
)

// playToDisplay takes all inputs as one clip. Each frame first runs with no display, to weed out those that fail.
func (p *pixelForm) playToDisplay(ctx context.Context, inputs *cli.Inputs) error {
	clip := &video.Clip{Format: p.Video.Format}
	check := &result.DisplayCheck{Clip: clip, Clock: p.Clock}
	var shown []*cli.Input
	heaviest, mostClocks := 0, int64(0)
	err := p.each(ctx, inputs, func(ctx context.Context, job *frameJob) outcome {
		r := &result.Pixels{Circuit: job.circuit, Frame: job.frame}
		return outcome{err: p.simulate(ctx, job, r, sim.PixelOptions{}), deliver: func() error {
			if r.Result.Clocks > mostClocks {
				heaviest, mostClocks = len(shown), r.Result.Clocks
			}
			check.BetterLineBuffer = max(check.BetterLineBuffer, r.BetterLineBuffer())
			shown, clip.Frames = append(shown, job.Input), append(clip.Frames, job.frame)
			return nil
		}}
	})
	if err != nil || len(shown) == 0 {
		return err
	}
	if clip.Circuit, err = hardware.CircuitForAll(p.Design, clip.Frames); err != nil {
		return err
	}
	hasFields := slices.ContainsFunc(clip.Frames, p.Video.IsField)
	clip.Fields, check.FieldsAsFrames, check.LeftOut = hasFields && p.Video.Interlaced, hasFields && !p.Video.Interlaced, len(p.document.Failures)
	p.warnOfMisfit(check)

	p.progress.Close()
	p.progress = p.Console.Progress("finding the lowest clock", -1)
	clip.Progress = p.progress.Add
	if check.Lowest, err = clip.LowestClock(ctx, heaviest, mostClocks); err != nil {
		return err
	}
	return p.play(ctx, check, shown)
}

func (p *pixelForm) warnOfMisfit(check *result.DisplayCheck) {
	if check.FieldsAsFrames {
		p.Console.Notef("warning: the pictures look like fields, but %v is progressive and plays only %.7g a second; for two in each frame, name an interlaced format, as in --video pal or 1080i50",
			p.Video, p.Video.FPS)
	}
	if size, shownAs := check.OtherSize(), check.Clip.Picture(); size != "" {
		p.Console.Notef("warning: the display is %dx%d and the input has %s; they are shown at its top left, unstretched and cut to fit, so the result does not hold for %s that fill it",
			shownAs.Width, shownAs.Height, size, check.Pictures())
	}
}

// play is the run that the outputs show.
func (p *pixelForm) play(ctx context.Context, check *result.DisplayCheck, shown []*cli.Input) (err error) {
	clip := check.Clip
	var last *watcher // waits for the verdict, which its page shows
	check.Playing, err = clip.Play(ctx, cmp.Or(p.Clock, check.Lowest, video.Fastest), func(i int) (sim.PixelOptions, func(*sim.PixelResult, int) error) {
		last = p.newWatcher(shown[i], clip.Circuit, clip.Frames[i], p.nextRows())
		return last.options, func(r *sim.PixelResult, lateLines int) error {
			if last.Result, last.Display, last.LateLines = r, check, lateLines; i < len(shown)-1 {
				return p.deliver(last)
			}
			return nil
		}
	})
	if err != nil {
		return err
	}
	var firstLate *cli.Input
	if first := check.Playing.FirstLate; first != nil {
		firstLate = shown[first.Frame]
		check.LateName = firstLate.Name()
	}
	p.display = check
	p.document.SetDisplay(check, firstLate)
	return p.deliver(last)
}
