package sim

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/sim/internal/axi"
)

// An AXI is the register-transfer model of the VHDL entity <prefix>_axi: a Core
// behind AXI4-Lite. A generated folder's datasheet has the register map.
type AXI struct {
	twin    *axi.Wrapper
	circuit *design.Circuit
}

// AXIInputs are an AXI's input ports during one clock.
type AXIInputs struct {
	Reset                                    bool   // aresetn is low
	AWAddr, WData, WStrb, ARAddr             uint32 // s_axi_*
	AWValid, WValid, BReady, ARValid, RReady bool
	InData                                   byte // s_axis_*
	InLast, InValid                          bool
	OutReady                                 bool    // m_axis_tready
	InUpper                                  [3]byte // as in Inputs
	InKeep                                   uint8
}

// AXIOutputs are an AXI's output ports during one clock. They depend on no input,
// except that BValid, RValid, InReady and OutValid are low in the VHDL during reset.
type AXIOutputs struct {
	AWReady, WReady, BValid, ARReady, RValid bool // s_axi_*
	BResp, RResp, RData                      uint32
	IRQ, HalfFull                            bool
	InReady                                  bool
	Out                                      Beat // m_axis_tdata and m_axis_tlast
	OutValid                                 bool
	Warnings                                 Warnings
	Lead                                     Beat // as in Outputs
}

// NewAXI returns the wrapper as it is after power-up and one clock of reset.
func NewAXI(circuit *design.Circuit) (*AXI, error) {
	if err := checkJPEG(circuit); err != nil {
		return nil, err
	}
	return &AXI{axi.New(circuit), circuit}, nil
}

// Outputs returns the output ports as they stand until the next Step.
func (a *AXI) Outputs() AXIOutputs {
	bus, core := a.twin.Bus(), a.twin.Core()
	return AXIOutputs{
		AWReady: bus.AWReady, WReady: bus.WReady, BValid: bus.BValid, ARReady: bus.ARReady, RValid: bus.RValid,
		BResp: bus.BResp, RResp: bus.RResp, RData: bus.RData, IRQ: bus.IRQ,
		HalfFull: core.HalfFull, InReady: core.InReady, Out: Beat(core.Out), OutValid: core.OutValid, Warnings: Warnings(core.Warnings), Lead: Beat(core.Lead.Before(core.Out)),
	}
}

// Step is one rising edge of the clock.
func (a *AXI) Step(in *AXIInputs) { a.twin.Step((*axi.Inputs)(in)) }

// Ports lists the ports but the clock. The inputs are read from in.
func (a *AXI) Ports(in *AXIInputs) []Signal {
	return portSignals(ports.AXI(a.circuit), a.twin.PortValues((*axi.Inputs)(in)))
}

// Registers lists every flip-flop and the read register of each RAM, the core's last.
func (a *AXI) Registers() []Signal { return collect(a.twin.List) }

func axiEntity(c *design.Circuit) Entity {
	a := AXI{axi.New(c), c}
	return Entity{c.Prefix + "_axi", a.Ports(&AXIInputs{}), a.Registers()}
}
