package rtlgen

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// withSettings returns the sources of a form with pixels. Only the first, the settings package, depends on the design's numbers.
func withSettings(c *design.Circuit, own []string) ([]File, error) {
	files, err := copyParts(c, []string{"settings_pkg"}, pixelParts(c.Arch), own)
	if err != nil {
		return nil, err
	}
	for _, s := range settingsOf(c) {
		declaration := regexp.MustCompile(`(constant ` + s.name + ` +:[^;]*:= )[^;]*`)
		files[0].Data = declaration.ReplaceAll(files[0].Data, []byte("${1}"+s.value))
	}
	return files, nil
}

// A setting is a constant of hdl/settings_pkg.vhd.
type setting struct{ name, value string }

func settingsOf(c *design.Circuit) []setting {
	view, text := configView{c}, fmt.Sprint
	tuple := strings.ReplaceAll(c.Tuple.String(), ",", ", ")
	if len(c.Tuple) == 1 {
		tuple = "0 => " + tuple // VHDL would take one number in brackets for that number
	}
	return []setting{
		{"memory", text(c.Memory)}, {"pixels", text(c.Pixels)}, {"order", text(c.Order)}, {"upsample", text(c.Upsample)},
		{"pixels_per_clock", text(c.PixelsPerClock)}, {"sample_range", text(c.Range)}, {"matrix", text(c.Matrix)}, {"scaler", text(c.Scaler)},
		{"max_width", text(view.WidthLimit())}, {"max_height", text(view.HeightLimit())}, {"line_buffer", text(c.LineBuffer)},
		{"input_bytes", text(max(1, c.InputBytes))}, {"keep_tables", text(c.KeepTables)},
		{"bus_width", text(cmp.Or(c.BusWidth, 64))}, {"cropper", text(c.Cropper)}, {"progressive", text(c.Progressive)},
		{"arch", text(c.Arch)}, {"tuple", "(" + tuple + ")"}, {"table_count", text(c.TableCount)},
		{"ram_words", text(c.RAMWords)}, {"buffer_depth", text(c.Buffer)},
	}
}
