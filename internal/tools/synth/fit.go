package synth

import (
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// A FitError says that a design is too large for a device.
type FitError struct {
	device   Device
	shortage string
	fixes    []string
}

func (e *FitError) Error() string {
	fixes := e.fixes
	if e.device.larger != "" {
		fixes = append([]string{e.device.larger}, fixes...)
	}
	return fmt.Sprintf("the design does not fit the %s: %s; try %s", e.device.Part, e.shortage, strings.Join(fixes, ", or "))
}

// ExitCode is what a command exits with for this error.
func (*FitError) ExitCode() int { return 2 }

// CheckMemory refuses, with no tool run, a circuit whose largest memories alone
// have more bits than the device's block RAMs.
func (d Device) CheckMemory(c *design.Circuit) error {
	const lineWordBits = 64 // eight samples
	bits := c.LineWords()*lineWordBits + c.Arch.PairBits()
	if c.Tables != design.Fixed { // the blank words of a ROM may take no room
		bits += c.RAMWords * c.Layout.WordBits
	}
	if bits <= d.ramBits {
		return nil
	}
	return &FitError{d, fmt.Sprintf("it needs over %d kbit of block RAM, and there are %d", bits/1024, d.ramBits/1024), lessMemory(c)}
}

// checkFit holds what the packer counted against what the device has.
func (d Device) checkFit(c *design.Circuit, r *report) error {
	for _, resource := range []struct {
		key, name string
		fixes     []string
	}{
		{d.blockRAM, "block RAMs", lessMemory(c)},
		{d.logicCell, "logic cells", lessLogic(c)},
		{d.register, "flip-flops", lessLogic(c)},
		{d.multiplier, "multipliers", lessLogic(c)},
	} {
		if count := r.Utilization[resource.key]; count.Used > count.Available {
			return &FitError{d, fmt.Sprintf("it needs %d %s, and there are %d", count.Used, resource.name, count.Available), resource.fixes}
		}
	}
	return nil
}

func lessMemory(c *design.Circuit) []string {
	fixes := []string{"a --tuple of narrower lookups", "a smaller --ram-words or --buffer"}
	if c.LineWords() > 0 {
		fixes = []string{"--order mcu, which has no line buffer", "a smaller --max-width or --line-buffer"}
	}
	if c.Arch == design.Pair {
		fixes = append(fixes, "--arch fast, which has no table of pairs")
	}
	return fixes
}

func lessLogic(c *design.Circuit) (fixes []string) {
	if c.PixelsPerClock > 1 {
		fixes = append(fixes, "fewer --pixels-per-clock")
	}
	if c.Order == design.RasterOrder {
		fixes = append(fixes, "--order mcu")
	}
	if c.Pixels.IsRGB() && !c.Memory {
		fixes = append(fixes, "--pixels ycbcr, which has no colour converter")
	}
	return append(fixes, "a --tuple of narrower lookups")
}
