package sim_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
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
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// progressiveCircuits has every width of bus, with and without views, and both orders.
func progressiveCircuits(t *testing.T) (circuits []*design.Circuit) {
	for _, d := range []design.Design{
		{BusWidth: 32},
		{BusWidth: 64, Scaler: true, PixelsPerClock: 2},
		{BusWidth: 128, Order: design.RasterOrder, MaxWidth: 700, PixelsPerClock: 4},
		{BusWidth: 32, Scaler: true, Order: design.RasterOrder, MaxWidth: 700, Tuple: []int{4, 4, 4, 4}},
		{BusWidth: 128, Cropper: true, PixelsPerClock: 8},
	} {
		d.Memory, d.Progressive = true, true
		circuits = append(circuits, mustBuild(t, d, nil))
	}
	return circuits
}

// randomScript is for jpegtran -scans. One in five is sequential, and a progressive one may stop short.
func randomScript(r *rand.Rand, components, mostScans int) []string {
	groups := [][]string{{"0"}}
	if components == 3 {
		groups = [][]string{{"0", "1", "2"}, {"0 2", "1"}, {"2", "0 1"}, {"0 1 2"}}
	}
	var script []string
	if r.IntN(5) == 0 {
		for _, group := range groups[r.IntN(min(3, len(groups)))] {
			script = append(script, group+": 0 63 0 0;")
		}
		return script
	}
	// Each band's scans keep their order, and the bands are then shuffled together.
	var bands [][]string
	addBand := func(group string, first, last int) {
		low := r.IntN(4)
		scans := []string{fmt.Sprintf("%s: %d %d 0 %d;", group, first, last, low)}
		for ; low > 0; low-- {
			scans = append(scans, fmt.Sprintf("%s: %d %d %d %d;", group, first, last, low, low-1))
		}
		bands = append(bands, scans)
	}
	for i, group := range groups[r.IntN(len(groups))] {
		addBand(group, 0, 0)
		script, bands[i] = append(script, bands[i][0]), bands[i][1:]
	}
	least := len(script)
	for c := range components {
		for first := 1; first < 64; {
			last := min(63, first+r.IntN(1<<r.IntN(9)))
			addBand(fmt.Sprint(c), first, last)
			first = last + 1
		}
	}
	for len(script) < mostScans {
		if bands = slices.DeleteFunc(bands, func(scans []string) bool { return len(scans) == 0 }); len(bands) == 0 {
			break
		}
		i := r.IntN(len(bands))
		script, bands[i] = append(script, bands[i][0]), bands[i][1:]
	}
	if r.IntN(4) == 0 {
		return script[:least+r.IntN(len(script)-least+1)]
	}
	return script
}

func withScript(t *testing.T, file []byte, script []string, restart int) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "scans")
	if err := os.WriteFile(path, []byte(strings.Join(script, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	converted, messages := libjpeg(t, file, "jpegtran", "-optimize", "-scans", path, "-restart", fmt.Sprint(restart, "B"))
	if len(converted) == 0 {
		t.Fatalf("%q: %s", script, messages)
	}
	return converted
}

// gatheredTrial has the n'th 16 MB to itself, and a work buffer that is only just large enough.
func gatheredTrial(t *testing.T, n int, file []byte, layout jobmap.Layout) trial {
	f, base := parseSample(t, file), uint32(n)<<24
	if f.ColorSpace == jpeg.RGB {
		layout = jobmap.RGB565
	}
	job, err := soc.PlainJob(f, layout, jobmap.View{})
	if err != nil {
		t.Fatal(err)
	}
	job.Source, job.Destination, job.Chroma, job.Work = base+5, base+0x100003, base+0x600001, base+0xC00F80
	return trial{job, f, codes.NoError}
}

func randomGatheredTrial(t *testing.T, r *rand.Rand, n, side, mostScans int) trial {
	image := jpegenc.PictureInRange(r.Uint64(), side)
	file := withScript(t, encodeImage(t, image), randomScript(r, len(image.Components), mostScans), r.IntN(2)*r.IntN(12))
	return gatheredTrial(t, n, file, jobmap.Layouts[r.IntN(len(jobmap.Layouts))])
}

func TestRandomScanScripts(t *testing.T) {
	testenv.Need(t, "jpegtran")
	t.Parallel()
	for i, c := range progressiveCircuits(t) {
		for seed := range uint64(4) {
			r := rand.New(rand.NewPCG(seed, uint64(i)))
			var trials []trial
			for n, side := range []int{10, 20, 40, 40, 70, 150} {
				trials = append(trials, withRandomView(c, r, randomGatheredTrial(t, r, 2*n, side, []int{100, 20}[n%2])))
				if r.IntN(3) == 0 { // a file of one scan, with no work buffer
					trials = append(trials, withRandomView(c, r, randomTrial(t, r, 2*n+1, 30)))
				}
			}
			timing := soc.Timing{Latency: r.IntN(100), Bandwidth: float64(r.IntN(2) * 2)}
			checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), Timing: timing}, seed%2*seed), trials)
		}
	}
}

