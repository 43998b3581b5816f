package verify

import (
	"cmp"
	"fmt"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// output gathers what the hardware's ports showed during one pass.
type output struct {
	frame        *jpeg.Frame
	coefficients *jpeg.Coefficients
	collectors   []*sim.Collector
	blocks       []int // by scan
	finished     int   // scans after which busy fell
	clocks       int64
	failure      sim.ErrorCode // the first
	rules        beatRules
	breach       string // the first
}

func newOutput(frame *jpeg.Frame) *output {
	o := &output{frame: frame, coefficients: jpeg.NewCoefficients(frame), blocks: make([]int, len(frame.Scans))}
	for i := range frame.Scans {
		o.collectors = append(o.collectors, sim.NewCollector(o.coefficients, frame, &frame.Scans[i]))
	}
	return o
}

func (o *output) watch(scan int, out sim.Outputs, taken bool) {
	if o.failure == sim.NoError {
		o.failure = out.Error
	}
	if !out.Busy {
		o.finished++
		return
	}
	o.clocks++
	o.breach = cmp.Or(o.breach, o.rules.watch(out.Out, out.Lead, out.OutValid, taken))
	if taken {
		o.collectors[scan].AddPair(out.Lead, out.Out)
		if out.Out.EndOfBlock() {
			o.blocks[scan]++
		}
	}
}

// problem says how the output falls short, if it does. The reference decoder
// has given either coefficients or damage.
func (o *output) problem(reference *jpeg.Coefficients, damage *jpeg.Error) string {
	if o.finished != len(o.frame.Scans) {
		return fmt.Sprintf("the core never finished scan %d", o.finished)
	}
	for i := range o.frame.Scans {
		scan := &o.frame.Scans[i]
		if want := scan.MCUs * scan.BlocksPerMCU(); o.blocks[i] != want {
			return fmt.Sprintf("the core put out %d blocks for scan %d, which has %d", o.blocks[i], i, want)
		}
	}
	switch {
	case o.breach != "":
		return o.breach
	case damage != nil && o.failure == sim.NoError:
		return fmt.Sprintf("the core raised no error, but the reference decoder says: %v", damage)
	case damage != nil:
		return ""
	case o.failure != sim.NoError:
		return fmt.Sprintf("the core raised %q on data that the reference decoder accepts", o.failure)
	case !sameCoefficients(o.coefficients, reference):
		return "the coefficients differ from the reference decoder's"
	}
	return ""
}
