package verify

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// Figures are the area and speed of a circuit.
type Figures struct {
	synth.Placement
	Others   []synth.Area `json:"other_families"`
	Verified bool         `json:"verified"` // the placed netlist has decoded a picture
	// On a device whose netlist cannot be simulated, these say why, and whether the Verilog before mapping has decoded a picture.
	AreaOnly        string `json:"area_only,omitempty"`
	VerilogVerified bool   `json:"verilog_verified,omitempty"`
}

// A Synthesis says how to measure a circuit.
type Synthesis struct {
	Device        synth.Device
	Unverified    bool          // the netlist need not decode
	OtherFamilies bool          // are counted too
	TimeLimit     time.Duration // of one placement; 0 for the default
}

// Run measures a circuit. Its netlist must decode the sample that it was built
// from, or the built-in one if that is nil.
func (s Synthesis) Run(ctx context.Context, c *design.Circuit, sample *jpeg.Frame) (*Figures, error) {
	if err := s.check(c); err != nil {
		return nil, err
	}
	var n placeable
	if err := n.prepare(ctx, s.Device, c); err != nil {
		return nil, err
	}
	defer n.harnessed.Close()
	return s.measure(ctx, c, sample, &n)
}

// check finds what can be found before any tool has run.
func (s Synthesis) check(c *design.Circuit) error {
	if err := s.Device.CheckMemory(c); err != nil {
		return err
	}
	needed := []string{"ghdl", "awk", "yosys"}
	if !s.Unverified {
		needed = (&Verifier{Netlist: true}).Tools()
	}
	return tools.Require(append(needed, s.Device.Yosys, s.Device.Placer())...)
}

// placeable is a circuit at each step from VHDL to the placer.
type placeable struct {
	verilog   rtlgen.File
	mapped    *synth.Mapped
	harnessed *synth.Harnessed
}

func (n *placeable) prepare(ctx context.Context, device synth.Device, c *design.Circuit) (err error) {
	if n.verilog, err = synth.CircuitVerilog(ctx, c); err != nil {
		return err
	}
	if n.mapped, err = device.Map(ctx, rtlgen.Top(c), n.verilog); err != nil {
		return err
	}
	n.harnessed, err = n.mapped.Harness(ctx, c)
	return err
}

// measure simulates, places and counts side by side. The first failure stops the rest.
func (s Synthesis) measure(ctx context.Context, c *design.Circuit, sample *jpeg.Frame, n *placeable) (*Figures, error) {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	if !s.Unverified {
		group.Go(func() error { return n.check(ctx, c, sample) })
	}
	placements := make([]*synth.Placement, len(s.Device.Seeds()))
	for i, seed := range s.Device.Seeds() {
		group.Go(func() (err error) {
			placements[i], err = n.harnessed.Place(ctx, seed, cmp.Or(s.TimeLimit, synth.DefaultTimeLimit))
			return err
		})
	}
	others := []synth.Area{}
	if s.OtherFamilies {
		others = make([]synth.Area, len(s.Device.Others))
	}
	for i := range others {
		group.Go(func() (err error) {
			others[i], err = synth.Measure(ctx, s.Device.Others[i], rtlgen.Top(c), n.verilog)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	figures := &Figures{Placement: synth.Median(placements), Others: others, AreaOnly: s.Device.AreaOnly}
	figures.Verified, figures.VerilogVerified = !s.Unverified && figures.AreaOnly == "", !s.Unverified && figures.AreaOnly != ""
	return figures, nil
}

// check simulates the mapped netlist, or the Verilog before it if that one cannot be simulated.
func (n *placeable) check(ctx context.Context, c *design.Circuit, sample *jpeg.Frame) error {
	simulated := *n.mapped
	if simulated.Gates == nil {
		simulated.Gates = []rtlgen.File{n.verilog}
	}
	return checkMapped(ctx, c, sample, &simulated)
}

// checkMapped requires a netlist of the circuit to decode the sample, or the built-in one if that is nil.
func checkMapped(ctx context.Context, c *design.Circuit, sample *jpeg.Frame, mapped *synth.Mapped) error {
	gates, err := cosim.CompileTop(ctx, c, mapped.Gates, cosim.QuickBuild)
	if err != nil {
		return err
	}
	defer gates.Close()
	v := &Verifier{Sink: sim.SymbolSink, Seed: 1, Netlist: true, given: &pass{name: mapped.Device.Family + " netlist", circuit: c, simulator: gates}}
	return v.verifySample(ctx, c, sample)
}
