package verify

import (
	"context"
	"errors"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

const (
	neverStarted  = "the hardware never started the frame"
	neverFinished = "the hardware never finished the frame"
)

// A Refusal is a frame that the hardware turned down with good reason.
type Refusal struct {
	Reason error
	Code   sim.FrameError
}

func (r *Refusal) Error() string {
	return fmt.Sprintf("%v (the hardware raised error %d, %q, and matched the model)", r.Reason, r.Code, r.Code.String())
}

func (r *Refusal) Unwrap() error { return r.Reason }

// An expectation is what package jpeg makes of a frame.
type expectation struct {
	coefficients *jpeg.Coefficients
	fault        error // the hardware must raise an error
	excuse       error // the hardware cannot get it right, and may not notice
	wrongTables  error // the hardware may have kept other tables than the frame needs
}

func expect(circuit *design.Circuit, f StreamFrame) (e expectation) {
	if e.fault = f.Err; e.fault != nil {
		return e
	}
	if _, e.fault = circuit.AtScale(f.View.Scale).Build(f.Frame); e.fault != nil {
		return e
	}
	if circuit.KeepTables {
		e.wrongTables = checkKeptTables(f)
	}
	if e.excuse = checkOnePass(circuit, f.Frame); e.excuse == nil {
		e.coefficients, e.fault = f.Frame.Decode()
	}
	return e
}

// errorProblem says what is wrong with the hardware's error_code, if anything.
func (e *expectation) errorProblem(frame *jpeg.Frame, code sim.FrameError) string {
	switch {
	case e.fault != nil && code == 0:
		return fmt.Sprintf("the hardware raised no error, but the reference says: %v", e.fault)
	case e.fault == nil && e.excuse == nil && code != 0 && !hasStrayMarker(frame):
		return fmt.Sprintf("the hardware raised %q on a frame that the reference decoder accepts", code.String())
	}
	return ""
}

// weigh makes a Failure of a pass's problem, unless the frame ended and wrong kept tables excuse it.
func (e *expectation) weigh(p pass, problem string, ended bool) error {
	if problem != "" && e.wrongTables != nil && ended {
		e.excuse = e.wrongTables
	} else if problem != "" {
		return &Failure{p.name + ": " + problem}
	}
	return nil
}

// report gives the counts of a frame that passed, or the reason that it was not decoded.
func (e *expectation) report(ctx context.Context, circuit *design.Circuit, f StreamFrame, code sim.FrameError) (*Report, error) {
	if reason := errors.Join(e.fault, e.excuse); code != 0 {
		if reason == nil {
			reason = errors.New("a scan holds a marker other than RST, at which a standalone decoder ends it; use the core with a host")
		}
		return nil, &Refusal{reason, code}
	} else if reason != nil {
		return nil, reason
	}
	if circuit.Progressive && work.IsGathered(f.Frame) {
		return &Report{Result: sim.Result{Pixels: int64(f.Frame.Width) * int64(f.Frame.Height)}, Gathered: true}, nil
	}
	result, err := sim.Run(ctx, circuit.AtScale(f.View.Scale), f.Frame, sim.Options{Sink: sim.SymbolSink})
	if err != nil {
		return nil, err
	}
	return &Report{Result: sim.Result{
		Symbols: result.Symbols, Lookups: result.Lookups, TableWords: result.TableWords, Pixels: result.Pixels, Leftover: result.Leftover,
	}}, nil
}
