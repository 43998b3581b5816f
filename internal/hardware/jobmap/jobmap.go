// Package jobmap is the one list of the memory form's registers and layouts. The VHDL
// package, the C driver, the datasheet and the model are made from it.
package jobmap

import (
	"cmp"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
)

// Version counts the changes of the map that an older driver could not live with.
const Version = 1

// IDValue is "TM" and the version.
const IDValue = 'T'<<24 | 'M'<<16 | Version

// Registers is the whole map, in order.
var Registers []regmap.Register

func newRegister(offset uint32, name, access, fields string) regmap.Number {
	Registers = append(Registers, regmap.Register{Number: regmap.Number(offset / 4), Name: name, Access: access, Fields: fields})
	return regmap.Number(offset / 4)
}

// The registers: offset, name, access and fields. The gaps are for further settings and results of a job.
var (
	ID        = newRegister(0x00, "id", "R", `0x{{printf "%08X" .ID}}: "TM" and the version of this map`)
	Config    = newRegister(0x04, "config", "R", `0x{{printf "%08X" .Config}}: 7:0 bytes in a bus word, 11:8 pixels a clock, 12 raster order, 13 smooth, 14 limited range, 15 BT.709, 16 scales, 17 crops, 18 turns, 19 progressive`)
	MaxSize   = newRegister(0x08, "max_size", "R", "The largest {{if .Scaler}}picture after scaling{{else}}frame{{end}}: 15:0 width, 31:16 height")
	Control   = newRegister(0x0C, "control", "W", "{{.StartCommand}} starts the job in the job registers. {{.AbortCommand}} aborts the running job and the waiting one. {{.AcknowledgeCommand}} clears DONE")
	Status    = newRegister(0x10, "status", "R", "{{range $i, $f := .StatusFields}}{{if $i}}; {{end}}{{.Range}} {{.Meaning}}{{end}}")
	IRQEnable = newRegister(0x14, "irq_enable", "R, W", "0 enable")

	Source      = newRegister(0x20, "source", "W", "The address of the file's first byte")
	SourceBytes = newRegister(0x24, "source_bytes", "W", "Its length")
	Destination = newRegister(0x28, "destination", "W", "The address of the top left pixel")
	Chroma      = newRegister(0x2C, "chroma", "W", "For `nv12`, the address of the plane of Cb and Cr")
	Stride      = newRegister(0x30, "stride", "W", "Bytes from the start of one line to that of the next, in both planes")
	Room        = newRegister(0x34, "room", "W", "The pixels that the destination has room for: 15:0 width, 31:16 height")
	Mode        = newRegister(0x38, "mode", "W", "2:0 layout; {{.HeadersOnlyBit}} reads only the headers{{range .ViewFields}}; {{.Range}} {{.Meaning}}{{end}}. The other bits must be 0")
	CropStart   = newRegister(0x3C, "crop_start", "W", "The rectangle's top left pixel, in the scaled picture before it is turned: 15:0 x, 31:16 y")
	CropSize    = newRegister(0x40, "crop_size", "W", "The rectangle's size: 15:0 width, 31:16 height")
	Work        = newRegister(0x44, "work", "W", "The address of the work buffer, a multiple of 128")
	WorkBytes   = newRegister(0x48, "work_bytes", "W", "Its length, which reset makes 0")

	Result     = newRegister(0x80, "result", "R", "7:0 error, 11:8 warnings")
	Size       = newRegister(0x84, "size", "R", "The picture's size{{if .Cropper}}, as it lies in memory{{end}}: 15:0 width, 31:16 height. It is 0 if the job ended before the frame's scan")
	BytesUsed  = newRegister(0x88, "bytes_used", "R", "From the source's start to the end of the frame's EOI; without an EOI, as far as the decoder read. It is 0 if the job ended before the frame did")
	Clocks     = newRegister(0x8C, "clocks", "R", "That the job took. It stays at 2^32 − 1")
	WorkNeeded = newRegister(0x90, "work_needed", "R", "The bytes of work buffer that the frame needs: 0 for a sequential frame of one scan, and 2^32 − 1 if no buffer can be so long")
)

