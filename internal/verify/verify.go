// Package verify decodes frames with the generated hardware. It compares the
// hardware with the model on every clock, and its output with the reference decoder.
package verify

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/cosim"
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
}

// Frame runs a frame through the hardware twice: with steady streams, and with
// both stalling at random. Damaged data is run to its end and compared like any
// other, and then gives its *jpeg.Error.
func (v *Verifier) Frame(ctx context.Context, circuit *design.Circuit, frame *jpeg.Frame) (*Report, error) {
	jobs, err := jobsOf(circuit, frame)
	if err != nil {
		return nil, err
	}
	sink := v.sinkOf(circuit)
	passes, err := v.passes(ctx, circuit)
	if err != nil {
		return nil, err
	}
	outputs := make([]*output, len(passes))
	err = runPasses(ctx, passes, func(i int, p pass) cosim.Scenario {
		outputs[i] = newOutput(frame)
		return cosim.Host{Circuit: p.circuit, Jobs: jobs, Sink: sink, Seed: p.seed, Watch: outputs[i].watch}.Session
	})
	if err != nil {
		return nil, err
	}
	return judge(ctx, circuit, frame, sink, passes, outputs)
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

func jobsOf(circuit *design.Circuit, frame *jpeg.Frame) ([]cosim.Job, error) {
	jobs := make([]cosim.Job, len(frame.Scans))
	for i := range frame.Scans {
		setup, err := circuit.Setup(frame, &frame.Scans[i])
		if err != nil {
			return nil, err
		}
		if len(frame.Scans[i].Data) == 0 {
			return nil, sim.Explain(sim.EndedEarly, frame)
		}
		jobs[i] = cosim.Job{Setup: setup, Data: frame.Scans[i].Data}
	}
	return jobs, nil
}

// judge holds what came out of each pass against the reference decoder.
func judge(ctx context.Context, circuit *design.Circuit, frame *jpeg.Frame, sink sim.Sink, passes []pass, outputs []*output) (*Report, error) {
	reference, damage := frame.Decode()
	var damaged *jpeg.Error
	if damage != nil && !errors.As(damage, &damaged) {
		return nil, damage
	}
	report := &Report{Coefficients: outputs[0].coefficients}
	for i, out := range outputs {
		report.Compared += out.clocks
		if problem := out.problem(reference, damaged); problem != "" {
			return nil, &Failure{passes[i].name + ": " + problem}
		}
	}
	if damaged != nil {
		return nil, fmt.Errorf("%w (the hardware raised %q, and matched the model)", damaged, outputs[0].failure)
	}
	result, err := sim.Run(ctx, circuit, frame, sim.Options{Sink: sink})
	if err != nil {
		return nil, err
	}
	if err := checkClocks(outputs[0].clocks, result); err != nil {
		return nil, err
	}
	report.Result = *result
	return report, nil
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
