package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// A Standalone is the register-transfer model of the VHDL entity <prefix>_standalone.
type Standalone struct {
	twin    *standalone.Standalone
	circuit *design.Circuit
}

// StandaloneInputs are a Standalone's input ports during one clock.
type StandaloneInputs struct {
	Reset     bool // aresetn is low
	InData    byte // s_axis_*
	InLast    bool
	InValid   bool
	OutReady  bool    // m_axis_tready
	InfoReady bool    // m_info_tready
	InUpper   [3]byte // as in Inputs
	InKeep    uint8
}

// StandaloneOutputs are a Standalone's output ports during one clock. They depend
// on no input, except that InReady, OutValid and InfoValid are low in the VHDL during reset.
type StandaloneOutputs struct {
	Busy      bool
	HalfFull  bool
	Error     FrameError
	InReady   bool
	Out       Beat // m_axis_tdata and m_axis_tlast
	OutValid  bool
	Info      Record // m_info_tdata
	InfoValid bool
	Warnings  Warnings
	// SegmentData is a marker's code or a byte of its segment's payload, if one of the flags says so.
	SegmentData                 byte
	SegmentMarker, SegmentValid bool
	Lead                        Beat // as in Outputs
}

// NewStandalone returns the decoder as it is after power-up and one clock of
// reset. It panics if the circuit has a code book or fixed tables, or
// [design.Circuit.Check] refuses it.
func NewStandalone(circuit *design.Circuit) *Standalone {
	must(checkJPEG(circuit))
	asStandalone := circuit.Design
	asStandalone.Standalone = true
	must(asStandalone.Validate())
	return &Standalone{standalone.New(circuit), circuit}
}

// Outputs returns the output ports as they stand until the next Step.
func (s *Standalone) Outputs() StandaloneOutputs {
	out := s.twin.Outputs()
	return StandaloneOutputs{
		Busy: out.Busy, HalfFull: out.HalfFull, Error: FrameError(out.Error), InReady: out.InReady,
		Out: Beat(out.Out), OutValid: out.OutValid, Info: Record(out.Info), InfoValid: out.InfoValid, Warnings: Warnings(out.Warnings),
		SegmentData: out.SegmentData, SegmentMarker: out.SegmentMarker, SegmentValid: out.SegmentValid, Lead: Beat(out.Lead.Before(out.Out)),
	}
}

// Step is one rising edge of the clock.
func (s *Standalone) Step(in *StandaloneInputs) { s.twin.Step((*standalone.Inputs)(in)) }

// Ports lists the ports but the clock. The inputs are read from in.
func (s *Standalone) Ports(in *StandaloneInputs) []Signal {
	return portSignals(ports.Standalone(s.circuit), s.twin.PortValues((*standalone.Inputs)(in)))
}

// Registers lists every flip-flop and the read register of each RAM, the core's last.
func (s *Standalone) Registers() []Signal { return collect(s.twin.List) }

func standaloneEntities(c *design.Circuit) []Entity {
	s := Standalone{standalone.New(c), c}
	return []Entity{{c.Prefix + "_standalone", s.Ports(&StandaloneInputs{}), s.Registers()}}
}
