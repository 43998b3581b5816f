package rtlgen

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/jpeg"
)

// guardByte fills the testbench's memory wherever nothing is to be written.
const guardByte = 0xA5

// A benchMemory is the testbench's memory as the jobs must leave it.
type benchMemory []byte

// place appends lines at an odd address, with guard bytes around each.
func (m *benchMemory) place(stride int, lines ...[]byte) (address int) {
	address = (len(*m) + 16) | 1
	for i, line := range lines {
		m.guardUpTo(address + i*stride)
		*m = append(*m, line...)
	}
	m.guardUpTo((len(*m) + 31) &^ 15) // whole words of the widest bus
	return address
}

func (m *benchMemory) guardUpTo(size int) {
	*m = append(*m, bytes.Repeat([]byte{guardByte}, size-len(*m))...)
}

// testbench returns the testbench, the sample's bytes, two jobs, and the memory after them. dma_tb.vhd describes the files.
func (memoryForm) testbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	if err := checkHasOwnTables(sample); err != nil {
		return nil, err
	}
	coefficients, err := sample.Decode()
	if err != nil {
		return nil, err
	}
	layouts := []jobmap.Layout{jobmap.XRGB8888, jobmap.NV12}
	if sample.ColorSpace == jpeg.RGB { // which nv12 refuses
		layouts[1] = jobmap.RGB565
	}
	var memory benchMemory
	var input, jobs, expected bytes.Buffer
	writeDecimalBytes(&input, sample.Data)
	source := memory.place(0, sample.Data)
	views := jobViews(c, sample)
	for i, layout := range layouts {
		buffer := picture.ExpectedBuffer(c, sample, coefficients, layout, views[i])
		room := layout.RoomWidth(buffer.Width)
		stride := (room*layout.PixelBytes() + 2) | 1
		destination := memory.place(stride, buffer.Lines...)
		fmt.Fprintln(&jobs, destination, memory.place(stride, buffer.Chroma...), stride, room, uint32(layout)|views[i].Mode())
	}
	size := len(memory)
	if workBytes := int(work.Bytes(sample)); workBytes != 0 {
		memory.guardUpTo((len(memory)/work.BlockBytes + 1) * work.BlockBytes)
		size = len(memory) + workBytes
	}
	for _, value := range memory {
		fmt.Fprintln(&expected, value)
	}
	width, height := views[0].Size(sample.Width, sample.Height)
	setting := fmt.Sprint(size, guardByte, source, len(sample.Data), width, height)
	crop := cmp.Or(views[1].Crop, &jobmap.Rectangle{})
	width, height = views[1].Size(sample.Width, sample.Height)
	setting += " " + fmt.Sprint(crop.X, crop.Y, crop.Width, crop.Height, width, height, len(memory))
	files, err := copyParts(c, []string{"bench/dma_tb"})
	return append(files, []File{{c.Prefix + "_input.txt", input.Bytes()}, {c.Prefix + "_jobs.txt", []byte(setting + "\n" + jobs.String())},
		{c.Prefix + "_expected.txt", expected.Bytes()},
		// Verilog cannot size an array from a file that it reads.
		{c.Prefix + "_memory_size.vh", fmt.Appendf(nil, "// %s\nlocalparam MEMORY_BYTES = %d;\n", hardware.Terms, size)}}...), err
}
