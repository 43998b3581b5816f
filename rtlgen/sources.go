// Package rtlgen writes a decoder as VHDL, with its RAM images, testbench and
// documents. The logic is in the files under hdl, which are copied with only
// their prefix and a few tagged lines changed; everything that varies is in packages.
// The same circuit always gives the same bytes.
package rtlgen

import (
	"bytes"
	"embed"
	"path"
	"regexp"
	"slices"

	"github.com/tilthuff/tilthuff/design"
)

//go:generate go test -run ^TestCheckedInListsAreCurrent$ -update

//go:embed hdl templates dma_driver
var embedded embed.FS

// sourcePrefix is the prefix that the embedded files are written with.
const sourcePrefix = "tilthuff_"

// A File is one generated file. Its name has no folder.
type File struct {
	Name string
	Data []byte
}

// commonParts are under hdl, in compile order.
var commonParts = []string{"common/beat_pkg", "common/pair_pkg", "common/band_pkg", "common/table_ram", "common/input_queue", "common/output_buffer"}

// Top is the name of the circuit's top entity, or empty for a nil circuit.
func Top(c *design.Circuit) string {
	if c == nil || forms[c.Form()] == nil {
		return ""
	}
	return c.Prefix + "_" + forms[c.Form()].entity()
}

// Sources returns the synthesisable VHDL of the top entity, in compile order.
func Sources(c *design.Circuit) ([]File, error) {
	if err := check(c); err != nil {
		return nil, err
	}
	files, err := forms[c.Form()].sources(c)
	return licensed(files), err
}

// loopParts are those that every form has, after logic_pkg, config_pkg and tables_pkg.
func loopParts(arch design.Arch) []string { return slices.Concat(commonParts, loops[arch].parts) }

// preloaded returns the sources of a form whose tables are written here: its packages, the lookup loop, and then the given parts.
func preloaded(c *design.Circuit, own []string) ([]File, error) {
	config, err := configPackage(c)
	if err != nil {
		return nil, err
	}
	tables, err := tablesPackage(c)
	if err != nil {
		return nil, err
	}
	parts, err := copyParts(c, []string{"common/logic_pkg"}, loopParts(c.Arch), own)
	return append([]File{config, tables}, parts...), err
}

// copyParts returns embedded VHDL files under the circuit's prefix.
func copyParts(c *design.Circuit, groups ...[]string) ([]File, error) {
	var files []File
	for _, group := range groups {
		for _, part := range group {
			file, err := copyFile(c, part+".vhd")
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	return files, nil
}

// Some ports exist only with a setting, which VHDL cannot say. So the lines for them end in a tag such as "-- [scaler]".
var taggedLine = regexp.MustCompile(`(?m)^(.*?) *(?:--|//) \[(scaler|pair|wide|memory|progressive)\]\n`)

// untagged drops the lines that the circuit does not have, and the tags of the others.
func untagged(c *design.Circuit, text []byte) []byte {
	has := map[string]bool{"scaler": c.Scaler, "pair": c.Arch == design.Pair, "wide": c.InputWidth() > 1, "memory": c.Memory, "progressive": c.Progressive}
	return taggedLine.ReplaceAllFunc(text, func(line []byte) []byte {
		if parts := taggedLine.FindSubmatch(line); has[string(parts[2])] {
			return slices.Concat(parts[1], []byte("\n"))
		}
		return nil
	})
}

// Some lines of a checked-in file come from the Go lists, and stand between two of these.
var listMark = regexp.MustCompile(`(?m)^ *(?:--|/\*) (?:BEGIN|END) \w+.*\n`)

func unmarked(text []byte) []byte { return listMark.ReplaceAll(text, nil) }

// copyFile returns a file under hdl with the circuit's prefix.
func copyFile(c *design.Circuit, name string) (File, error) {
	text, err := embedded.ReadFile("hdl/" + name)
	return File{c.Prefix + "_" + path.Base(name), bytes.ReplaceAll(untagged(c, unmarked(text)), []byte(sourcePrefix), []byte(c.Prefix+"_"))}, err
}
