package rtlgen

import (
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
)

// driverView is what the C driver sees. It asks CONFIG what the circuit has.
type driverView struct{ jobView }

func (driverView) SmallestScale() int { return int(jobmap.SmallestScale) }

// AbilityMasks has the bit that each ability adds to CONFIG.
func (driverView) AbilityMasks() map[string]uint32 {
	config := func(d design.Design) uint32 { return jobmap.ConfigValue(&design.Circuit{Design: d}) }
	crops := config(design.Design{Cropper: true})
	return map[string]uint32{
		"scales":      config(design.Design{Scaler: true}),
		"crops":       crops,
		"turns":       config(design.Design{Cropper: true, Order: design.MCUOrder}) &^ crops,
		"progressive": config(design.Design{Progressive: true}),
	}
}

// software returns the C driver and the LiteX core.
func (memoryForm) software(c *design.Circuit) ([]File, error) {
	var files []File
	for _, name := range []string{"dma.h", "dma.c", "dma_fit.h", "dma_fit.c", "dma_exif.c"} {
		file, err := render(c.Prefix+"_"+name, name+".tmpl", driverView{jobView{configView{c}}})
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	// It is plain Python, so that ruff and mypy can check it.
	core, err := embedded.ReadFile("templates/litex_core.py")
	adapt := strings.NewReplacer(sourcePrefix, c.Prefix+"_", "BUS_WIDTH = 32", fmt.Sprint("BUS_WIDTH = ", c.BusWidth))
	return append(files, File{c.Prefix + "_litex.py", []byte(adapt.Replace(string(core)))}), err
}

func (driverView) WorkAlignment() int { return work.BlockBytes }
