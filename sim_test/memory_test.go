package sim_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// memoryCircuits has every width of bus with every width of beat, and both orders with each of those.
// Beats of eight come next, on the buses that take them, and then pairs on the narrowest bus.
func memoryCircuits(t *testing.T) (circuits []*design.Circuit) {
	for i := range 9 {
		d := design.Design{Memory: true, BusWidth: 32 << (i % 3), PixelsPerClock: 1 << (i / 3)}
		if i%3 == i/3 {
			d.Order, d.MaxWidth = design.RasterOrder, 700
		}
		c, err := d.Build(nil)
		if err != nil {
			t.Fatal(err)
		}
		circuits = append(circuits, c)
	}
	return append(circuits,
		mustBuild(t, design.Design{Memory: true, BusWidth: 64, PixelsPerClock: 8}, nil),
		mustBuild(t, design.Design{Memory: true, BusWidth: 128, PixelsPerClock: 8, Arch: design.Pair}, nil),
		mustBuild(t, design.Design{Memory: true, BusWidth: 32, Arch: design.Pair}, nil))
}

// A trial is a job, and what must come of it if nothing gets in its way.
type trial struct {
	soc.Job
	frame *jpeg.Frame // nil unless the picture must be whole
	err   codes.Error
}

// withSegment puts a segment after a file's SOI. Its payload has markers that only its length hides.
func withSegment(file []byte, marker byte, length int) []byte {
	payload := bytes.Repeat([]byte{0xFF, 0xD9, 0xFF, 0xD8, 0xFF}, length/5+1)[:length-2]
	return slices.Concat(file[:2], []byte{0xFF, marker, byte(length >> 8), byte(length)}, payload, file[2:])
}

// randomTrial has the n'th 16 MB to itself. Nothing in it is aligned, and both buffers start near a 4 KB boundary.
func randomTrial(t *testing.T, r *rand.Rand, n, side int) trial {
	file := jpegenc.RandomPicture(r.Uint64(), side)
	if r.IntN(3) == 0 {
		file = withSegment(file, []byte{0xE1, 0xEF, 0xFE}[r.IntN(3)], 2+r.IntN(900))
	}
	f, layout := parseSample(t, file), jobmap.Layouts[r.IntN(len(jobmap.Layouts))]
	near := func(address int) uint32 { return uint32(n<<24 + address - r.IntN(200)) }
	job := soc.Job{
		File: append(slices.Clone(file), make([]byte, r.IntN(12))...), Source: near(0x1000), Destination: near(0x100000), Chroma: near(0x900000),
		RoomWidth: layout.RoomWidth(f.Width) + r.IntN(3), RoomHeight: f.Height + r.IntN(3), Layout: layout,
	}
	job.Stride = uint32(job.RoomWidth*layout.PixelBytes() + []int{0, r.IntN(20), r.IntN(5000)}[r.IntN(3)])
	if f.ColorSpace == jpeg.RGB && !layout.IsRGB() {
		return trial{job, nil, codes.RGBFrame}
	}
	return trial{job, f, codes.NoError}
}

func jobsOf(trials []trial) (jobs []soc.Job) {
	for _, trial := range trials {
		jobs = append(jobs, trial.Job)
	}
	return jobs
}

// runJobs needs every job to end. The system fails on any transfer outside a job's buffers, or against the rules of AXI.
func runJobs(t *testing.T, c *design.Circuit, plan soc.Plan, seed uint64) *soc.System {
	t.Helper()
	plan.Patience = 200_000
	s := (&cosim.MemoryDriver{Circuit: c, Plan: plan, Seed: seed}).System()
	if err := s.Run(t.Context(), nil); err != nil {
		t.Fatalf("%s, seed %d: %v", c.Summary(), seed, err)
	}
	return s
}

