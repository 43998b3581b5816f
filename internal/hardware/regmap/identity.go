package regmap

import (
	"encoding/binary"
	"hash/crc32"

	"github.com/tilthuff/tilthuff/design"
)

// Identity is the values of the identification registers, which the driver compares with its own.
type Identity struct {
	ID, Config  uint32
	TupleMask   uint32 // bit n-1 is set if a lookup ends at code bit n
	ROMChecksum uint32 // 0 for writable tables, whose preload does not matter to a host
}

// IdentityOf is that of a circuit's wrapper.
func IdentityOf(c *design.Circuit) Identity {
	id := Identity{ID: 'T'<<24 | 'H'<<16 | 1, Config: uint32(c.TableCount<<4 | c.Precision<<8 | c.Layout.WordBits<<16)}
	for bit, set := range []bool{c.Arch != design.Paper, c.Tables == design.Fixed, c.Expander, c.Arch == design.Pair} {
		if set {
			id.Config |= 1 << bit
		}
	}
	depth := 0
	for _, bits := range c.Tuple {
		depth += bits
		id.TupleMask |= 1 << (depth - 1)
	}
	if c.Tables == design.Fixed {
		id.ROMChecksum = romChecksum(c)
	}
	return id
}

// romChecksum covers every word of the ROM, each in as few little-endian bytes as hold it.
func romChecksum(c *design.Circuit) (sum uint32) {
	words := make([]uint32, c.RAMWords)
	copy(words, c.Preload.Image.Words)
	for _, word := range words {
		sum = crc32.Update(sum, crc32.IEEETable, binary.LittleEndian.AppendUint32(nil, word)[:(c.Layout.WordBits+7)/8])
	}
	return sum
}
