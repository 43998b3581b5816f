// Package regmap is the one list of the AXI4-Lite wrapper's registers. The VHDL
// package, the C driver, the datasheet and the model are made from it.
package regmap

import "github.com/tilthuff/tilthuff/internal/hardware/codes"

// A Number is a register's offset divided by 4.
type Number uint32

// The registers: offset, name, access and fields; see Register. The map is released.
var (
	ID           = newRegister(0x00, "id", "R", `0x{{printf "%08X" .Identity.ID}}: "TH" and the version of this map`)
	Config       = newRegister(0x04, "config", "R", `0x{{printf "%08X" .Identity.Config}}: 0 fast or pair, 1 fixed tables, 2 expander, 3 pair, 7:4 slots, 11:8 precision, 21:16 word bits`)
	RAMWords     = newRegister(0x08, "ram_words", "R", "{{.RAMWords}}")
	Tuple        = newRegister(0x0C, "tuple", "R", `0x{{printf "%08X" .Identity.TupleMask}}: bit n − 1 is set if a lookup ends at code bit n`)
	ROMCRC       = newRegister(0x10, "rom_crc", "R", `0x{{printf "%08X" .Identity.ROMChecksum}}`+": CRC-32 of the `bin` image of fixed tables, else 0")
	Control      = newRegister(0x14, "control", "W", "{{.StartCommand}} starts a scan and clears DONE. {{.AbandonCommand}} resets the core, scan registers included, and drops a beat on offer")
	Status       = newRegister(0x18, "status", "R, W", "{{range $i, $f := .StatusFields}}{{if $i}}, {{end}}{{.Range}} {{.Meaning}}{{end}}")
	IRQEnable    = newRegister(0x1C, "irq_enable", "R, W", "0 enable")
	MCUs         = newRegister(0x20, "mcus", "W", "Scan register 0")
	Restart      = newRegister(0x24, "restart", "W", "Scan register 1")
	Layout       = newRegister(0x28, "layout", "W", "Scan register 2")
	Slots        = newRegister(0x2C, "slots", "W", "Scan register 3")
	TableAddress = newRegister(0x30, "table_address", "R, W", "The next word to load")
	TableData    = newRegister(0x34, "table_data", "W", "Loads one word, and advances TABLE_ADDRESS")
)

// None stands for every offset that a number's four bits cannot name. No register may have it.
const None Number = 15

// The values that Control takes.
const (
	Start   = 1
	Abandon = 2
)

// The fields of Status: lowest bit, width, name and meaning.
var (
	Busy      = newField(0, 1, "busy", "busy")
	Done      = newField(1, 1, "done", "DONE (write 1 to clear)")
	HalfFull  = newField(2, 1, "half_full", "`half_full`")
	Abandoned = newField(3, 1, "abandoned", "abandoned (from CONTROL 2 to the next start)")
	Error     = newField(4, codes.CoreErrorBits, "error_code", "`error_code`")
	Warnings  = newField(8, codes.WarningBits, "warnings", "`warnings`")
)
