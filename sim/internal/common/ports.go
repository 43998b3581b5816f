package common

import (
	"maps"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/lanes"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// Inputs are a core's input ports, field for field as sim.Inputs explains them.
type Inputs struct {
	Reset, TableWrite, ScanWrite bool
	Address, Data                uint32
	Start                        bool
	InData                       byte
	InLast, InValid, OutReady    bool
	InUpper                      [3]byte
	InKeep                       uint8
}

// Outputs are a core's output ports; see sim.Outputs.
type Outputs struct {
	Busy, HalfFull bool
	Error          codes.Error
	InReady        bool
	Out            Beat
	OutValid       bool
	Warnings       codes.Warnings
	Lead           Lead
}

// PortValues are those of a core.
func PortValues(in *Inputs, out func() Outputs) probe.PortValues {
	values := StreamInputs(&in.Reset, &in.InData, &in.InUpper, &in.InKeep, &in.InLast, &in.InValid, &in.OutReady)
	maps.Copy(values, CoreOutputs(&in.Reset, out))
	maps.Copy(values, probe.PortValues{
		"table_we": probe.FlagAt(&in.TableWrite),
		"scan_we":  probe.FlagAt(&in.ScanWrite),
		"cfg_addr": probe.NumberAt(&in.Address),
		"cfg_data": probe.NumberAt(&in.Data),
		"start":    probe.FlagAt(&in.Start),
	})
	return values
}

// StreamInputs are the inputs that every top has.
func StreamInputs(reset *bool, data *byte, upper *[3]byte, keep *uint8, last, valid, ready *bool) probe.PortValues {
	return probe.PortValues{
		"aresetn":       probe.Is(func() bool { return !*reset }),
		"s_axis_tdata":  probe.Equals(func() uint32 { return lanes.Word(*data, *upper) }),
		"s_axis_tkeep":  probe.NumberAt(keep),
		"s_axis_tlast":  probe.FlagAt(last),
		"s_axis_tvalid": probe.FlagAt(valid),
		"m_axis_tready": probe.FlagAt(ready),
	}
}

// CoreOutputs are a core's outputs, which a top around it passes on unless it sets its own.
func CoreOutputs(reset *bool, out func() Outputs) probe.PortValues {
	return probe.PortValues{
		"busy":          probe.Is(func() bool { return out().Busy }),
		"half_full":     probe.Is(func() bool { return out().HalfFull }),
		"error_code":    probe.Equals(func() codes.Error { return out().Error }),
		"warnings":      probe.Equals(func() codes.Warnings { return out().Warnings }),
		"s_axis_tready": probe.Is(func() bool { return out().InReady && !*reset }),
		"m_axis_tdata":  probe.Equals(func() Beat { return out().Out &^ BeatLast }),
		"m_axis_tlast":  probe.Is(func() bool { return out().Out.Last() }),
		"m_axis_tuser":  probe.Equals(func() Lead { return out().Lead }),
		"m_axis_tvalid": probe.Is(func() bool { return out().OutValid && !*reset }),
	}
}