func (want *trial) problem(c *design.Circuit, s *soc.System, r soc.Result) string {
	var stages int64
	for _, clocks := range r.Stages {
		stages += clocks
	}
	f := want.frame
	switch {
	case r.Error != want.err:
		return fmt.Sprintf("error %q, want %q", r.Error, want.err)
	case stages != r.Clocks:
		return fmt.Sprintf("CLOCKS is %d, and the stages come to %d", r.Clocks, stages)
	case f == nil && r.Error > codes.EndedEarly && r.WriteBursts != 0, r.Error == codes.BadJob && r.ReadBursts != 0:
		return "a refused job used the bus"
	case f == nil:
		return ""
	}
	width, height := want.View.Size(f.Width, f.Height)
	kept, used := want.View.Kept(f.Width, f.Height), int64(len(f.Data))
	if !work.IsGathered(f) && (kept.X+kept.Width < want.View.Scale.Of(f.Width) || kept.Y+kept.Height < want.View.Scale.Of(f.Height)) {
		used = 0 // the job ends before the frame does
	}
	switch {
	case r.Width != width || r.Height != height:
		return fmt.Sprintf("the size is %dx%d, not %dx%d", r.Width, r.Height, width, height)
	case int64(r.WorkNeeded) != work.Bytes(f):
		return fmt.Sprintf("WORK_NEEDED is %d, not %d", r.WorkNeeded, work.Bytes(f))
	case want.HeadersOnly:
		return ""
	case r.BytesUsed != used:
		return fmt.Sprintf("%d bytes used, not %d", r.BytesUsed, used)
	}
	coefficients, _ := f.Decode()
	expected := picture.ExpectedBuffer(c, f, coefficients, want.Layout, want.View)
	size, _ := expected.WriteTo(io.Discard)
	if c.Cropper && want.Layout == jobmap.YUYV {
		size -= int64(width % 2 * height) // the Y of a pixel that is not there
	}
	if r.BytesWritten != size && !work.IsGathered(f) {
		return fmt.Sprintf("%d bytes written, of a picture of %d", r.BytesWritten, size)
	}
	return s.Memory.Buffer(&want.Job, r.Width, r.Height).Difference(expected)
}

// checkTrials lets a job end with the excused error, and returns how many did.
func checkTrials(t *testing.T, c *design.Circuit, s *soc.System, trials []trial, excused ...codes.Error) (count int) {
	t.Helper()
	for i, r := range s.Results {
		if slices.Contains(excused, r.Error) {
			count++
		} else if problem := trials[i].problem(c, s, r); problem != "" {
			t.Fatalf("%s, job %d of %v, %+v, crop %v: %s", c.Summary(), i, trials[i].Layout, trials[i].View, trials[i].View.Crop, problem)
		}
	}
	return count
}

func TestJobsOfEveryLayoutAndAlignment(t *testing.T) {
	t.Parallel()
	for i, c := range memoryCircuits(t) {
		for seed := range uint64(4) {
			r := rand.New(rand.NewPCG(seed, uint64(i)))
			var trials []trial
			for n := range 8 {
				trials = append(trials, randomTrial(t, r, n, []int{20, 70, 70, 300}[n%4]))
			}
			timing := soc.Timing{Latency: r.IntN(200), Bandwidth: float64(r.IntN(3))}
			checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), Timing: timing}, seed), trials)
		}
	}
}

// At eight pixels a clock each MCU of a picture one line high is a single beat, and a strip must still end in time.
func TestTilesOfOneBeatFillAStrip(t *testing.T) {
	t.Parallel()
	file := encodeImage(t, sampledImage(700, 1, 0x11))
	var trials []trial
	for n, layout := range jobmap.Layouts {
		trials = append(trials, viewedJob(t, n, file, layout, jobmap.View{}))
	}
	for _, c := range slices.Concat(memoryCircuits(t)[9:11], viewCircuits(t)[15:]) {
		checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: 200, Bandwidth: 1}}, 0), trials)
	}
}

// faultyTrials are those that cannot give a picture, and some that only just can.
func faultyTrials(t *testing.T) (trials []trial) {
	file := readExample(t, "block.jpg")
	f := parseSample(t, file)
	add := func(err codes.Error, change func(*soc.Job)) {
		at := uint32(len(trials)) << 20
		job := soc.Job{File: file, Source: at + 1, Destination: at + 0x10000, Chroma: at + 0x20000, Stride: 32, RoomWidth: 8, RoomHeight: 8}
		if change(&job); err == codes.NoError {
			trials = append(trials, trial{job, f, err})
		} else {
			trials = append(trials, trial{job, nil, err})
		}
	}
	add(codes.NoJPEG, func(j *soc.Job) { j.File = nil })
	add(codes.NoJPEG, func(j *soc.Job) { j.File = []byte{0xFF} })
	add(codes.NoJPEG, func(j *soc.Job) { j.File = bytes.Repeat([]byte("text"), 100) })
	add(codes.IncompleteFrame, func(j *soc.Job) { j.File = file[:2] })
	add(codes.IncompleteFrame, func(j *soc.Job) { j.File = withSegment(file, 0xE1, 2000)[:600] })
	add(codes.EndedEarly, func(j *soc.Job) { j.File = file[:f.Scans[0].Offset+1] })
	add(codes.NoRoom, func(j *soc.Job) { j.RoomWidth = 7 })
	add(codes.NoRoom, func(j *soc.Job) { j.RoomHeight = 7 })
	add(codes.BadJob, func(j *soc.Job) { j.RoomWidth = 0 })
	add(codes.BadJob, func(j *soc.Job) { j.RoomHeight = 0 })
	add(codes.BadJob, func(j *soc.Job) { j.Stride = 31 })
	add(codes.BadJob, func(j *soc.Job) { j.Stride = 1 << 30 })
	add(codes.BadJob, func(j *soc.Job) { j.Layout = jobmap.NV12 + 1 })
	add(codes.BadJob, func(j *soc.Job) { j.Layout = 1 << 7 })
	add(codes.BadJob, func(j *soc.Job) { j.Source = 1 - uint32(len(file)) })
	add(codes.NoError, func(j *soc.Job) { j.Source = -uint32(len(file)) })
	add(codes.NoError, func(j *soc.Job) { j.HeadersOnly, j.RoomWidth, j.Stride = true, 0, 0 })
	add(codes.BadJob, func(j *soc.Job) { j.Destination = 1<<32 - 255 })
	add(codes.BadJob, func(j *soc.Job) { j.Layout, j.Chroma = jobmap.NV12, 1<<32-103 })
	add(codes.NoError, func(j *soc.Job) { j.Layout, j.Chroma = jobmap.NV12, 1<<32-104 })
	return trials
}

