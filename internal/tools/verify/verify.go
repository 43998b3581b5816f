// Package verify decodes frames with the generated hardware. It compares the
// hardware with the model on every clock, and its output with the reference decoder.
package verify

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Failure says that hardware and model agree on something wrong.
type Failure struct{ problem string }

func (f *Failure) Error() string { return f.problem }

// ExitCode is what a command exits with for this error.
func (*Failure) ExitCode() int { return 1 }

// A Report is what the hardware did with one frame.
type Report struct {
	sim.Result                      // of the pass without stalls; the hardware took the same clocks
	Compared     int64              // clocks, over all passes
	Coefficients *jpeg.Coefficients // from the hardware's output port
	Picture      *picture.Picture   // likewise, of a pixel decoder
	Buffer       *picture.Buffer    // what the memory form wrote

	// A Picture comes of this frame and view.
	Frame *jpeg.Frame
	View  jobmap.View
	// EndedEarly is set if a job stopped at the end of its crop. The counts of symbols and lookups are still the whole scan's.
	EndedEarly bool
	// Gathered is set if the frame went through the work buffer. Its symbols and lookups are not counted.
	Gathered bool
}

// A Verdict is a frame's report, or the reason that there is none.
type Verdict struct {
	Report   *Report
	Err      error
	Warnings []string // what only the hardware has to say
}

func (v *Verifier) sinkOf(circuit *design.Circuit) sim.Sink {
	if circuit.Expander {
		return sim.CoefficientSink
	}
	return v.Sink
}

// runPasses runs all passes at once, and returns the error of the first that fails.
func runPasses(ctx context.Context, passes []pass, scenarioOf func(int, pass) cosim.Scenario) error {
	failures := make([]error, len(passes))
	var group errgroup.Group
	for i, p := range passes {
		scenario := scenarioOf(i, p)
		group.Go(func() error {
			failures[i] = p.simulator.Compare(ctx, scenario)
			return nil
		})
	}
	_ = group.Wait() // the errors are in failures, so that their order is fixed
	for i, err := range failures {
		if err != nil {
			return fmt.Errorf("%s: %w", passes[i].name, err)
		}
	}
	return nil
}

// checkClocks holds a pass with steady streams against the simulator's figure.
func checkClocks(busy int64, result *sim.Result) error {
	if busy != result.Clocks {
		return &Failure{fmt.Sprintf("the hardware was busy for %d clocks, but the simulator reports %d", busy, result.Clocks)}
	}
	return nil
}

func sameCoefficients(a, b *jpeg.Coefficients) bool {
	digest := func(c io.WriterTo) []byte {
		hash := sha256.New()
		_, _ = c.WriteTo(hash) // a hash takes everything
		return hash.Sum(nil)
	}
	return bytes.Equal(digest(a), digest(b))
}
