package ports

import (
	"fmt"
	"strings"
)

// VHDLInstance instantiates the top, with each port joined to a signal of the same name.
func (t Top) VHDLInstance() string {
	return t.instance("jpeg : entity work."+t.Name+"\n  port map (\n", "  );", func(p Port, comma string) string {
		return fmt.Sprintf("    %-14s => %-15s -- %-3s %s", p.Name, p.Name+comma, p.Direction(), p.Type())
	})
}

// VerilogInstance does the same for the netlist.
func (t Top) VerilogInstance() string {
	return t.instance(t.Name+" jpeg (\n", ");", func(p Port, comma string) string {
		return fmt.Sprintf("  .%-14s %-17s // %s", p.Name, "("+p.Name+")"+comma, either(p.Vector, fmt.Sprintf("%-6s [%d:0]", p.Direction()+"put", p.Bits-1), p.Direction()+"put"))
	})
}

func (t Top) instance(head, tail string, line func(p Port, comma string) string) string {
	var lines []string
	for i, port := range append([]Port{clock}, t.Ports...) {
		lines = append(lines, line(port, either(i < len(t.Ports), ",", "")))
	}
	return head + strings.Join(lines, "\n") + "\n" + tail
}