func TestEveryJobEndsAndTheNextWorks(t *testing.T) {
	t.Parallel()
	trials := faultyTrials(t)
	for seed, c := range append(memoryCircuits(t), viewCircuits(t)[4]) {
		checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, uint64(seed%2*seed)), trials)
	}
}

func TestNoDamagedFileWritesOutsideItsRoom(t *testing.T) {
	t.Parallel()
	for i, c := range append(memoryCircuits(t), viewCircuits(t)...) {
		r := rand.New(rand.NewPCG(2, uint64(i)))
		var jobs []soc.Job
		for n := range 20 {
			job := withRandomView(c, r, randomTrial(t, r, n, 40)).Job
			sof := bytes.Index(job.File, []byte{0xFF, 0xC0})
			switch at := r.IntN(len(job.File)); n % 3 {
			case 0:
				job.File = job.File[:at]
			case 1:
				job.File[at] ^= 1 << r.IntN(8)
			default: // the low byte of the height or the width
				job.File[max(sof, 0)+6+2*r.IntN(2)] += byte(r.IntN(9) - 4)
			}
			jobs = append(jobs, job)
		}
		last := []trial{randomTrial(t, r, len(jobs), 40)}
		s := runJobs(t, c, soc.Plan{Jobs: append(jobs, last[0].Job)}, 0)
		s.Results = s.Results[len(jobs):]
		checkTrials(t, c, s, last)
	}
}

// The first job is a small one with a jump in it, so that every one of its clocks can be tried.
func TestAbortResetOrBusErrorOnAnyClock(t *testing.T) {
	circuits, file := append(memoryCircuits(t), viewCircuits(t)...), withSegment(readExample(t, "block.jpg"), 0xE1, 600)
	file = append(file[:len(file)-2], bytes.Repeat([]byte{0xFF}, 200)...) // fill, so that the source goes on long enough for a jump
	file = append(file, 0xD9)
	var trials []trial
	for n := range uint32(3) {
		job := soc.Job{File: file, Source: n<<20 + 5, Destination: n<<20 + 0xFFC1, Stride: 35, RoomWidth: 8, RoomHeight: 8}
		trials = append(trials, trial{Job: job, frame: parseSample(t, file)})
	}
	for name, c := range map[string]struct {
		set     func(plan *soc.Plan, at int)
		tries   int
		excused []codes.Error
	}{
		"abort":     {func(p *soc.Plan, at int) { p.AbortAt = int64(at) }, 2700, []codes.Error{codes.Aborted}},
		"reset":     {func(p *soc.Plan, at int) { p.ResetAt = int64(at) }, 2700, nil},
		"bus error": {func(p *soc.Plan, at int) { p.FailWord = at }, 300, []codes.Error{codes.ReadFailed, codes.WriteFailed}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seen := map[codes.Error]bool{}
			for at := 1; at <= c.tries; at++ {
				circuit, plan := circuits[at%len(circuits)], soc.Plan{Jobs: jobsOf(trials[:2]), Timing: soc.Timing{Latency: 5}}
				if c.set(&plan, at); name == "abort" && at%8 == 0 { // that takes both the jobs in flight
					plan.Jobs = jobsOf(trials)
				}
				s := runJobs(t, circuit, plan, 0)
				if failed := checkTrials(t, circuit, s, trials, c.excused...); name == "bus error" && failed != 1 && s.Words() >= at || failed > 2 {
					t.Fatalf("at %d: %d jobs fail", at, failed)
				}
				seen[s.Results[0].Error] = true
			}
			for _, err := range append(c.excused, codes.NoError) {
				if !seen[err] {
					t.Errorf("the first job never ends with %q; the tries no longer cover it", err)
				}
			}
		})
	}
}

