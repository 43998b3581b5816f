package rtlgen

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/jpeg"
)

// configView is what the templates see of a circuit.
type configView struct {
	*design.Circuit
}

func (configView) QueueBits() int { return design.QueueBits }

func (configView) PaddingBytes() int { return jpeg.MaxPadding }

func (v configView) WidthLimit() int { return cmp.Or(v.MaxWidth, design.MaxSide) }

func (v configView) HeightLimit() int { return cmp.Or(v.MaxHeight, design.MaxSide) }

// MemoryWords is the depth of the table RAM as it is built.
func (v configView) MemoryWords() int { return v.Arch.MemoryWords(v.RAMWords) }

func (v configView) WidestLink() int { return v.Tuple[1:].Max() }

// TopAt is the circuit's top with this number.
func (v configView) TopAt(top int) ports.Top { return ports.Of(v.Circuit)[top] }

// Flags are the vhdlgen flags that give this circuit again.
func (v configView) Flags() string {
	form := forms[v.Form()]
	flags := []string{fmt.Sprintf("--arch %s --tuple %v --buffer %d --ram-words %d %s --prefix %s", v.Arch, v.Tuple, v.Buffer, v.RAMWords, form.tableFlags(v.Circuit), v.Prefix)}
	if v.Tables == design.Fixed {
		flags = append(flags, "--fixed-tables")
	}
	if v.Expander {
		flags = append(flags, "--expander")
	}
	flags = append(flags, form.flags(v.Circuit)...)
	if v.KeepTables {
		flags = append(flags, "--keep-tables")
	}
	if v.InputBytes > 1 {
		flags = append(flags, fmt.Sprint("--input-bytes ", v.InputBytes))
	}
	if v.MaxWidth != 0 {
		flags = append(flags, fmt.Sprint("--max-width ", v.MaxWidth))
	}
	if v.MaxHeight != 0 {
		flags = append(flags, fmt.Sprint("--max-height ", v.MaxHeight))
	}
	return strings.Join(flags, " ")
}

func configPackage(c *design.Circuit) (File, error) {
	return render(c.Prefix+"_config_pkg.vhd", "config_pkg.vhd.tmpl", configView{c})
}

func tablesPackage(c *design.Circuit) (File, error) {
	return render(c.Prefix+"_tables_pkg.vhd", "tables_pkg.vhd.tmpl", configView{c})
}
