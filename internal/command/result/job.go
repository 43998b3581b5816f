package result

import (
	"fmt"
	"math"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/video"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Job is one frame through the memory form.
type Job struct {
	soc.Result
	Circuit *design.Circuit
	Frame   *jpeg.Frame
	Layout  jobmap.Layout
	View    jobmap.View
	Timing  soc.Timing
	Core    *sim.Result   // the whole scan's counts, even if the job ended early
	Video   *video.Format // at whose rate such pictures come, or nil
}

// PerPixel divides clocks by the frame's pixels.
func (r *Job) PerPixel(clocks int64) float64 { return float64(clocks) / float64(r.Core.Pixels) }

// ClockHz is the clock at which the job takes one period of the video, or 0 without one. With two
// buffers that is all the time it has: the display shows one while the job fills the other.
func (r *Job) ClockHz() float64 {
	if r.Video == nil {
		return 0
	}
	return math.Ceil(float64(r.Clocks) * r.Video.FPS)
}

// Memory describes what the job ran against.
func (r *Job) Memory() string {
	bandwidth := "a word a clock each way"
	if r.Timing.Bandwidth != 0 {
		bandwidth = fmt.Sprintf("%g bytes a clock in all", r.Timing.Bandwidth)
	}
	return fmt.Sprintf("layout %v; latency %s, %s", r.Layout, Count(r.Timing.Latency, "clock"), bandwidth)
}

// VideoVerdict is the finding on a clip whose slowest job this is. The clock is 0 if any will do.
func (r *Job) VideoVerdict(clock video.Clock, leftOut int) string {
	subject := fmt.Sprintf("%dx%d pictures at %.7g a second in two buffers", r.Width, r.Height, r.Video.FPS)
	if leftOut > 0 {
		subject += ", without " + Count(leftOut, "failed frame") + ","
	}
	switch needed := Megahertz(r.ClockHz()); {
	case clock.Below(r.ClockHz()):
		return fmt.Sprintf("Not real-time: %s need %s MHz, and the clock is %v.", subject, needed, clock)
	case clock == 0:
		return fmt.Sprintf("Real-time for %s only at %s MHz or more.", subject, needed)
	default:
		return fmt.Sprintf("Real-time for %s at %v; the lowest clock is %s MHz.", subject, clock, needed)
	}
}
