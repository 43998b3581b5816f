package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/internal/tools/verify"
)

type synthCommand struct {
	Device          string         `enum:"hx8k,ecp5,gowin" default:"hx8k" placeholder:"hx8k|ecp5|gowin" help:"An iCE40 HX8K in ct256 (default), an ECP5 LFE5U-45F in CABGA381, or the Tang Nano 20K's Gowin GW2AR-18."`
	SpeedGrade      int            `placeholder:"6|8" help:"Of the ECP5 (default: 6, the slowest)."`
	TimeLimit       *time.Duration `placeholder:"30m" help:"Longest time for one placement (default: 30m)."`
	NoOtherFamilies bool           `help:"Do not count cells for the families that are not placed."`
	NoVerify        bool           `help:"Do not first check that the netlist decodes; the figures are then marked unverified."`
	JSON            bool           `help:"Print one JSON document."`
	circuitFlags
}

func (*synthCommand) Help() string {
	return `Places the design with every port registered, for seeds 1, 2 and 3, and counts
its cells for other families. The netlist that is placed must decode FILE, or a
built-in picture, in Verilator. For Gowin it gives the area only, and says why.

Examples:

  vhdlgen synth --arch fast
  vhdlgen synth --arch fast --fixed-tables camera.jpg
  vhdlgen synth --pixels rgb --device ecp5 --speed-grade 8
  vhdlgen synth --pixels rgb --order mcu --device gowin`
}

func (s *synthCommand) synthesis() (verify.Synthesis, error) {
	device, err := synth.Choose(s.Device, s.SpeedGrade)
	if err != nil {
		return verify.Synthesis{}, cli.Usagef("%v", err)
	}
	synthesis := verify.Synthesis{Device: device, Unverified: s.NoVerify, OtherFamilies: !s.NoOtherFamilies}
	if s.TimeLimit != nil {
		if synthesis.TimeLimit = *s.TimeLimit; synthesis.TimeLimit <= 0 {
			return synthesis, cli.Usagef("--time-limit: %v leaves no time; use one such as 90s or 2h", *s.TimeLimit)
		}
	}
	return synthesis, nil
}

func (s *synthCommand) Run(ctx context.Context, console *cli.Console) error {
	synthesis, err := s.synthesis()
	if err != nil {
		return err
	}
	b, err := s.build(console)
	if err != nil {
		return err
	}
	progress := console.Progress("synthesising", 0)
	figures, err := synthesis.Run(ctx, b.circuit, b.sample)
	progress.Close()
	if err != nil {
		return err
	}
	if s.JSON {
		return cli.JSON(console.Out, figures)
	}
	fmt.Fprintln(console.Out, b.circuit.Summary())
	printFigures(console.Out, synthesis.Device, figures)
	return nil
}

func printFigures(w io.Writer, device synth.Device, f *verify.Figures) {
	switch {
	case f.Verified:
		fmt.Fprintln(w, "The netlist decodes correctly.")
	case f.VerilogVerified:
		fmt.Fprintln(w, "The Verilog decodes correctly before it is mapped. The mapped netlist has not been simulated.")
	default:
		fmt.Fprintln(w, "UNVERIFIED: the netlist has not been simulated.")
	}
	clock := "no Fmax"
	if f.FmaxMHz != nil {
		clock = fmt.Sprintf("%.1f MHz (median of %.1f)", *f.FmaxMHz, f.FmaxBySeed)
	}
	logic := fmt.Sprintf("%d logic cells", f.LogicCells)
	if f.FlipFlops > 0 {
		logic = fmt.Sprintf("%d LUT sites, %d flip-flops", f.LogicCells, f.FlipFlops)
	}
	column := len(device.String()) + 2
	fmt.Fprintf(w, "\n%-*s%s, %d block RAMs, %d multipliers, %s\n", column, device, logic, f.BlockRAMs, f.Multipliers, clock)
	for _, area := range f.Others {
		fmt.Fprintf(w, "%-*s%d LUTs, %d flip-flops, %d block RAMs, %d multipliers (not placed)\n",
			column, area.Family, area.LUTs, area.FlipFlops, area.BlockRAMs, area.Multipliers)
	}
	if f.PinnedRAMs != nil {
		fmt.Fprintf(w, "\nBlock RAMs of the lookup loop that were pinned to the middle of the chip: %d\n", *f.PinnedRAMs)
	}
	if f.AreaOnly != "" {
		fmt.Fprintf(w, "\nThe design is placed and routed, but only its area is reported. %s.\n", f.AreaOnly)
		return
	}
	fmt.Fprintln(w, "\nCritical path:")
	for _, step := range f.CriticalPath {
		fmt.Fprintf(w, "%7.2f ns  %s\n", step.ArrivalNS, step.Cell)
	}
}
