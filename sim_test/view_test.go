package sim_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// viewCircuits has every width of bus with every width of beat in MCU order, and then raster order: scaled, and smoothed.
// Beats of eight come last, on the buses that take them.
func viewCircuits(t *testing.T) (circuits []*design.Circuit) {
	for i := range 15 {
		d := design.Design{Memory: true, Cropper: true, Scaler: i != 4 && i < 12, BusWidth: 32 << (i % 3), PixelsPerClock: 1 << (i / 3 % 3)}
		if i >= 9 {
			d.Order, d.MaxWidth, d.PixelsPerClock = design.RasterOrder, 700, 1<<((i+i/3)%3)
		}
		circuits = append(circuits, mustBuild(t, d, nil))
	}
	return append(circuits,
		mustBuild(t, design.Design{Memory: true, Scaler: true, BusWidth: 64, PixelsPerClock: 8, Arch: design.Pair}, nil),
		mustBuild(t, design.Design{Memory: true, Scaler: true, BusWidth: 128, PixelsPerClock: 8}, nil))
}

// withRandomView gives a trial a view that the circuit can make, and just the room for it.
func withRandomView(c *design.Circuit, r *rand.Rand, plain trial) trial {
	f, job := plain.frame, plain.Job
	if f == nil || !c.Cropper {
		return plain
	}
	if c.Scaler {
		job.View.Scale = jobmap.Scale(r.IntN(4))
	}
	if c.Order == design.MCUOrder {
		job.View.Orientation = jobmap.Orientation(r.IntN(8))
	}
	if width, height := job.View.Scale.Of(f.Width), job.View.Scale.Of(f.Height); r.IntN(3) != 0 {
		side := func(whole int) int {
			return []int{1 + r.IntN(3), 1 + r.IntN(whole), 1 + r.IntN(whole), design.MaxSide}[r.IntN(4)]
		}
		job.View.Crop = &jobmap.Rectangle{X: r.IntN(width) >> r.IntN(3), Y: r.IntN(height) >> r.IntN(3), Width: side(width), Height: side(height)}
	}
	width, height := job.View.Size(f.Width, f.Height)
	job.RoomWidth, job.RoomHeight = job.Layout.RoomWidth(width), height
	job.Stride = uint32(job.RoomWidth*job.Layout.PixelBytes() + r.IntN(2)*r.IntN(3000))
	return trial{job, f, codes.NoError}
}

func viewTrials(t *testing.T, c *design.Circuit, r *rand.Rand, sides ...int) (trials []trial) {
	for n, side := range sides {
		trials = append(trials, withRandomView(c, r, randomTrial(t, r, n, side)))
	}
	return trials
}

func TestJobsOfEveryView(t *testing.T) {
	t.Parallel()
	for i, c := range viewCircuits(t) {
		for seed := range uint64(6) {
			r := rand.New(rand.NewPCG(seed, uint64(i)))
			trials := viewTrials(t, c, r, 8, 20, 20, 40, 40, 70, 70, 70, 150, 330)
			checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: r.IntN(60)}}, seed%2*seed), trials)
		}
	}
}

func TestSlowViewsInVHDLAreTheModels(t *testing.T) {
	testenv.Need(t, "ghdl")
	circuits := viewCircuits(t)
	for _, i := range []int{1, 5, 6, 9, 13, 15} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			c := mustBuild(t, withQuickTables(circuits[i].Design), nil)
			sources, err := rtlgen.Sources(c)
			if err != nil {
				t.Fatal(err)
			}
			trials := viewTrials(t, c, rand.New(rand.NewPCG(5, uint64(i))), 20, 20, 20, 30, 30, 30, 30, 44, 44, 44, 44, 70)
			driver := cosim.MemoryDriver{Circuit: c, Plan: soc.Plan{Jobs: jobsOf(trials), Timing: soc.Timing{Latency: 9}, Patience: 20_000}, Seed: uint64(i % 2)}
			if err := (cosim.GHDL{Sources: sources}).Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
				t.Fatal(err, driver.Last.Err)
			}
			checkTrials(t, c, driver.Last, trials)
		})
	}
}

