package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim"
)

// A recording has the values of a model's signals, as they stand before each clock edge.
type recording struct {
	signals []sim.Signal
	clocks  [][]uint64
	err     error // the first signal or event that was asked for and is not there
}

func (r *recording) sample() {
	values := make([]uint64, len(r.signals))
	for i, signal := range r.signals {
		values[i] = signal.Value()
	}
	r.clocks = append(r.clocks, values)
}

func (r *recording) index(name string) int {
	i := slices.IndexFunc(r.signals, func(s sim.Signal) bool { return s.Name == name })
	if i < 0 && r.err == nil {
		r.err = fmt.Errorf("the model has no signal %s", name)
	}
	return max(i, 0)
}

func (r *recording) value(name string, clock int) uint64 { return r.clocks[clock][r.index(name)] }

// next is the first clock from that one on which the signal has the value.
func (r *recording) next(name string, value uint64, from int) int {
	i := r.index(name)
	found := slices.IndexFunc(r.clocks[from:], func(values []uint64) bool { return values[i] == value })
	if found < 0 && r.err == nil {
		r.err = fmt.Errorf("%s is never %d after clock %d", name, value, from)
	}
	return from + max(found, 0)
}

// last is the last clock on which a signal is high.
func (r *recording) last(name string) int {
	clock := r.next(name, 1, 0)
	for later := clock; later < len(r.clocks); later++ {
		if r.value(name, later) == 1 {
			clock = later
		}
	}
	return clock
}

func (s *sources) example(name string) ([]byte, error) {
	return os.ReadFile(filepath.Join(s.root, "examples", name))
}

// A stream is a run of the pixel decoder. Each file ends with tlast.
type stream struct {
	design    design.Design
	files     [][]byte
	clocks    int
	stalls    [2]int   // the sink is not ready from the first of these clocks up to the second
	registers []string // to record besides the ports
}

func (s stream) record() (*recording, error) {
	circuit, err := s.design.Build(nil)
	if err != nil {
		return nil, err
	}
	decoder, err := sim.NewDecoder(circuit)
	if err != nil {
		return nil, err
	}
	in, file, sent := &sim.DecoderInputs{}, 0, 0
	r := &recording{signals: decoder.Ports(in)}
	if s.registers != nil {
		r.signals = append(r.signals, slices.DeleteFunc(decoder.Registers(), func(signal sim.Signal) bool { return !slices.Contains(s.registers, signal.Name) })...)
	}
	for clock := range s.clocks {
		*in = sim.DecoderInputs{InValid: clock > 0 && file < len(s.files), OutReady: clock < s.stalls[0] || clock >= s.stalls[1]}
		if in.InValid {
			in.InData, in.InLast = s.files[file][sent], sent == len(s.files[file])-1
		}
		r.sample()
		if in.InValid && decoder.Outputs().InReady {
			if sent++; in.InLast {
				file, sent = file+1, 0
			}
		}
		decoder.Step(in)
	}
	return r, nil
}
