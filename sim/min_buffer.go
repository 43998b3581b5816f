package sim

import (
	"context"
	"errors"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// MinBuffer is the smallest buffer with which a coefficient sink never
// underflows, or 0 if not even design.MaxBuffer is enough. known, if not nil,
// is the result with the circuit's own buffer, and saves a run.
func MinBuffer(ctx context.Context, circuit *design.Circuit, frame *jpeg.Frame, known *Result) (int, error) {
	if err := checkRun(circuit, frame, Options{}); err != nil {
		return 0, err
	}
	search := bufferSearch{circuit: circuit, frame: frame, known: known}
	return search.smallest(ctx)
}

// RunWithMinBuffer gives what [Run] and then [MinBuffer] would, and for most
// frames in little more time than Run alone. It keeps 3 bytes for each symbol, 100 MB at most.
func RunWithMinBuffer(ctx context.Context, circuit *design.Circuit, frame *jpeg.Frame, options Options) (*Result, int, error) {
	if err := checkRun(circuit, frame, options); err != nil {
		return nil, 0, err
	}
	b := newBench(circuit, frame, options)
	if circuit.InputWidth() == 1 { // a forecast knows no other
		b.log = newSymbolLog(frame)
	}
	if err := b.run(ctx); err != nil {
		return nil, 0, err
	}
	search := bufferSearch{circuit: circuit, frame: frame, log: b.log}
	if options.Sink == CoefficientSink {
		search.known = &b.result
	}
	depth, err := search.smallest(ctx)
	if err != nil {
		return nil, 0, err
	}
	return &b.result, depth, nil
}

// A bufferSearch tries depths of buffer on one frame.
type bufferSearch struct {
	circuit *design.Circuit
	frame   *jpeg.Frame
	known   *Result    // with the circuit's own buffer, or nil
	log     *symbolLog // or nil
}

func (s *bufferSearch) smallest(ctx context.Context) (int, error) {
	// A failing trial stops early and a passing one can cost a whole run, so small
	// depths are tried one by one. A deeper buffer is never worse.
	const linearUpTo = 16
	tooSmall, sufficient := design.MinBuffer-1, 0
	for sufficient != tooSmall+1 && tooSmall < design.MaxBuffer {
		depth := tooSmall + 1
		if sufficient != 0 {
			depth = (tooSmall + sufficient) / 2
		} else if tooSmall >= linearUpTo {
			depth = min(2*tooSmall, design.MaxBuffer)
		}
		ok, err := s.enough(ctx, depth)
		if err != nil {
			return 0, err
		}
		if ok {
			sufficient = depth
		} else {
			tooSmall = depth
		}
	}
	return sufficient, nil
}

// These end a trial early.
var (
	errUnderflow = errors.New("underflow")
	errKeepsUp   = errors.New("no underflow")
)

// enough runs the model with a buffer of this depth until the outcome is certain.
func (s *bufferSearch) enough(ctx context.Context, depth int) (bool, error) {
	if s.known != nil && depth == s.circuit.Buffer {
		return s.known.Underflows == 0, nil
	}
	trial := *s.circuit
	trial.Buffer = depth
	b, log := newBench(&trial, s.frame, Options{}), s.log
	b.stop = func() (err error) {
		if b.result.Underflows != 0 {
			return errUnderflow
		}
		// The input starts with nothing in hand, so only the model can judge the first slice of decoding.
		if log != nil && b.result.Clocks-b.tally[Pairing] >= sliceClocks/2 {
			err, log = log.verdict(depth, int(b.beats)), nil
		}
		return err
	}
	switch err := b.run(ctx); err {
	case nil, errKeepsUp:
		return true, nil
	case errUnderflow:
		return false, nil
	default:
		return false, err
	}
}
