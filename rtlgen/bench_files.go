package rtlgen

import (
	"bytes"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware"
)

// otherBenches returns what make verilog and make cocotb need besides the design: the script
// that patches GHDL's output, the shared parts, and for the top <prefix>_NAME the tests
// hdl/bench/NAME_tb.v and NAME_cocotb.py. They read the VHDL testbench's data files.
// They cannot read the VHDL's packages, so each is a template that sees the circuit and the register map of its jobs.
func otherBenches(c *design.Circuit, tops []string) ([]File, error) {
	files := []File{{c.Prefix + "_patch.awk", bytes.Clone(hardware.PatchScript)}}
	names := []string{"bench.v", "cocotb_bench.py"}
	for _, top := range tops {
		entity := strings.TrimPrefix(top, c.Prefix+"_")
		names = append(names, entity+"_tb.v", entity+"_cocotb.py")
	}
	for _, name := range names {
		file, err := copyFile(c, "bench/"+name)
		if err != nil {
			return nil, err
		}
		text, err := fillIn(string(file.Data), jobView{configView{c}})
		if err != nil {
			return nil, err
		}
		files = append(files, File{file.Name, []byte(text)})
	}
	return files, nil
}
