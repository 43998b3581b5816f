package rtlgen

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

type ramFormat struct {
	name  string
	write func(*design.Circuit) (File, error)
}

var ramFormats = []ramFormat{{"vhdl", tablesPackage}, {"mem", memImage}}

// RAMImages returns the preloaded table RAM in the named formats, or in all.
func RAMImages(c *design.Circuit, formats ...string) ([]File, error) {
	var files []File
	var names []string
	for _, format := range ramFormats {
		if names = append(names, format.name); len(formats) == 0 || slices.Contains(formats, format.name) {
			file, err := format.write(c)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	for _, name := range formats {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("%q is not a RAM format; choose from %s", name, strings.Join(names, ", "))
		}
	}
	return files, nil
}

func memImage(c *design.Circuit) (File, error) {
	words := make([]uint32, c.RAMWords)
	copy(words, c.Preload.Image.Words)
	text := bytes.NewBufferString("@0\n")
	for _, word := range words {
		fmt.Fprintf(text, "%0*X\n", (c.Layout.WordBits+3)/4, word)
	}
	return File{c.Prefix + "_tables.mem", text.Bytes()}, nil
}
