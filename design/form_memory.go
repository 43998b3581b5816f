package design

import (
	"cmp"
	"fmt"
	"slices"
)

// MemoryForm is a peripheral around the pixel decoder: a CPU gives it jobs, and it
// reads each file from memory and writes the picture back.
const MemoryForm Form = "memory"

type memoryForm struct{ pixelForm }

func (memoryForm) name() Form { return MemoryForm }

func (memoryForm) chosenBy(d Design) bool { return d.Memory || d.BusWidth != 0 || d.Cropper }

func (m memoryForm) setDefaults(d *Design) {
	d.Pixels, d.Order, d.BusWidth = cmp.Or(d.Pixels, RGB), cmp.Or(d.Order, MCUOrder), cmp.Or(d.BusWidth, 64)
	d.Cropper = d.Cropper || d.Scaler
	m.pixelForm.setDefaults(d)
}

func (m memoryForm) validate(d Design) error {
	switch {
	case !d.Memory && d.Cropper && !d.Scaler:
		return &SettingError{"cropper", "only the memory form crops and turns a picture; add --memory (in a design file, memory = true)"}
	case !d.Memory:
		return &SettingError{"bus_width", "only the memory form has a bus; add --memory (in a design file, memory = true)"}
	case !slices.Contains([]int{32, 64, 128}, d.BusWidth):
		return &SettingError{"bus_width", fmt.Sprintf("%d is not a width of bus; use 32, 64 or 128", d.BusWidth)}
	case d.Pixels != RGB:
		return &SettingError{"pixels", "in the memory form each job chooses its layout; remove the setting, and give hwsim or vhdlgen verify a --layout"}
	case d.PixelsPerClock == 8 && d.BusWidth == 32:
		return &SettingError{"pixels_per_clock", "a 32-bit bus carries at most 4 pixels a clock; use 4, or set bus_width to 64 or 128"}
	case d.InputBytes != 0:
		return &SettingError{"input_bytes", "the memory form reads its files from the bus, at a width that it picks itself; remove the setting"}
	case d.KeepTables:
		return &SettingError{"keep_tables", "each job of the memory form starts afresh, so its file must hold its own tables; remove the setting"}
	case d.Codebook != nil:
		return &SettingError{"memory", "the memory form decodes JPEG, and the design has a code book; remove one of the two"}
	}
	return m.pixelForm.validate(d)
}

func (m memoryForm) summary(c *Circuit) string {
	text := fmt.Sprintf("memory to memory on a %d-bit bus", c.BusWidth)
	if c.Cropper {
		text += ", with the cropper"
	}
	return text + "; " + m.pixelForm.summary(c)
}
