package rtlgen

import (
	"hash/crc32"

	"github.com/tilthuff/tilthuff/design"
)

// hostView adds the values of the wrapper's identification registers, which
// the driver compares with its own.
type hostView struct{ configView }

// ID is "TH" and the version of the register map.
func (hostView) ID() uint32 { return 0x5448_0001 }

func (v hostView) Config() uint32 {
	config := v.TableCount<<4 | v.Precision<<8 | v.Layout.WordBits<<16
	for bit, set := range []bool{v.Arch == design.Fast, v.Tables == design.Fixed, v.Expander} {
		if set {
			config |= 1 << bit
		}
	}
	return uint32(config)
}

// TupleMask has bit n-1 set if a lookup ends at code bit n.
func (v hostView) TupleMask() (mask uint32) {
	depth := 0
	for _, bits := range v.Tuple {
		depth += bits
		mask |= 1 << (depth - 1)
	}
	return mask
}

// ROMChecksum is 0 for writable tables, whose preload does not matter to a host.
func (v hostView) ROMChecksum() uint32 {
	if v.Tables != design.Fixed {
		return 0
	}
	return crc32.ChecksumIEEE(binaryImage(v.Circuit).Data)
}

// axiWrapper returns what entity <prefix>_axi needs besides the core, in compile order.
func axiWrapper(c *design.Circuit) ([]File, error) {
	constants, err := render(c.Prefix+"_axi_pkg.vhd", "axi_pkg.vhd.tmpl", hostView{configView{c}})
	if err != nil {
		return nil, err
	}
	parts, err := copyParts(c, []string{"axi/axi_registers", "axi/axi"})
	return append([]File{constants}, parts...), err
}