// viewedJob has the n'th 16 MB to itself, and just the room for its picture.
func viewedJob(t *testing.T, n int, file []byte, layout jobmap.Layout, view jobmap.View) trial {
	f := parseSample(t, file)
	job, err := soc.PlainJob(f, layout, view)
	if err != nil {
		t.Fatal(err)
	}
	at := uint32(n) << 24
	job.Source, job.Destination, job.Chroma = at, at+job.Destination, at+job.Chroma
	return trial{job, f, codes.NoError}
}

func crop(width, height, x, y int) *jobmap.Rectangle {
	return &jobmap.Rectangle{X: x, Y: y, Width: width, Height: height}
}

const quarterTurn = jobmap.Orientation(6 - 1)

func TestViewsThatCannotBeMadeAreRefused(t *testing.T) {
	t.Parallel()
	file, circuits := encodeImage(t, sampledImage(21, 10, 0x21, 0x11, 0x11)), viewCircuits(t)
	limited := mustBuild(t, design.Design{Memory: true, Scaler: true, MaxWidth: 10, MaxHeight: 3}, nil)
	for name, c := range map[string]struct {
		circuit *design.Circuit
		view    jobmap.View
		err     codes.Error
	}{
		"no width":                {circuits[0], jobmap.View{Crop: crop(0, 5, 0, 0)}, codes.EmptyCrop},
		"no height":               {circuits[9], jobmap.View{Crop: crop(5, 0, 3, 3)}, codes.EmptyCrop},
		"right of the picture":    {circuits[12], jobmap.View{Crop: crop(5, 5, 21, 0)}, codes.EmptyCrop},
		"far below it":            {circuits[13], jobmap.View{Crop: crop(65535, 65535, 0, 65535)}, codes.EmptyCrop},
		"below the scaled one":    {circuits[1], jobmap.View{Scale: 2, Crop: crop(5, 5, 0, 3)}, codes.EmptyCrop},
		"its last pixel":          {circuits[1], jobmap.View{Scale: 2, Crop: crop(65535, 65535, 5, 2)}, codes.NoError},
		"too high once turned":    {circuits[2], jobmap.View{Orientation: quarterTurn}, codes.NoRoom},
		"no scaler":               {circuits[4], jobmap.View{Scale: 1}, codes.BadJob},
		"turned in raster order":  {circuits[10], jobmap.View{Orientation: 1}, codes.BadJob},
		"scaled with no cropper":  {memoryCircuits(t)[1], jobmap.View{Scale: 2}, codes.BadJob},
		"too large at 1/2":        {limited, jobmap.View{Scale: 1, Crop: crop(1, 1, 0, 0)}, codes.FrameTooLarge},
		"within the limit at 1/4": {limited, jobmap.View{Scale: 2}, codes.NoError},
	} {
		t.Run(name, func(t *testing.T) {
			trials := []trial{viewedJob(t, 0, file, jobmap.Grey, jobmap.View{}), viewedJob(t, 1, readExample(t, "block.jpg"), jobmap.Grey, jobmap.View{})}
			if trials[0].View, trials[0].err = c.view, c.err; c.err != codes.NoError {
				trials[0].frame = nil
			}
			if c.circuit == limited {
				trials[1].View.Scale = 2
			}
			checkTrials(t, c.circuit, runJobs(t, c.circuit, soc.Plan{Jobs: jobsOf(trials)}, 0), trials)
		})
	}
}

func TestHeadersGiveTheSizeOfTheView(t *testing.T) {
	c := viewCircuits(t)[3]
	trials := viewTrials(t, c, rand.New(rand.NewPCG(6, 0)), 90, 90, 90, 90, 90, 90, 90, 90)
	for i := range trials {
		trials[i].HeadersOnly, trials[i].RoomWidth = true, 0
	}
	checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, 0), trials)
}