func progressiveSample(t *testing.T) *jpeg.Frame {
	f, err := work.Sample()
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func workBufferTrials(t *testing.T) (trials []trial) {
	file := progressiveSample(t).Data
	add := func(err codes.Error, change func(*soc.Job)) {
		next := gatheredTrial(t, len(trials), file, jobmap.Grey)
		if change(&next.Job); err != codes.NoError {
			next.frame, next.err = nil, err
		}
		trials = append(trials, next)
	}
	add(codes.NoWorkRoom, func(j *soc.Job) { j.WorkBytes-- })
	add(codes.NoWorkRoom, func(j *soc.Job) { j.WorkBytes = 0 })
	add(codes.NoError, func(j *soc.Job) { j.WorkBytes, j.HeadersOnly = 0, true })
	add(codes.NoRoom, func(j *soc.Job) { j.RoomHeight-- })
	add(codes.BadJob, func(j *soc.Job) { j.Work += 64 })
	add(codes.BadJob, func(j *soc.Job) { j.Work = work.BlockBytes - j.WorkBytes })
	add(codes.NoError, func(j *soc.Job) { j.Work = -j.WorkBytes })
	return trials
}

func TestWorkBufferIsCheckedBeforeAnyWrite(t *testing.T) {
	t.Parallel()
	trials := workBufferTrials(t)
	for _, c := range progressiveCircuits(t) {
		s := runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, 0)
		checkTrials(t, c, s, trials)
		// 61 x 45 pixels in 4:2:0 are 4 x 3 MCUs of six blocks.
		if refused, headers := s.Results[0], s.Results[2]; refused.WorkNeeded != 4*3*6*128 || headers.WriteBursts != 0 {
			t.Errorf("a refused job needs %d bytes, and one that reads the headers has %d bursts", refused.WorkNeeded, headers.WriteBursts)
		}
	}
}

// scanEnd is where a scan's data ends in its frame.
func scanEnd(f *jpeg.Frame, scan int) int { return int(f.Scans[scan].Offset) + len(f.Scans[scan].Data) }

// endedAfter is the frame with an EOI after that scan.
func endedAfter(t *testing.T, f *jpeg.Frame, scan int) *jpeg.Frame {
	return parseSample(t, slices.Concat(f.Data[:scanEnd(f, scan)], []byte{0xFF, 0xD9}))
}

func checkPictureSoFar(t *testing.T, file []byte, err codes.Error, soFar *jpeg.Frame) {
	t.Helper()
	c, job := progressiveCircuits(t)[0], gatheredTrial(t, 0, soFar.Data, jobmap.XRGB8888).Job
	job.File = file
	s := runJobs(t, c, soc.Plan{Jobs: []soc.Job{job}}, 0)
	expected := picture.ExpectedBuffer(c, soFar, mustDecode(t, soFar), job.Layout, job.View)
	if problem := s.Memory.Buffer(&job, soFar.Width, soFar.Height).Difference(expected); problem != "" || s.Results[0].Error != err {
		t.Errorf("after %d scans: error %q, want %q. %s", len(soFar.Scans), s.Results[0].Error, err, problem)
	}
}

