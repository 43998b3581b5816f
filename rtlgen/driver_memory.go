package rtlgen

import (
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// software returns the C driver and the LiteX core. The driver asks CONFIG what the circuit has.
func (memoryForm) software(c *design.Circuit) ([]File, error) {
	adapt := strings.NewReplacer(sourcePrefix, c.Prefix+"_", strings.ToUpper(sourcePrefix), strings.ToUpper(c.Prefix)+"_",
		"BUS_WIDTH = 32", fmt.Sprint("BUS_WIDTH = ", c.BusWidth))
	var files []File
	for _, name := range []string{"dma.h", "dma.c", "dma_fit.h", "dma_fit.c", "dma_exif.c", "litex.py"} {
		text, err := embedded.ReadFile("dma_driver/" + sourcePrefix + name)
		if err != nil {
			return nil, err
		}
		files = append(files, File{c.Prefix + "_" + name, []byte(adapt.Replace(string(unmarked(text))))})
	}
	return files, nil
}
