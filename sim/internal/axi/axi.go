// Package axi is the twin of hdl/axi: the JPEG core behind AXI4-Lite.
package axi

import (
	"maps"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Wrapper is the register-transfer model of the VHDL entity <prefix>_axi.
type Wrapper struct {
	registers registers
	core      *jpeg.Core
}

// Inputs are the input ports, field for field as sim.AXIInputs explains them.
type Inputs struct {
	Reset                                    bool
	AWAddr, WData, WStrb, ARAddr             uint32
	AWValid, WValid, BReady, ARValid, RReady bool
	InData                                   byte
	InLast, InValid, OutReady                bool
	InUpper                                  [3]byte
	InKeep                                   uint8
}

// New returns the wrapper as it is after power-up and one clock of reset.
func New(c *design.Circuit) *Wrapper {
	return &Wrapper{registers{circuit: c, identity: regmap.IdentityOf(c)}, jpeg.New(c)}
}

// Bus returns the output ports of s_axi, and irq.
func (w *Wrapper) Bus() Bus { return w.registers.bus() }

// Core returns the core's output ports, which the wrapper passes on.
func (w *Wrapper) Core() common.Outputs {
	out, inReset := w.core.Outputs(), w.registers.abandoning
	out.InReady, out.OutValid = out.InReady && !inReset, out.OutValid && !inReset
	return out
}

// Step is one rising edge of the clock.
func (w *Wrapper) Step(in *Inputs) {
	r, core := &w.registers, w.core.Outputs()
	w.core.Step(&common.Inputs{
		Reset: in.Reset || r.abandoning, TableWrite: r.loading, ScanWrite: r.setting, Address: r.configAddress(), Data: r.value, Start: r.starting,
		InData: in.InData, InUpper: in.InUpper, InKeep: in.InKeep, InLast: in.InLast, InValid: in.InValid, OutReady: in.OutReady,
	})
	r.clock(in, &core)
}

// PortValues reads the inputs from in.
func (w *Wrapper) PortValues(in *Inputs) probe.PortValues {
	values := common.StreamInputs(&in.Reset, &in.InData, &in.InUpper, &in.InKeep, &in.InLast, &in.InValid, &in.OutReady)
	maps.Copy(values, common.CoreOutputs(&in.Reset, w.Core))
	maps.Copy(values, probe.PortValues{
		"s_axi_awaddr":  probe.NumberAt(&in.AWAddr),
		"s_axi_awvalid": probe.FlagAt(&in.AWValid),
		"s_axi_wdata":   probe.NumberAt(&in.WData),
		"s_axi_wstrb":   probe.NumberAt(&in.WStrb),
		"s_axi_wvalid":  probe.FlagAt(&in.WValid),
		"s_axi_bready":  probe.FlagAt(&in.BReady),
		"s_axi_araddr":  probe.NumberAt(&in.ARAddr),
		"s_axi_arvalid": probe.FlagAt(&in.ARValid),
		"s_axi_rready":  probe.FlagAt(&in.RReady),
		"s_axi_awready": probe.Is(func() bool { return w.Bus().AWReady }),
		"s_axi_wready":  probe.Is(func() bool { return w.Bus().WReady }),
		"s_axi_bvalid":  probe.Is(func() bool { return w.Bus().BValid && !in.Reset }),
		"s_axi_bresp":   probe.Equals(func() uint32 { return w.Bus().BResp }),
		"s_axi_arready": probe.Is(func() bool { return w.Bus().ARReady }),
		"s_axi_rvalid":  probe.Is(func() bool { return w.Bus().RValid && !in.Reset }),
		"s_axi_rresp":   probe.Equals(func() uint32 { return w.Bus().RResp }),
		"s_axi_rdata":   probe.Equals(func() uint32 { return w.Bus().RData }),
		"irq":           probe.Is(func() bool { return w.Bus().IRQ }),
	})
	return values
}

// List lists every flip-flop and the read register of each RAM, the core's last.
func (w *Wrapper) List(l probe.List) {
	w.registers.list(l.In("registers"))
	w.core.List(l.In("core"))
}
