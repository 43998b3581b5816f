package rtlgen

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// wholeRAM is the preloaded words, then zeros to the RAM's depth.
func wholeRAM(c *design.Circuit) []uint32 {
	words := make([]uint32, c.RAMWords)
	copy(words, c.Preload.Image.Words)
	return words
}

func wordBytes(c *design.Circuit) int { return (c.Layout.WordBits + 7) / 8 }

func hexWords(c *design.Circuit) []string {
	var words []string
	for _, word := range wholeRAM(c) {
		words = append(words, fmt.Sprintf("%0*X", (c.Layout.WordBits+3)/4, word))
	}
	return words
}

func memImage(c *design.Circuit) File {
	return File{c.Prefix + "_tables.mem", fmt.Appendf(nil, "@0\n%s\n", strings.Join(hexWords(c), "\n"))}
}

func coeImage(c *design.Circuit) File {
	const format = "memory_initialization_radix = 16;\nmemory_initialization_vector =\n%s;\n"
	return File{c.Prefix + "_tables.coe", fmt.Appendf(nil, format, strings.Join(hexWords(c), ",\n"))}
}

func latticeImage(c *design.Circuit) File {
	const format = "#Format=Hex\n#Depth=%d\n#Width=%d\n#AddrRadix=3\n#DataRadix=3\n#Data\n%s\n"
	return File{c.Prefix + "_tables_lattice.mem", fmt.Appendf(nil, format, c.RAMWords, c.Layout.WordBits, strings.Join(hexWords(c), "\n"))}
}

func mifImage(c *design.Circuit) File {
	text := fmt.Appendf(nil, "DEPTH = %d;\nWIDTH = %d;\nADDRESS_RADIX = HEX;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n", c.RAMWords, c.Layout.WordBits)
	for address, word := range hexWords(c) {
		text = fmt.Appendf(text, "%X : %s;\n", address, word)
	}
	return File{c.Prefix + "_tables.mif", append(text, "END;\n"...)}
}

// hexImage is Intel HEX as Quartus reads it: addresses count words, not bytes.
func hexImage(c *design.Circuit) File {
	const dataRecord, endRecord, upperAddressRecord = 0, 1, 4
	var text bytes.Buffer
	record := func(kind byte, address int, data ...byte) {
		fields := append([]byte{byte(len(data)), byte(address >> 8), byte(address), kind}, data...)
		var sum byte
		for _, b := range fields {
			sum += b
		}
		fmt.Fprintf(&text, ":%X%02X\n", fields, -sum)
	}
	for address, word := range wholeRAM(c) {
		if address > 0 && address%(1<<16) == 0 {
			record(upperAddressRecord, 0, 0, byte(address>>16))
		}
		record(dataRecord, address, binary.BigEndian.AppendUint32(nil, word)[4-wordBytes(c):]...)
	}
	record(endRecord, 0)
	return File{c.Prefix + "_tables.hex", text.Bytes()}
}

func binaryImage(c *design.Circuit) File {
	var data []byte
	for _, word := range wholeRAM(c) {
		data = append(data, binary.LittleEndian.AppendUint32(nil, word)[:wordBytes(c)]...)
	}
	return File{c.Prefix + "_tables.bin", data}
}

// cView is what the C templates see.
type cView struct{ hostView }

// Macro is the prefix of macros.
func (v cView) Macro() string { return strings.ToUpper(v.Prefix) }

// Rows is the whole RAM in lines.
func (v cView) Rows() [][]string { return slices.Collect(slices.Chunk(hexWords(v.Circuit), 8)) }

func cImage(c *design.Circuit) (File, error) {
	return render(c.Prefix+"_tables.h", "tables.h.tmpl", cView{hostView{configView{c}}})
}
