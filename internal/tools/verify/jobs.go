package verify

import (
	"cmp"
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/sim"
)

// Jobs is Stream for the memory form: each frame is a job, and the next one waits behind it.
// The layouts take turns. A frame that the reference decoder or the design refuses is not sent.
func (v *Verifier) Jobs(ctx context.Context, circuit *design.Circuit, frames []StreamFrame, layouts ...jobmap.Layout) ([]Verdict, error) {
	verdicts := make([]Verdict, len(frames))
	var sent []int
	var wanted []pictureExpectation
	var jobs []soc.Job
	for i, f := range frames {
		want := expectPicture(circuit, f)
		if verdicts[i].Err = cmp.Or(want.fault, want.excuse); verdicts[i].Err != nil {
			continue
		}
		job, err := soc.PlainJob(f.Frame, layouts[i%len(layouts)], f.View)
		if verdicts[i].Err = err; err == nil {
			sent, wanted, jobs = append(sent, i), append(wanted, want), append(jobs, job)
		}
	}
	if len(jobs) == 0 {
		return verdicts, nil
	}
	passes, err := v.passes(ctx, circuit)
	if err != nil {
		return nil, err
	}
	drivers := make([]cosim.MemoryDriver, len(passes))
	err = runPasses(ctx, passes, func(i int, p pass) cosim.Scenario {
		plan := soc.Plan{Jobs: spread(jobs, p.seed != 0), Timing: soc.Timing{Latency: soc.DefaultLatency}}
		drivers[i] = cosim.MemoryDriver{Circuit: p.circuit, Plan: plan, Seed: p.seed}
		return drivers[i].Session
	})
	if err != nil {
		return nil, err
	}
	for i, d := range drivers {
		if d.Last.Err != nil {
			return nil, &Failure{passes[i].name + ": " + d.Last.Err.Error()}
		}
	}
	for n, i := range sent {
		verdicts[i].Report, verdicts[i].Err = judgeJob(ctx, circuit, frames[i], &wanted[n], passes, drivers, n)
	}
	return verdicts, nil
}

// spread gives each job memory of its own. If askew, nothing is aligned, and there are bytes between the lines.
func spread(jobs []soc.Job, askew bool) (placed []soc.Job) {
	const page = 4096
	var free uint32
	for _, job := range jobs {
		job.Source, job.Destination = free, free+job.Destination
		if askew {
			job.Source, job.Destination, job.Stride = job.Source+3, job.Destination+page-27, job.Stride+5
		}
		planeBytes := job.Stride * uint32(job.RoomHeight)
		job.Chroma = job.Destination + planeBytes
		job.Work = (job.Chroma + planeBytes + page) &^ (page - 1)
		if askew {
			job.Work += page - 3*work.BlockBytes
		}
		placed, free = append(placed, job), (job.Work+job.WorkBytes+page-1)&^(page-1)
	}
	return placed
}

func judgeJob(ctx context.Context, c *design.Circuit, f StreamFrame, want *pictureExpectation, passes []pass, drivers []cosim.MemoryDriver, n int) (*Report, error) {
	steady := drivers[0].Last.Results[n]
	expected := picture.ExpectedBuffer(c, f.Frame, want.coefficients, drivers[0].Plan.Jobs[n].Layout, f.View)
	var compared int64
	var got *picture.Buffer
	for i, d := range drivers {
		r := d.Last.Results[n]
		problem := want.errorProblem(f.Frame, sim.FrameError(r.Error))
		if r.Error == codes.NoError {
			got = d.Last.Memory.Buffer(&d.Plan.Jobs[n], r.Width, r.Height)
			problem = got.Difference(expected)
		}
		if problem != "" {
			return nil, &Failure{fmt.Sprintf("%s, as %v: %s", passes[i].name, expected.Layout, problem)}
		}
		compared += r.Clocks
	}
	report, err := want.report(ctx, c, f, sim.FrameError(steady.Error))
	if err != nil {
		return nil, err
	}
	report.Clocks, report.Compared, report.Warnings, report.Buffer, report.Picture = steady.Clocks, compared, steady.Warnings, got, got.Picture(c)
	report.Frame, report.View, report.EndedEarly = f.Frame, f.View, steady.EndedEarly()
	return report, nil
}