func TestMetadataIsJumpedOver(t *testing.T) {
	c, plain := memoryCircuits(t)[1], readExample(t, "landscape.jpg")
	var trials []trial
	for n, file := range [][]byte{plain, withSegment(plain, 0xE1, 65535)} {
		f := parseSample(t, file)
		job, _ := soc.PlainJob(f, jobmap.Grey, jobmap.View{})
		job.Source, job.Destination = uint32(n)<<24, uint32(n)<<24+job.Destination
		trials = append(trials, trial{Job: job, frame: f})
	}
	s := runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: soc.DefaultLatency}}, 0)
	checkTrials(t, c, s, trials)
	if clocks, read := s.Results[1].Clocks-s.Results[0].Clocks, s.Results[1].BytesRead-s.Results[0].BytesRead; clocks > 200 || read > 1024 {
		t.Errorf("64 KB of Exif costs %d clocks, and %d bytes of reads", clocks, read)
	}
}

func TestBurstsAreLongInEveryLayout(t *testing.T) {
	f := parseSample(t, readExample(t, "landscape.jpg"))
	for i, layout := range jobmap.Layouts {
		c := memoryCircuits(t)[[]int{1, 2, 3}[i%3]]
		job, _ := soc.PlainJob(f, layout, jobmap.View{})
		job.Stride, job.Chroma = 2048, 1<<24
		r := runJobs(t, c, soc.Plan{Jobs: []soc.Job{job}}, 0).Results[0]
		lineBytes, lines := f.Width*layout.PixelBytes(), r.BytesWritten/int64(f.Width*layout.PixelBytes())
		if most := lines * int64((lineBytes+63)/64); r.WriteBursts > most {
			t.Errorf("%v: %d bursts, and those of 64 bytes would be %d", layout, r.WriteBursts, most)
		}
	}
}

// The model does the rest of these tests alone, so here it meets the VHDL on each kind of trouble.
func TestSlowMemoryVHDLIsItsModel(t *testing.T) {
	testenv.Need(t, "ghdl")
	circuits := memoryCircuits(t)
	for _, i := range []int{0, 2, 4, 6, 9, 11} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			c, r := circuits[i], rand.New(rand.NewPCG(3, uint64(i)))
			sources, err := rtlgen.Sources(c)
			if err != nil {
				t.Fatal(err)
			}
			trials := faultyTrials(t)[5*(i/2%4):][:5]
			for n, layout := range jobmap.Layouts {
				next := randomTrial(t, r, 10+n, 44)
				for next.Layout != layout {
					next = randomTrial(t, r, 10+n, 44)
				}
				trials = append(trials, next)
			}
			plan := soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: 9}, FailWord: 900, AbortAt: 14_000, ResetAt: 9_000}
			driver := cosim.MemoryDriver{Circuit: c, Plan: plan, Seed: uint64(i)}
			if err := (cosim.GHDL{Sources: sources}).Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
				t.Fatal(err, driver.Last.Err)
			}
			checkTrials(t, c, driver.Last, trials, codes.Aborted, codes.ReadFailed, codes.WriteFailed)
		})
	}
}

// Wide, unaligned lines reach every length of burst, which the testbenches' small pictures do not.
func TestSlowMemoryVerilogIsItsModel(t *testing.T) {
	testenv.Need(t, "ghdl", "awk", "verilator", "make", "g++")
	t.Parallel()
	c, r := memoryCircuits(t)[2], rand.New(rand.NewPCG(4, 0))
	netlist, err := synth.CircuitVerilog(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	verilog, err := cosim.CompileTop(t.Context(), c, []rtlgen.File{netlist}, cosim.QuickBuild)
	if err != nil {
		t.Fatal(err)
	}
	defer verilog.Close()
	trials := faultyTrials(t)
	for n := range 20 {
		trials = append(trials, randomTrial(t, r, 10+n, 150))
	}
	driver := cosim.MemoryDriver{Circuit: c, Plan: soc.Plan{Jobs: jobsOf(trials)}, Seed: 1}
	if err := verilog.Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
		t.Fatal(err, driver.Last.Err)
	}
	checkTrials(t, c, driver.Last, trials)
}

func readExample(t *testing.T, name string) []byte { return exampleImage(t, name).Data }
