package rtlgen

import (
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
)

// memorySheetView is what the memory form's datasheet sees.
type memorySheetView struct {
	jobView
	Decoder pixelSheetView
}

// Turns tells whether the circuit has the orientations.
func (v memorySheetView) Turns() bool {
	return slices.Contains(v.ViewFields(), jobmap.OrientationField)
}

func (memorySheetView) ScaleField() regmap.Field       { return jobmap.ScaleField }
func (memorySheetView) CropField() regmap.Field        { return jobmap.CropField }
func (memorySheetView) OrientationField() regmap.Field { return jobmap.OrientationField }

// blocksAhead is how many are read from the work buffer before they are needed.
const blocksAhead = 8

// MostWorkReads is the bursts in flight for those blocks. On the narrowest bus each takes two.
func (v memorySheetView) MostWorkReads() int { return blocksAhead * max(1, 64/v.BusWidth) }

// Errors are those that this circuit can give.
func (v memorySheetView) Errors() codes.Entries {
	return slices.DeleteFunc(codes.Memory.Errors(), func(e codes.Entry) bool {
		code := codes.Error(e.Number)
		return !v.Cropper && code == codes.EmptyCrop || !v.Progressive && (code == codes.TooManyScans || code == codes.NoWorkRoom) ||
			v.Progressive && code == codes.Progressive
	})
}

func (memoryForm) datasheet(c *design.Circuit, sample *jpeg.Frame) (File, error) {
	inner := *c
	inner.Memory, inner.BusWidth, inner.Cropper, inner.Progressive = false, 0, false, false
	decoder, err := pixelSheet(&inner, sample)
	if err != nil {
		return File{}, err
	}
	decoder.Memories = append(decoder.Memories, busMemories(c)...)
	return render(datasheetName, "memory_datasheet.md.tmpl", memorySheetView{jobView{configView{c}}, decoder})
}

func busMemories(c *design.Circuit) []memory {
	stripBytes, cellBits := 32*128, min(c.BusWidth, 64)
	if c.Order == design.RasterOrder {
		stripBytes = 1024
	}
	if c.Cropper { // twice the bytes, and each is written alone
		stripBytes, cellBits = 2*stripBytes, 8
	}
	memories := []memory{
		{"Read queue", 1, 64, c.BusWidth},
		{"Strips of pixels: one fills while the other is written", c.BusWidth / cellBits, 2 * stripBytes * 8 / c.BusWidth, cellBits},
	}
	if blockWords := work.BlockBytes * 8 / c.BusWidth; c.Progressive {
		memories = append(memories, memory{"Blocks read from the work buffer", 1, blocksAhead * blockWords, c.BusWidth},
			memory{"Their addresses", 1, blocksAhead, 29}, memory{"Blocks to write to the work buffer", 1, 2 * blockWords, c.BusWidth},
			memory{"Quantisation tables, until a component's first scan", 1, 256, 16})
	}
	return memories
}
