package sim_test

import (
	"fmt"
	"math/rand/v2"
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
func viewCircuits(t *testing.T) (circuits []*design.Circuit) {
	for i := range 15 {
		d := design.Design{Memory: true, Cropper: true, Scaler: i != 4 && i < 12, BusWidth: 32 << (i % 3), PixelsPerClock: 1 << (i / 3 % 3)}
		if i >= 9 {
			d.Order, d.MaxWidth, d.PixelsPerClock = design.RasterOrder, 700, 1<<((i+i/3)%3)
		}
		circuits = append(circuits, mustBuild(t, withQuickTables(d), nil))
	}
	return circuits
}

// withRandomView gives a trial a view that the circuit can make, and just the room for it.
func withRandomView(c *design.Circuit, r *rand.Rand, plain trial) trial {
	f, job := plain.frame, plain.Job
	if f == nil {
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
	for _, i := range []int{1, 5, 6, 9, 13} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			c := circuits[i]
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
