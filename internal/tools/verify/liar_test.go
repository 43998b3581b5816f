package verify

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/sim"
)

// A moment is the ports on one clock, which a lie may change before the verifier sees them.
type moment struct {
	ports        map[string]uint64
	clock, beats int // so far
	unseen       bool
}

func (m *moment) takes(stream string) bool {
	return m.ports[stream+"_tvalid"]&m.ports[stream+"_tready"] == 1
}

// isBeat counts from 0.
func (m *moment) isBeat(n int) bool { return m.takes("m_axis") && m.beats == n }

func (m *moment) isRecord(kind sim.RecordKind) bool {
	return m.takes("m_info") && sim.Record(m.ports["m_info_tdata"]).Kind() == kind
}

// flip inverts bits of a port.
func (m *moment) flip(when bool, port string, bits uint64) {
	if when {
		m.ports[port] ^= bits
	}
}

func (m *moment) set(when bool, port string, value uint64) {
	if when {
		m.ports[port] = value
	}
}

// A lie stands in for hardware that agrees with the model on something wrong.
type lie struct {
	name, complaint          string
	tell                     func(*moment)
	damaged                  bool // the input is
	steadyOnly, stallingOnly bool
}

func (l *lie) Compare(ctx context.Context, scenario cosim.Scenario) error {
	s := scenario()
	outputs := slices.DeleteFunc(slices.Clone(s.Ports), func(port sim.Signal) bool { return port.Input })
	observe, m := s.Observe, moment{ports: map[string]uint64{}}
	s.Observe = func(values []uint64) {
		for _, port := range s.Ports {
			m.ports[port.Name] = port.Value()
		}
		taken := m.takes("m_axis")
		l.tell(&m)
		for i, port := range outputs {
			values[i] = m.ports[port.Name]
		}
		if !m.unseen {
			observe(values)
		}
		if m.clock, m.unseen = m.clock+1, false; taken {
			m.beats++
		}
	}
	return cosim.Model{}.Compare(ctx, func() *cosim.Session { return s })
}

// mustCatch tells each lie in each pass alone. With no lie, good input must pass and damaged input must not be a Failure.
func mustCatch(t *testing.T, lies []lie, run func(v *Verifier, damaged bool) error) {
	honest := &Verifier{ModelOnly: true, Seed: 1, Sink: sim.SymbolSink}
	if err := run(honest, false); err != nil {
		t.Fatal(err)
	}
	if err := run(honest, true); err == nil || !strings.Contains(err.Error(), "matched the model") {
		t.Fatalf("damaged input gives %v", err)
	}
	for _, l := range lies {
		for pass, name := range []string{"steady", "stalling"} {
			if l.steadyOnly && pass != 0 || l.stallingOnly && pass == 0 {
				continue
			}
			t.Run(l.name+"/"+name, func(t *testing.T) {
				v := &Verifier{ModelOnly: true, Seed: 1, Sink: sim.SymbolSink}
				v.standIns[pass] = &l
				err := run(v, l.damaged)
				if _, caught := errors.AsType[*Failure](err); !caught || !strings.Contains(err.Error(), l.complaint) ||
					strings.Contains(err.Error(), "random stalls") != (pass == 1) {
					t.Errorf("want a Failure with %q, got %v", l.complaint, err)
				}
			})
		}
	}
}