// RegistersOf is the part of the map that a circuit has.
func RegistersOf(c *design.Circuit) []regmap.Register {
	return slices.DeleteFunc(slices.Clone(Registers), func(r regmap.Register) bool {
		return !c.Cropper && (r.Number == CropStart || r.Number == CropSize) ||
			!c.Progressive && (r.Number == Work || r.Number == WorkBytes || r.Number == WorkNeeded)
	})
}

// The values that Control takes.
const (
	Start       = 1
	Abort       = 2
	Acknowledge = 4
)

// HeadersOnlyBit is in Mode.
const HeadersOnlyBit = 3

// The fields of Mode that hold a View.
var (
	ScaleField       = regmap.Field{Low: 4, Bits: 2, Name: "scale", Meaning: "scale: 0 to 3 for 1/1, 1/2, 1/4 and 1/8"}
	CropField        = regmap.Field{Low: 6, Bits: 1, Name: "crop", Meaning: "crops the picture to CROP_START and CROP_SIZE"}
	OrientationField = regmap.Field{Low: 8, Bits: 3, Name: "orientation", Meaning: "Exif's orientation, less one"}
	ViewFields       = []regmap.Field{ScaleField, CropField, OrientationField}
)

// abilities tells, for each of ViewFields, whether a circuit has it.
func abilities(c *design.Circuit) []bool {
	return []bool{c.Scaler, c.Cropper, c.Cropper && c.Order == design.MCUOrder}
}

// ViewFieldsOf is those that a circuit has. In the others, any value but 0 makes a job bad.
func ViewFieldsOf(c *design.Circuit) (fields []regmap.Field) {
	for i, has := range abilities(c) {
		if has {
			fields = append(fields, ViewFields[i])
		}
	}
	return fields
}

// KnownModeBits are those of Mode that a job may set.
func KnownModeBits(c *design.Circuit) uint32 {
	known := uint32(2<<HeadersOnlyBit - 1)
	for _, field := range ViewFieldsOf(c) {
		known |= field.Mask()
	}
	return known
}

// The fields of Status.
var (
	Busy         = regmap.Field{Low: 0, Bits: 1, Name: "busy", Meaning: "BUSY: a job has been started, and its results have not yet come"}
	Waiting      = regmap.Field{Low: 1, Bits: 1, Name: "waiting", Meaning: "WAITING: the job registers hold a started job, and are locked"}
	Done         = regmap.Field{Low: 2, Bits: 1, Name: "done", Meaning: "DONE: the result registers hold a job's results"}
	StatusFields = []regmap.Field{Busy, Waiting, Done}
)

// HeaderLimit is the most that a frame's header may give for a side, if max_width or max_height is this.
func HeaderLimit(c *design.Circuit, capacity int) int {
	if c.Scaler {
		capacity <<= SmallestScale
	}
	return min(cmp.Or(capacity, design.MaxSide), design.MaxSide)
}

// The fields of Config. A driver needs only the abilities.
var (
	busBytesField = regmap.Field{Low: 0, Bits: 8, Name: "bus_bytes"}
	pixelsField   = regmap.Field{Low: 8, Bits: 4, Name: "pixels_per_clock"}
	settingFields = []regmap.Field{{Low: 12, Bits: 1, Name: "raster"}, {Low: 13, Bits: 1, Name: "smooth"}, {Low: 14, Bits: 1, Name: "limited"}, {Low: 15, Bits: 1, Name: "bt709"}}
	AbilityFields = []regmap.Field{{Low: 16, Bits: 1, Name: "scales"}, {Low: 17, Bits: 1, Name: "crops"}, {Low: 18, Bits: 1, Name: "turns"}, {Low: 19, Bits: 1, Name: "progressive"}}
	flagFields    = slices.Concat(settingFields, AbilityFields)
	ConfigFields  = slices.Concat([]regmap.Field{busBytesField, pixelsField}, flagFields)
)

// ConfigValue is what Config reads as.
func ConfigValue(c *design.Circuit) uint32 {
	value := busBytesField.With(uint32(c.BusWidth/8)) | pixelsField.With(uint32(c.PixelsPerClock))
	settings := []bool{c.Order == design.RasterOrder, c.Upsample == design.Smooth, c.Range == design.LimitedRange, c.Matrix == design.BT709}
	for i, set := range slices.Concat(settings, abilities(c), []bool{c.Progressive}) {
		if set {
			value |= flagFields[i].Mask()
		}
	}
	return value
}
