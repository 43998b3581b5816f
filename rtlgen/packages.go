package rtlgen

import (
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
)

// configView is what the templates see of a circuit.
type configView struct {
	*design.Circuit
}

func (configView) QueueBits() int { return design.QueueBits }

func (v configView) WidestLink() int { return v.Tuple[1:].Max() }

// Flags are the vhdlgen flags that give this circuit again.
func (v configView) Flags() string {
	flags := []string{fmt.Sprintf("--arch %s --tuple %v --buffer %d --ram-words %d --table-count %d --precision %d --prefix %s",
		v.Arch, v.Tuple, v.Buffer, v.RAMWords, v.TableCount, v.Precision, v.Prefix)}
	if v.Tables == design.Fixed {
		flags = append(flags, "--fixed-tables")
	}
	if v.Expander {
		flags = append(flags, "--expander")
	}
	if v.Standalone {
		flags = append(flags, "--standalone")
	}
	return strings.Join(flags, " ")
}

func configPackage(c *design.Circuit) (File, error) {
	return render(c.Prefix+"_config_pkg.vhd", "config_pkg.vhd.tmpl", configView{c})
}

func tablesPackage(c *design.Circuit) (File, error) {
	return render(c.Prefix+"_tables_pkg.vhd", "tables_pkg.vhd.tmpl", configView{c})
}