func TestCutFileGivesThePictureSoFar(t *testing.T) {
	t.Parallel()
	f := progressiveSample(t)
	for scan := range f.Scans {
		checkPictureSoFar(t, f.Data[:scanEnd(f, scan)], codes.IncompleteFrame, endedAfter(t, f, scan))
		checkPictureSoFar(t, endedAfter(t, f, scan).Data, codes.NoError, endedAfter(t, f, scan))
		// A scan with a header and no data adds nothing, but scan 6 refines a DC value before it finds the bit missing.
		if scan != 0 && scan != 6 {
			checkPictureSoFar(t, slices.Concat(f.Data[:f.Scans[scan].Offset], []byte{0xFF, 0xD9}), codes.EndedEarly, endedAfter(t, f, scan-1))
		}
	}
}

func TestComponentWithoutAScanIsAnError(t *testing.T) {
	testenv.Need(t, "jpegtran")
	t.Parallel()
	whole := gatheredTrial(t, 0, withScript(t, progressiveSample(t).Data, []string{"0 1: 0 0 0 0;", "2: 0 0 0 0;"}, 0), jobmap.Grey)
	whole.File = withScans(whole.frame)
	if got := runJobs(t, progressiveCircuits(t)[0], soc.Plan{Jobs: []soc.Job{whole.Job}}, 0).Results[0].Error; got != codes.IncompleteFrame {
		t.Errorf("the error is %q", got)
	}
}

// withScans puts a frame's scans, each with the tables before it, in another order. The first stays first.
func withScans(f *jpeg.Frame, scans ...int) []byte {
	file := slices.Clone(f.Data[:scanEnd(f, 0)])
	for _, scan := range scans {
		file = append(file, f.Data[scanEnd(f, scan-1):scanEnd(f, scan)]...)
	}
	return append(file, 0xFF, 0xD9)
}

func TestScansOutOfOrderAndTooMany(t *testing.T) {
	t.Parallel()
	f := progressiveSample(t) // scans 1 to 4 are first ones of AC, and scan 6 refines DC
	for _, order := range [][]int{{6, 4, 2, 3, 1}, {1, 1, 6, 6}, {4, 1, 5, 1}, slices.Repeat([]int{6}, work.MostScans-1)} {
		file := withScans(f, order...)
		checkPictureSoFar(t, file, codes.NoError, parseSample(t, file))
	}
	most := slices.Repeat([]int{6}, work.MostScans-1)
	checkPictureSoFar(t, withScans(f, append(most, 1)...), codes.TooManyScans, parseSample(t, withScans(f, most...)))
}

func damagedGatheredJobs(t *testing.T, r *rand.Rand, count, side int) (jobs []soc.Job) {
	for n := range count {
		sound := randomGatheredTrial(t, r, n, side, 8)
		job := sound.Job
		job.File = slices.Clone(job.File)
		switch at := r.IntN(len(job.File)); n % 5 {
		case 4:
			order := r.Perm(len(sound.frame.Scans))
			job.File = withScans(sound.frame, slices.DeleteFunc(order, func(scan int) bool { return scan == 0 })...)
		case 0:
			job.File = job.File[:at]
		case 1: // a byte of some scan's header
			job.File[min(len(job.File)-1, at+max(0, bytes.Index(job.File[at:], []byte{0xFF, 0xDA}))+r.IntN(14))] ^= 1 << r.IntN(8)
		default:
			job.File[at] ^= 1 << r.IntN(8)
		}
		jobs = append(jobs, job)
	}
	return jobs
}

// A job that gives no error must give the reference decoder's picture.
func TestDamagedProgressiveFilesEndTheirJobs(t *testing.T) {
	testenv.Need(t, "jpegtran")
	t.Parallel()
	for i, c := range progressiveCircuits(t) {
		r := rand.New(rand.NewPCG(5, uint64(i)))
		jobs := damagedGatheredJobs(t, r, 60, 24)
		last := []trial{randomGatheredTrial(t, r, len(jobs), 40, 20)}
		s := runJobs(t, c, soc.Plan{Jobs: append(jobs, last[0].Job)}, 0)
		for n, job := range jobs {
			result := s.Results[n]
			if result.Error != codes.NoError {
				continue
			}
			f, err := jpeg.Parse(job.File)
			var coefficients *jpeg.Coefficients
			if err == nil {
				coefficients, err = f.Decode()
			}
			if err != nil {
				t.Errorf("circuit %d, job %d: no error, but the reference says: %v", i, n, err)
			} else if problem := s.Memory.Buffer(&job, result.Width, result.Height).Difference(picture.ExpectedBuffer(c, f, coefficients, job.Layout, job.View)); problem != "" {
				t.Errorf("circuit %d, job %d: %s", i, n, problem)
			}
		}
		s.Results = s.Results[len(jobs):]
		checkTrials(t, c, s, last)
	}
}

