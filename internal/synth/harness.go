package synth

import (
	"bytes"
	"fmt"

	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// harness puts a flip-flop on every port of a mapped design, so that paths to
// and from its ports are timed as they would be inside a larger one. It is for
// measuring only: the delay breaks the handshakes.
func harness(top string, ports []sim.Signal) rtlgen.File {
	var v bytes.Buffer
	fmt.Fprint(&v, "module harness(input aclk")
	for _, port := range ports {
		direction := "output"
		if port.Input {
			direction = "input"
		}
		fmt.Fprintf(&v, ", %s [%d:0] pin_%s", direction, port.Bits-1, port.Name)
	}
	fmt.Fprintln(&v, ");")
	for _, port := range ports {
		from, to := port.Name, "pin_"+port.Name
		if port.Input {
			from, to = to, from
		}
		fmt.Fprintf(&v, "  wire [%d:0] %s;\n", port.Bits-1, port.Name)
		for i := range port.Bits {
			fmt.Fprintf(&v, "  SB_DFF port_%s_%d(.C(aclk), .D(%s[%d]), .Q(%s[%d]));\n", port.Name, i, from, i, to, i)
		}
	}
	fmt.Fprintf(&v, "  %s core(.aclk(aclk)", top)
	for _, port := range ports {
		fmt.Fprintf(&v, ", .%s(%s)", port.Name, port.Name)
	}
	fmt.Fprintln(&v, ");\nendmodule")
	return rtlgen.File{Name: "harness.v", Data: v.Bytes()}
}
