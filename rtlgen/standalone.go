package rtlgen

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// testbench returns the VHDL of entity <Top>_tb, and then its data files.
func testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	return coreTestbench(c, sample)
}
