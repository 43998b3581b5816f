package sim

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// clockPeriod is in the waveform's unit, nanoseconds.
const clockPeriod = 10

// A Waveform writes the ports and registers of one run as a VCD file. Clock n
// starts with its rising edge at 10n ns.
type Waveform struct {
	out     *bufio.Writer
	signals []Signal
	values  []uint64
	line    []byte
}

// NewWaveform returns a waveform to be fed by Options.Observe.
func NewWaveform(w io.Writer) *Waveform {
	return &Waveform{out: bufio.NewWriterSize(w, 1<<16)}
}

// Observe records one clock.
func (w *Waveform) Observe(clock *Clock) { w.record(clock.Number, clock.Core, clock.Inputs) }

func (w *Waveform) record(clock int64, core Model, in *Inputs) {
	first := w.signals == nil
	if first {
		w.signals = append(core.Ports(in), core.Registers()...)
		w.values = make([]uint64, len(w.signals))
		w.declare()
	}
	w.line = append(strconv.AppendInt(append(w.line[:0], '#'), clock*clockPeriod, 10), "\n1!\n"...)
	for i, signal := range w.signals {
		value := signal.Value()
		if value == w.values[i] && !first {
			continue
		}
		w.values[i] = value
		if signal.Bits > 1 {
			w.line = append(strconv.AppendUint(append(w.line, 'b'), value, 2), ' ')
		} else {
			w.line = append(w.line, '0'+byte(value))
		}
		w.line = append(appendCode(w.line, i), '\n')
	}
	w.line = append(strconv.AppendInt(append(w.line, '#'), clock*clockPeriod+clockPeriod/2, 10), "\n0!\n"...)
	w.out.Write(w.line) // a bufio.Writer keeps its first error for Flush
}

// Flush writes what is buffered, and returns the first write error.
func (w *Waveform) Flush() error { return w.out.Flush() }

func appendCode(line []byte, signal int) []byte {
	return append(line, 'a'+byte(signal/26), 'a'+byte(signal%26))
}

func (w *Waveform) declare() {
	fmt.Fprint(w.out, "$version tilthuff $end\n$timescale 1 ns $end\n$scope module core $end\n$var wire 1 ! aclk $end\n")
	var open []string
	for i, signal := range w.signals {
		path := strings.Split(signal.Name, ".")
		scope, name := path[:len(path)-1], path[len(path)-1]
		for len(open) > len(scope) || !slices.Equal(open, scope[:len(open)]) {
			fmt.Fprintln(w.out, "$upscope $end")
			open = open[:len(open)-1]
		}
		for _, part := range scope[len(open):] {
			fmt.Fprintf(w.out, "$scope module %s $end\n", part)
		}
		open = scope
		if signal.Bits > 1 {
			name += fmt.Sprintf(" [%d:0]", signal.Bits-1)
		}
		fmt.Fprintf(w.out, "$var wire %d %s %s $end\n", signal.Bits, appendCode(nil, i), name)
	}
	fmt.Fprint(w.out, strings.Repeat("$upscope $end\n", len(open)+1), "$enddefinitions $end\n")
}
