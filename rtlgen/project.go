package rtlgen

import (
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// Project returns every file of the output folder. The testbench decodes the
// sample that the circuit was built from, or a built-in picture if that is nil.
func Project(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	sources, err := Sources(c)
	if err != nil {
		return nil, err
	}
	if sample == nil {
		if sample, err = Sample(c); err != nil {
			return nil, err
		}
	}
	bench, err := testbench(c, sample)
	if err != nil {
		return nil, err
	}
	return slices.Concat(sources, bench, []File{compileOrder(sources)}), nil
}

func compileOrder(sources []File) File {
	var names strings.Builder
	for _, source := range sources {
		names.WriteString(source.Name + "\n")
	}
	return File{"compile_order.txt", []byte(names.String())}
}
