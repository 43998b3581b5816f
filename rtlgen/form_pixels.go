package rtlgen

import (
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// The pixel decoder's parts under hdl, in compile order
var (
	transformParts = []string{
		"pixel/pixel_pkg", "pixel/block_ram", "pixel/block_walker", "pixel/sample_store",
		"idct/dequantiser", "idct/coefficient_store", "idct/idct_lane", "idct/idct_merger", "idct/idct_pass", "idct/transposer", "idct/idct",
	}
	storeParts = []string{
		"mcu/mcu_store", "raster/slice_pkg", "raster/scaled_layout", "raster/slice_planner", "raster/line_writer", "raster/line_reader",
		"raster/line_ram", "raster/line_buffer", "raster/unpacker", "raster/smoother", "raster/line_store",
	}
	decoderParts = []string{
		"decoder/colour_reader", "decoder/format_reader", "decoder/frame_control", "decoder/colour_converter",
		"decoder/formatter", "decoder/cropper", "decoder/output_stage",
	}
)

type pixelForm struct{ standaloneForm }

func (pixelForm) entity() string { return "decoder" }

func (pixelForm) title() string { return "JPEG" }

func (p pixelForm) sample(c *design.Circuit, given *jpeg.Frame) (*jpeg.Frame, error) {
	if given == nil {
		return samplePicture(c)
	}
	return p.standaloneForm.sample(c, given)
}

func (pixelForm) flags(c *design.Circuit) []string {
	flags := []string{fmt.Sprintf("--pixels %s --order %s --upsample %s --pixels-per-clock %d", c.Pixels, c.Order, c.Upsample, c.PixelsPerClock)}
	if c.LineBuffer != 0 {
		flags = append(flags, fmt.Sprint("--line-buffer ", c.LineBuffer))
	}
	if c.Range != design.FullRange || c.Matrix != design.BT601 {
		flags = append(flags, fmt.Sprintf("--range %s --matrix %s", c.Range, c.Matrix))
	}
	if c.Scaler {
		flags = append(flags, "--scaler")
	}
	return flags
}

const decoderTop = "decoder/decoder"

// pixelParts are those that both tops with pixels need, after the settings package.
func pixelParts(arch design.Arch) []string {
	return slices.Concat([]string{"common/logic_pkg", "pixel/settings_rules_pkg", "pixel/config_pkg"}, withBuilder(arch),
		[]string{"pixel/pixel_config_pkg"}, transformParts, storeParts, decoderParts)
}

func (pixelForm) sources(c *design.Circuit) ([]File, error) {
	return withSettings(c, []string{decoderTop})
}
