package design

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
)

// MemoryForm is a peripheral around the pixel decoder: a CPU gives it jobs, and it
// reads each file from memory and writes the picture back.
const MemoryForm Form = "memory"

type memoryForm struct{ pixelForm }

func (memoryForm) name() Form { return MemoryForm }

func (memoryForm) chosenBy(d Design) bool {
	return d.Memory || d.BusWidth != 0 || d.Cropper || d.Progressive
}

func (m memoryForm) setDefaults(d *Design) {
	d.Pixels, d.Order, d.BusWidth = cmp.Or(d.Pixels, RGB), cmp.Or(d.Order, MCUOrder), cmp.Or(d.BusWidth, 64)
	d.Cropper = d.Cropper || d.Scaler
	m.pixelForm.setDefaults(d)
}

func (m memoryForm) validate(d Design) error {
	switch {
	case !d.Memory && d.Progressive:
		return &SettingError{"progressive", "only the memory form can gather the scans of a progressive frame; add --memory (in a design file, memory = true)"}
	case d.Progressive && d.Arch != Fast:
		return &SettingError{"arch", fmt.Sprintf("architecture %s cannot decode progressive scans; use %q, or remove the setting progressive", d.Arch, Fast)}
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

// gatherOrRecode is the fix for a frame of several scans.
func (d Design) gatherOrRecode() string {
	flags := "use --memory --progressive"
	if d.Memory {
		flags = "add --progressive"
	}
	return flags + ", or add --recode to convert it without loss first"
}

func (m memoryForm) checkKind(d Design, f *jpeg.Frame) error {
	if err := m.pixelForm.checkKind(d, f); err != nil || f.Process != jpeg.Progressive {
		return err
	}
	const recode = "; add --recode to convert it without loss first"
	ids := map[int]bool{}
	for _, c := range f.Components {
		ids[c.ID] = true
	}
	switch {
	case len(f.Scans) > work.MostScans:
		return codes.Refuse(f, fmt.Sprintf("the frame has %d scans, and the hardware stops after %d", len(f.Scans), work.MostScans)+recode)
	case len(ids) != len(f.Components):
		return codes.Refuse(f, "the frame's components share an id, so the hardware cannot tell which one a scan is for"+recode)
	case !bytes.HasSuffix(f.Data, []byte{0xFF, 0xD9}):
		return codes.Refuse(f, "the frame has no EOI, so the hardware reports that scans may be missing"+recode)
	}
	return nil
}

func (m memoryForm) summary(c *Circuit) string {
	text := fmt.Sprintf("memory to memory on a %d-bit bus", c.BusWidth)
	if c.Cropper {
		text += ", with the cropper"
	}
	if c.Progressive {
		text += ", progressive"
	}
	return text + "; " + m.pixelForm.summary(c)
}