func TestAbortResetOrBusErrorWhileGathering(t *testing.T) {
	t.Parallel()
	circuits, file := progressiveCircuits(t), endedAfter(t, progressiveSample(t), 1).Data
	trials := []trial{gatheredTrial(t, 0, file, jobmap.Grey), gatheredTrial(t, 1, file, jobmap.NV12)}
	r, excused := rand.New(rand.NewPCG(6, 0)), 0
	for try := range 150 {
		c, plan := circuits[try%len(circuits)], soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: 9}}
		switch at := 1 + r.IntN(12_000); try % 3 {
		case 0:
			plan.AbortAt = int64(at)
		case 1:
			plan.ResetAt = int64(at)
		default:
			plan.FailWord = 1 + at/6
		}
		excused += checkTrials(t, c, runJobs(t, c, plan, 0), trials, codes.Aborted, codes.ReadFailed, codes.WriteFailed)
	}
	if excused < 100 {
		t.Errorf("only %d jobs were cut short", excused)
	}
}

func TestSlowProgressiveVHDLIsItsModel(t *testing.T) {
	testenv.Need(t, "ghdl", "jpegtran")
	for i, c := range progressiveCircuits(t)[:3] {
		t.Run(fmt.Sprint(c.BusWidth), func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(7, uint64(i)))
			sources, err := rtlgen.Sources(c)
			if err != nil {
				t.Fatal(err)
			}
			trials := workBufferTrials(t)[2*i:][:2]
			for n := range 3 {
				trials = append(trials, withRandomView(c, r, randomGatheredTrial(t, r, 20+n, 20, 6)))
			}
			jobs := append(jobsOf(trials), damagedGatheredJobs(t, r, 3, 8)...)
			plan := soc.Plan{Jobs: jobs, Timing: soc.Timing{Latency: 9}, FailWord: []int{150, 0, 0}[i], AbortAt: []int64{0, 6000, 0}[i], ResetAt: []int64{0, 0, 5000}[i]}
			driver := cosim.MemoryDriver{Circuit: c, Plan: plan, Seed: uint64(i)}
			if err := (cosim.GHDL{Sources: sources}).Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
				t.Fatal(err, driver.Last.Err)
			}
			driver.Last.Results = driver.Last.Results[:len(trials)]
			checkTrials(t, c, driver.Last, trials, codes.Aborted, codes.ReadFailed, codes.WriteFailed)
		})
	}
}

const workBufferProgram = `#include <stdio.h>
#include "tilthuff_dma.h"
static uint32_t get(void *c, uint32_t at) { return at == 0 ? %d : at == 4 ? %d : 0; }
static void set(void *c, uint32_t at, uint32_t value) { if (at == 0x44 || at == 0x48) printf("%%x=%%x ", at, value); }
static void clean(void *c, const void *start, size_t bytes) { if (bytes) printf("clean %%d ", (int)bytes); }
int main(void) {
  const struct tilthuff_dma_hooks hooks = {.read = get, .write = set, .clean = clean};
  const uintptr_t starts[] = {0x1040, 0xFFFFFF80, 0x1000};
  struct tilthuff_dma decoder;
  struct tilthuff_dma_job job = {0};
  tilthuff_dma_probe(&decoder, NULL, &hooks);
  tilthuff_dma_start(&decoder, &job);
  for (int i = 0; i < 3; i++) printf("%%d ", tilthuff_dma_set_work(&decoder, (void *)starts[i], 256));
  return tilthuff_dma_start(&decoder, &job);
}`

func TestDriverChecksItsWorkBuffer(t *testing.T) {
	testenv.Need(t, "cc")
	t.Parallel()
	g := generate(t, design.Design{Memory: true, Progressive: true}, nil)
	g.put(rtlgen.File{Name: "main.c", Data: fmt.Appendf(nil, workBufferProgram, jobmap.IDValue, jobmap.ConfigValue(g.circuit))})
	if got := g.run("sh", "-c", "cc -o main main.c tilthuff_dma.c && ./main"); got != "44=0 48=0 32 258 clean 256 0 44=1000 48=100 " {
		t.Error(got)
	}
}
