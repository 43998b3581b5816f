package rtlgen

import (
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
)

// memoryParts are under hdl, in compile order.
var memoryParts = []string{
	"dma/dma_config_pkg", "dma/dma_pkg", "dma/job_registers", "dma/job_check", "dma/job_control", "dma/source_reader", "dma/metadata_skipper",
	"progressive/work_pkg", "progressive/work_queue", "progressive/work_walker", "progressive/band_decoder", "progressive/pass_control",
	"progressive/gatherer", "progressive/work_reader", "progressive/work_writer",
	"dma/window_axis", "dma/crop_window", "dma/pixel_path", "dma/strip_packer", "dma/line_walker",
	"dma/pixel_locator", "dma/pixel_placer", "dma/box_walker", "dma/burst_planner", "dma/burst_writer", "dma/dma",
}

type memoryForm struct{ pixelForm }

func (memoryForm) entity() string { return "dma" }

func (m memoryForm) flags(c *design.Circuit) []string {
	flags := []string{fmt.Sprint("--memory --bus-width ", c.BusWidth)}
	if c.Cropper {
		flags = append(flags, "--cropper")
	}
	if c.Progressive {
		flags = append(flags, "--progressive")
	}
	return append(flags, m.pixelForm.flags(c)...)
}

func (memoryForm) sources(c *design.Circuit) ([]File, error) { return withSettings(c, memoryParts) }

// jobView adds the memory form's register map.
type jobView struct{ configView }

// Registers has the fields filled in for this circuit.
func (v jobView) Registers() ([]regmap.Register, error) {
	return withFields(jobmap.RegistersOf(v.Circuit), v)
}

func (v jobView) BusBytes() int              { return v.BusWidth / 8 }
func (v jobView) Config() uint32             { return jobmap.ConfigValue(v.Circuit) }
func (jobView) ID() uint32                   { return jobmap.IDValue }
func (jobView) StartCommand() int            { return jobmap.Start }
func (jobView) AbortCommand() int            { return jobmap.Abort }
func (jobView) AcknowledgeCommand() int      { return jobmap.Acknowledge }
func (jobView) HeadersOnlyBit() int          { return jobmap.HeadersOnlyBit }
func (jobView) StatusFields() []regmap.Field { return jobmap.StatusFields }
func (v jobView) ViewFields() []regmap.Field { return jobmap.ViewFieldsOf(v.Circuit) }
func (jobView) Layouts() []jobmap.Layout     { return jobmap.Layouts }
func (jobView) MemoryCodes() codes.Level     { return codes.Memory }
