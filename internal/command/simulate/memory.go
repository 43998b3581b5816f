package simulate

import (
	"cmp"
	"context"
	"fmt"
	"image/png"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/internal/command/textreport"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

type memoryForm struct {
	*Batch
	table   textreport.JobBatch
	slowest *result.Job // with --video
	late    int         // frames
}

func (m *memoryForm) run(ctx context.Context, inputs *cli.Inputs) error {
	return m.each(ctx, inputs, func(ctx context.Context, job *frameJob) outcome {
		defer job.count(job.Bytes)
		r := &result.Job{Circuit: job.circuit, Frame: job.frame, Layout: m.Job.ChosenLayout(), View: job.view, Timing: m.Timing, Video: m.Video.For(job.frame)}
		written, err := m.simulate(ctx, job, r)
		return outcome{err: err, deliver: func() error { return cmp.Or(m.write(r, written), m.print(job.Input, r)) }}
	})
}

// checkJob refuses a frame whose own bytes do not tell the circuit enough.
func checkJob(f *jpeg.Frame, view jobmap.View) error {
	switch {
	case f.HeightFromDNL:
		return codes.Refuse(f, "the frame's height comes after its data, in a DNL segment, and the memory form needs it first; add --recode to move it")
	case f.Inherits:
		return codes.Refuse(f, "the frame uses tables from earlier in the file, and each job starts afresh; put the tables into every frame, or use --pixels with --keep-tables")
	case work.IsGathered(f):
		view = jobmap.View{} // the work buffer holds the whole frame
	}
	return cli.CheckHeld(f, view, "--memory")
}

// simulate runs one job from reset, and returns what it wrote.
func (m *memoryForm) simulate(ctx context.Context, job *frameJob, r *result.Job) (*picture.Buffer, error) {
	given, err := soc.PlainJob(job.frame, r.Layout, r.View)
	if err = cmp.Or(checkJob(job.frame, r.View), err); err != nil {
		return nil, err
	}
	if r.Core, err = survey(ctx, job); err != nil {
		return nil, err
	}
	s, err := soc.New(job.circuit, soc.Plan{Jobs: []soc.Job{given}, Timing: m.Timing})
	if err != nil {
		return nil, err
	}
	if err := m.watch(ctx, job, s); err != nil {
		return nil, err
	}
	width, height := r.View.Size(job.frame.Width, job.frame.Height)
	if r.Result = s.Results[0]; r.Error != codes.NoError || r.Width != width || r.Height != height {
		return nil, codes.Refuse(job.frame, fmt.Sprintf("the job ends with %dx%d pixels and error %d, %q, on a fault that software can step over; write the file again with jpegtran",
			r.Width, r.Height, r.Error, r.Error))
	}
	return s.Memory.Buffer(&given, r.Width, r.Height), nil
}

// survey finds any damage and says where it is, since a job goes on to its picture's end.
// The symbols of a gathered frame are not counted.
func survey(ctx context.Context, job *frameJob) (*sim.Result, error) {
	if f := job.frame; work.IsGathered(f) {
		_, err := f.Decode()
		return &sim.Result{Pixels: int64(f.Width) * int64(f.Height)}, err
	}
	counts, err := sim.Run(ctx, job.circuit, job.frame, sim.Options{Sink: sim.SymbolSink})
	if err == nil {
		job.NoteUnused(counts.Leftover)
	}
	return counts, err
}

// watch runs the system, with the progress bar and the waveform.
func (m *memoryForm) watch(ctx context.Context, job *frameJob, s *soc.System) error {
	const progressBytes = 4096
	wave, read := sim.NewWaveform(m.VCD), 0
	err := s.Run(ctx, func() {
		if m.VCD != nil {
			wave.ObserveDMA(s.Clock, s.Model, &s.In)
		}
		if s.In.Bus.ReadDataValid {
			if read += job.circuit.BusWidth / 8; read%progressBytes == 0 {
				job.count(progressBytes)
			}
		}
	})
	return cmp.Or(err, wave.Flush())
}

func (m *memoryForm) write(r *result.Job, written *picture.Buffer) (err error) {
	if m.failure != nil {
		return nil
	}
	if m.Raw != nil {
		_, err = written.WriteTo(m.Raw)
	}
	if err != nil || m.PPM == nil && m.PNG == nil {
		return err
	}
	shown := written.Picture(r.Circuit)
	if m.PPM != nil {
		_, err = shown.WriteTo(m.PPM)
	}
	if m.PNG != nil && err == nil {
		err = png.Encode(m.PNG, shown)
	}
	return err
}

func (m *memoryForm) print(in *cli.Input, r *result.Job) error {
	late := m.Clock.Below(r.ClockHz())
	if late {
		m.late++
	}
	if r.Video != nil && (m.slowest == nil || r.ClockHz() > m.slowest.ClockHz()) {
		m.slowest = r
	}
	switch {
	case m.JSON:
		return m.document.AddJob(in, r, late)
	case in.Alone:
		textreport.Job(m.Results, in.Name(), r)
	default:
		m.table.Add(in.Name(), r)
	}
	return nil
}

func (m *memoryForm) finish() error {
	if m.table.Summarise(len(m.document.Failures)); m.slowest != nil && !m.JSON {
		fmt.Fprintf(m.Results, "\n%s\n", m.slowest.VideoVerdict(m.Clock, len(m.document.Failures)))
	}
	if m.RequireRealtime && m.late > 0 {
		return cli.CheckFailedf("not real-time: %d of %d pictures are late at %v; the lowest clock is %s MHz", m.late, m.Decoded, m.Clock, result.Megahertz(m.slowest.ClockHz()))
	}
	return nil
}