func TestHeadersGiveTheSizeOfAPhotoThatIsTooLargeAtOnce(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	c := mustBuild(t, withQuickTables(design.Design{Memory: true, Scaler: true, MaxWidth: 40}), nil)
	sources, err := rtlgen.Sources(c)
	if err != nil {
		t.Fatal(err)
	}
	driver := cosim.MemoryDriver{Circuit: c, Plan: soc.Plan{Jobs: []soc.Job{{File: readExample(t, "landscape.jpg"), HeadersOnly: true}}}}
	if err := (cosim.GHDL{Sources: sources}).Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
		t.Fatal(err, driver.Last.Err)
	}
	if r := driver.Last.Results[0]; r.Error != codes.FrameTooLarge || r.Width != 320 || r.Height != 240 || r.BytesRead > 2048 {
		t.Errorf("got %+v", r)
	}
}

// The last MCU of each side has a coordinate that needs all 16 bits, and the turn makes the walker seek over them.
func TestViewsOfTheLargestSides(t *testing.T) {
	t.Parallel()
	c := viewCircuits(t)[8]
	wide, high := encodeImage(t, sampledImage(design.MaxSide, 2, 0x11)), encodeImage(t, sampledImage(3, design.MaxSide, 0x11))
	trials := []trial{
		viewedJob(t, 0, wide, jobmap.Grey, jobmap.View{Orientation: 7}), viewedJob(t, 1, high, jobmap.RGB565, jobmap.View{Orientation: quarterTurn}),
		viewedJob(t, 2, wide, jobmap.YUYV, jobmap.View{Crop: crop(99, 99, design.MaxSide-2, 1)}),
		viewedJob(t, 3, high, jobmap.NV12, jobmap.View{Scale: 1, Crop: crop(9, 9, 1, design.MaxSide/2), Orientation: 2}),
	}
	checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, 0), trials)
}

// Each MCU is a restart interval, so a lost one leaves the others sound.
func TestDamageBeforeTheRectangleEndsIsReported(t *testing.T) {
	image := sampledImage(32, 32, 0x11)
	image.Scans = image.DefaultScans()
	image.Scans[0].RestartInterval = 1
	file, c := encodeImage(t, image), viewCircuits(t)[1]
	marker := bytes.Index(file, []byte{0xFF, 0xD5}) // it follows MCU 1, 1
	var trials []trial
	for n, view := range []*jobmap.Rectangle{crop(2, 2, 9, 9), crop(2, 2, 1, 17), crop(8, 16, 0, 0)} {
		next := viewedJob(t, n, file, jobmap.Grey, jobmap.View{Crop: view})
		if next.File = slices.Delete(slices.Clone(file), marker-2, marker); n < 2 {
			next.frame, next.err = nil, codes.EndedEarly
		}
		trials = append(trials, next)
	}
	checkTrials(t, c, runJobs(t, c, soc.Plan{Jobs: jobsOf(trials)}, 0), trials)
}

// These are counts of clocks, so they are the same on every machine.
func TestViewsCostFewClocks(t *testing.T) {
	t.Parallel()
	file := readExample(t, "landscape.jpg")
	for _, i := range []int{1, 3, 8, 10} {
		c := viewCircuits(t)[i]
		run := func(view jobmap.View) soc.Result {
			return runJobs(t, c, soc.Plan{Jobs: []soc.Job{viewedJob(t, 0, file, jobmap.RGB565, view).Job}, Timing: soc.Timing{Latency: soc.DefaultLatency}}, 0).Results[0]
		}
		whole := run(jobmap.View{})
		within := func(share float64, view jobmap.View) {
			if got := run(view).Clocks; float64(got) > share*float64(whole.Clocks) {
				t.Errorf("%s: %+v takes %d clocks, and the whole picture %d", c.Summary(), view, got, whole.Clocks)
			}
		}
		for scale := range jobmap.Scale(3) {
			within(1, jobmap.View{Scale: scale + 1})
		}
		within(0.25, jobmap.View{Crop: crop(320, 30, 0, 0)})
		if c.PixelsPerClock == 1 {
			within(0.35, jobmap.View{Scale: 3})
			within(0.35, jobmap.View{Crop: crop(20, 20, 300, 220)}) // only the entropy decoder has much to do
		}
		if c.Order == design.MCUOrder {
			within(2, jobmap.View{Orientation: quarterTurn})
		}
	}
}
