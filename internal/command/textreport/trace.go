package textreport

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A tracedLoop is what a trace shows of one lookup loop.
type tracedLoop struct {
	position, window           string // registers
	positionTitle, windowTitle string
	// fromPosition is set if the window is not shifted, so that the next bit is at the position.
	fromPosition bool
}

var tracedLoops = map[design.Arch]tracedLoop{
	design.Paper: {"acc", "ibr", "ACC", "IBR from ACC on", true},
	design.Fast:  {"offset", "ahead", "offset", "ahead", false},
	design.Pair:  {"offset", "ahead", "offset", "ahead", false},
}

// A Trace prints the main registers as they stand before each edge.
type Trace struct {
	out     *bufio.Writer
	circuit *design.Circuit
	loop    tracedLoop
	clocks  int64
	err     error
	// The clocks that build pairs take one line, and do not count among the first.
	pairing, skipped int64

	started                    bool
	position, window, ndr, obr sim.Signal

	// Only the next clock shows whether a pair was taken, so a lookup's row waits for that.
	stored, tookPair sim.Signal
	waiting          func(tookPair bool)
}

// NewTrace returns a trace of the first clocks, to be fed by sim.Options.Observe.
func NewTrace(w io.Writer, circuit *design.Circuit, clocks int64) *Trace {
	return &Trace{out: bufio.NewWriter(w), circuit: circuit, loop: tracedLoops[circuit.Arch], clocks: clocks}
}

// Observe prints one clock, if it is among the first.
func (t *Trace) Observe(clock *sim.Clock) {
	if !t.started {
		t.start(clock.Core.Registers())
	}
	if t.waiting != nil {
		t.waiting(t.tookPair.Value() != 0)
		t.waiting = nil
	}
	if clock.Activity == sim.Pairing {
		t.pairing++
		return
	}
	if clock.Number-t.skipped-t.pairing >= t.clocks || t.err != nil {
		return
	}
	if t.pairing != 0 {
		fmt.Fprintf(t.out, "%5s  %-12s %d clocks, in which the table of pairs is built\n", "...", sim.Pairing, t.pairing)
		t.skipped, t.pairing = t.skipped+t.pairing, 0
	}
	ndr := uint32(t.ndr.Value())
	word := fmt.Sprintf("%0*x", t.hexDigits(), ndr)
	if clock.Activity != sim.Restarting && clock.Activity != sim.Draining {
		word += " " + describeWord(&t.circuit.Layout, ndr)
	}
	number, activity, position, window := fmt.Sprint(clock.Number), clock.Activity.String(), fmt.Sprint(t.position.Value()), t.streamBits()
	obr, level, output := fmt.Sprintf("%04x", t.obr.Value()), fmt.Sprint(clock.Level), describeOutput(clock)
	if t.circuit.Arch != design.Pair || clock.Activity != sim.Lookup {
		t.row(number, activity, position, window, word, obr, level, output)
		return
	}
	stored := t.stored.Value()
	t.waiting = func(tookPair bool) {
		if tookPair {
			word = fmt.Sprintf("%0*x and pair %04x", t.hexDigits(), ndr, stored)
		}
		t.row(number, activity, position, window, word, obr, level, output)
	}
}

// Flush ends the table.
func (t *Trace) Flush() error {
	if t.err != nil || !t.started {
		return t.err
	}
	fmt.Fprintln(t.out)
	return t.out.Flush()
}

func (t *Trace) start(registers []sim.Signal) {
	find := func(name string) sim.Signal {
		for _, register := range registers {
			if strings.HasSuffix(register.Name, "."+name) {
				return register
			}
		}
		t.err = fmt.Errorf("the model has no register %s to trace; this is a fault in tilthuff", name)
		return sim.Signal{}
	}
	t.started = true
	t.position, t.window, t.ndr, t.obr = find(t.loop.position), find(t.loop.window), find("ndr"), find("obr")
	if t.circuit.Arch == design.Pair {
		t.stored, t.tookPair = find("pair_table.stored"), find("lead_stage.held")
	}
	t.row("clock", "activity", t.loop.positionTitle, t.loop.windowTitle, "NDR", "OBR", "level", "output")
}

func (t *Trace) row(clock, activity, position, window, ndr, obr, level, output string) {
	line := fmt.Sprintf("%5s  %-12s %6s  %-*s  %-*s %4s %5s  %s",
		clock, activity, position, t.shownBits(), window, t.hexDigits()+22, ndr, obr, level, output)
	fmt.Fprintln(t.out, strings.TrimRight(line, " "))
}

func (t *Trace) hexDigits() int { return (t.ndr.Bits + 3) / 4 }

func (t *Trace) shownBits() int {
	if !t.loop.fromPosition {
		return t.window.Bits
	}
	return max(16, t.circuit.ReachBits())
}

// streamBits starts at the bits that NDR was looked up with. A dot is a bit not yet loaded.
func (t *Trace) streamBits() string {
	bits := fmt.Sprintf("%0*b", t.window.Bits, t.window.Value())
	if !t.loop.fromPosition {
		return bits
	}
	bits = bits[min(int(t.position.Value()), len(bits)):] + strings.Repeat(".", t.shownBits())
	return bits[:t.shownBits()]
}

func describeWord(l *tablegen.Layout, word uint32) string {
	link, run, size := l.Link.Get(word) != 0, l.Value.Get(word), l.Size.Get(word)
	q, assigned := l.Q.Get(word), l.Q.Get(word) != 0
	if l.Style == tablegen.Aligned {
		q, assigned = l.Step.Get(word)+tablegen.MaxStep*l.Long.Get(word)-size, l.Assigned.Get(word) != 0
	}
	switch {
	case link && l.Style == tablegen.Aligned:
		pointer := l.Pointer.Get(word)
		half := pointer & -pointer
		return fmt.Sprintf("link base %d of %d", pointer-half, 2*half)
	case link:
		return fmt.Sprintf("link base %d m %d", 2*l.Base.Get(word), l.M.Get(word))
	case !assigned:
		return "unassigned"
	}
	return fmt.Sprintf("q %d run %d size %d", q, run, size)
}

func describeOutput(clock *sim.Clock) string {
	ports := clock.Core.Outputs()
	if clock.Starved {
		return "underflow"
	}
	if !ports.OutValid {
		return ""
	}
	text := fmt.Sprintf("c%d[%d] = %d", ports.Out.Component(), ports.Out.Index(), ports.Out.Value())
	if lead := ports.Lead; lead != 0 {
		text = fmt.Sprintf("c%d[%d] = %d, %s", lead.Component(), lead.Index(), lead.Value(), text)
	}
	if ports.Out.EndOfBlock() {
		text += ", end of block"
	}
	return text
}
