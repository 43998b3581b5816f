package explore

import (
	"math"

	"github.com/tilthuff/tilthuff/design"
)

// bufferRAM is the output buffer.
func bufferRAM(arch design.Arch, depth int) RAM { return RAM{depth, arch.BufferBits()} }

// A RAM is the shape of one memory.
type RAM struct{ Words, WordBits int }

// Bits is its size.
func (r RAM) Bits() int { return r.Words * r.WordBits }

// A Family is a kind of FPGA block RAM.
type Family uint8

// The families.
const (
	ICE40  Family = iota // SB_RAM40_4K
	ECP5                 // DP16KD
	Xilinx               // RAMB18, of the 7 series and later
)

// The shapes that a block can take with one read port and one write port.
var (
	shapes4K  = []RAM{{256, 16}, {512, 8}, {1024, 4}, {2048, 2}}
	shapes18K = []RAM{{512, 36}, {1024, 18}, {2048, 9}, {4096, 4}, {8192, 2}, {16384, 1}}
)

// Blocks is the fewest block RAMs of one shape that hold r. A synthesiser may
// put a small memory in logic instead.
func (r RAM) Blocks(family Family) int {
	shapes, least := shapes18K, math.MaxInt
	if family == ICE40 {
		shapes = shapes4K
	}
	for _, shape := range shapes {
		least = min(least, (r.Words+shape.Words-1)/shape.Words*((r.WordBits+shape.WordBits-1)/shape.WordBits))
	}
	return least
}
