// Package ports is the one description of each top's ports. The datasheets' tables, the
// Vivado shells, the placement harness, the co-simulation and the model's signals are
// made from it, and a test holds the VHDL to it.
package ports

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// A Port is one port of a top.
type Port struct {
	Name   string
	Input  bool
	Bits   int
	Vector bool // std_logic_vector, even if of one bit
	// Valid names the output that must be high for this one to mean anything, if there is one.
	Valid string
	// Meaning is for the datasheet. A port with none shares the row of its bus, or else of the port before it.
	Meaning string
}

// A Top is an entity that users instantiate. Its ports are all but aclk, which every top has.
type Top struct {
	Name  string
	Ports []Port
}

var clock = in("aclk", 1, "The clock; everything happens on its rising edge")

// Of lists the tops of a circuit, its main one first.
func Of(c *design.Circuit) []Top {
	switch c.Form() {
	case design.StandaloneForm:
		return []Top{Standalone(c)}
	case design.PixelForm:
		return []Top{Decoder(c)}
	case design.MemoryForm:
		return []Top{DMA(c)}
	case design.CodebookForm:
		return []Top{Core(c)}
	}
	return []Top{Core(c), AXI(c)}
}

func in(name string, bits int, meaning string) Port {
	return Port{Name: name, Input: true, Bits: bits, Vector: bits > 1, Meaning: meaning}
}

func out(name string, bits int, meaning string) Port {
	return Port{Name: name, Bits: bits, Vector: bits > 1, Meaning: meaning}
}

// payload is an output that travels with a stream.
func payload(stream, name string, bits int, meaning string) Port {
	port := out(name, bits, meaning)
	port.Valid = stream + "_tvalid"
	return port
}

// Direction is "in" or "out".
func (p Port) Direction() string { return either(p.Input, "in", "out") }

// Type is the port's in VHDL.
func (p Port) Type() string {
	return either(p.Vector, fmt.Sprintf("std_logic_vector(%d downto 0)", p.Bits-1), "std_logic")
}

var busPort = regexp.MustCompile(`^([sm]_(?:axis?|info))_([a-z]+)$`)

// Bus splits the name of a port of an AXI bus, such as m_axis_tdata. For any other, both are empty.
func (p Port) Bus() (bus, signal string) {
	if match := busPort.FindStringSubmatch(p.Name); match != nil {
		return match[1], match[2]
	}
	return "", ""
}

// Table is the datasheet's table of ports, in Markdown.
func (t Top) Table() string {
	rows := [][]Port{{clock}}
	for _, port := range t.Ports {
		row := len(rows) - 1
		if bus, _ := port.Bus(); bus != "" {
			row = slices.IndexFunc(rows, func(row []Port) bool { return strings.HasPrefix(row[0].Name, bus+"_") })
		}
		if port.Meaning != "" {
			rows, row = append(rows, nil), len(rows)
		}
		rows[row] = append(rows[row], port)
	}
	text := "| Port | Direction | Bits | Meaning |\n| --- | --- | --- | --- |"
	for _, row := range rows {
		var names, directions, widths []string
		for i, port := range row {
			name := port.Name
			if _, signal := port.Bus(); i > 0 && signal != "" {
				name = "_" + signal
			}
			names, directions, widths = append(names, "`"+name+"`"), append(directions, port.Direction()), append(widths, strconv.Itoa(port.Bits))
		}
		text += fmt.Sprintf("\n| %s | %s | %s | %s |", strings.Join(names, ", "), strings.Join(directions, ", "), strings.Join(widths, ", "), row[0].Meaning)
	}
	return text
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
