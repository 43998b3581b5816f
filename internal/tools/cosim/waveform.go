package cosim

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/sim"
)

// waveform follows the values of some signals through GHDL's VCD output.
type waveform struct {
	r       *bufio.Reader
	partsOf [][]part // by identifier code
	values  []uint64
	unknown []string // the text of a value that is not all zeros and ones
}

// A part is the characters of a signal's value that one probe follows, counted from the right.
type part struct {
	probe, low, high int
	isInteger        bool
}

// of cuts the part from a value. GHDL writes every bit of a vector, but may drop an integer's leading zeros.
func (p part) of(value []byte) ([]byte, error) {
	if p.isInteger {
		return value, nil
	}
	if p.high > len(value) {
		return nil, fmt.Errorf("a value is too short: %s", value)
	}
	return value[len(value)-p.high : len(value)-p.low], nil
}

// partsOf finds the probes of a declared signal, which must cover its width.
// A waveform does not show an integer's range, so all of its bits are compared.
func partsOf(path string, width int, isInteger bool, signals []sim.Signal, paths []string) (parts []part, err error) {
	low := 0
	for probe := range paths {
		if paths[probe] == path {
			parts = append(parts, part{probe, low, low + signals[probe].Bits, isInteger})
			low += signals[probe].Bits
		}
	}
	if parts != nil && low != width && !isInteger {
		return nil, &Mismatch{0, "the width of " + signals[parts[0].probe].Name, strconv.Itoa(width), strconv.Itoa(low)}
	}
	return parts, nil
}

// code numbers a VCD identifier.
func code(identifier []byte) (number int) {
	for _, c := range slices.Backward(identifier) {
		number = number*95 + int(c-' ')
	}
	return number
}

// openWaveform reads the declarations, which must have every signal at its width.
func openWaveform(r *bufio.Reader, signals []sim.Signal, paths []string) (*waveform, error) {
	w := &waveform{r: r, values: make([]uint64, len(paths)), unknown: slices.Repeat([]string{"absent"}, len(paths))}
	var scope []string
	var messages strings.Builder
	for {
		line, err := r.ReadString('\n')
		if err != nil {
			return nil, fmt.Errorf("no waveform came: %w %s", err, messages.String())
		}
		switch fields := strings.Fields(line); {
		case len(fields) >= 3 && fields[0] == "$scope":
			scope = append(scope, fields[2])
		case len(fields) >= 1 && fields[0] == "$upscope" && len(scope) > 0:
			scope = scope[:len(scope)-1]
		case len(fields) >= 5 && fields[0] == "$var":
			name, _, _ := strings.Cut(fields[4], "[")
			width, _ := strconv.Atoi(fields[2]) // 0 fits no probe
			number := code([]byte(fields[3]))
			for len(w.partsOf) <= number {
				w.partsOf = append(w.partsOf, nil)
			}
			path := orderLevel.ReplaceAllString("/"+strings.Join(scope, "/")+"/"+name, "/"+sampleStore+"/")
			if w.partsOf[number], err = partsOf(path, width, fields[1] == "integer", signals, paths); err != nil {
				return nil, err
			}
		case len(fields) >= 1 && fields[0] == "$enddefinitions":
			return w, nil
		case strings.Contains(line, "error"):
			messages.WriteString(line)
		}
	}
}

// nextEdge reads up to the next rising edge, leaving the values from just before it.
func (w *waveform) nextEdge() error {
	for {
		line, err := w.r.ReadSlice('\n')
		if err != nil {
			return err
		}
		line = bytes.TrimRight(line, "\r\n")
		var value, identifier []byte
		switch {
		case len(line) < 2:
			continue
		case line[0] == '#':
			if bytes.HasSuffix(line, []byte("5000000")) { // femtoseconds
				return nil
			}
			continue
		case line[0] == 'b':
			value, identifier, _ = bytes.Cut(line[1:], []byte(" "))
		default:
			value, identifier = line[:1], line[1:]
		}
		number := code(identifier)
		if len(identifier) == 0 || len(identifier) > 3 || number < 0 || number >= len(w.partsOf) {
			return fmt.Errorf("%s", line) // a report or assertion, on the same stream
		}
		for _, p := range w.partsOf[number] {
			text, err := p.of(value)
			if err != nil {
				return err
			}
			w.set(p.probe, text)
		}
	}
}

func (w *waveform) set(probe int, text []byte) {
	value, strays := uint64(0), byte(0)
	for _, c := range text {
		value = value<<1 | uint64(c&1)
		strays |= c&^1 ^ '0'
	}
	w.values[probe], w.unknown[probe] = value, ""
	if strays != 0 {
		w.unknown[probe] = string(text)
	}
}

func (w *waveform) text(probe, bits int) string {
	if w.unknown[probe] != "" {
		return w.unknown[probe]
	}
	return binaryText(w.values[probe], bits)
}
