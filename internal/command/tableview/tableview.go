// Package tableview reduces the tables of a file or a code book, and places them
// in a RAM as vhdlgen would, for hwsim to show.
package tableview

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// A View is some tables and the RAM that they take together.
type View struct {
	Name            string
	Arch            design.Arch
	Tables          []Table
	Words, RAMWords int
	Layout          tablegen.Layout
	Damage          error // why other tables are left out

	ValueName string // what a symbol word's value means
}

// OfCodebook views the tables of a design's code book.
func OfCodebook(d design.Design) (*View, error) {
	c, err := d.Build(nil)
	if err != nil {
		return nil, err
	}
	image := c.Preload.Image
	v := &View{Name: "The code book", Arch: c.Arch, Words: len(image.Words), RAMWords: c.RAMWords, Layout: c.Layout, ValueName: "next table and symbol"}
	for slot, source := range image.Sources {
		v.Tables = append(v.Tables, Table{Book: d.Codebook.Tables[slot], Reduced: source.Tables, Image: image, Slot: slot})
	}
	return v, nil
}

// Pairs lists those of a table. has is false unless it is an AC table in architecture pair.
func (v *View) Pairs(t Table) (list []pairs.Pair, has bool) {
	if v.Arch != design.Pair || t.Class != jpeg.AC {
		return nil, false
	}
	return pairs.Of(t.Reduced.Code, v.Layout.Tuple[0]), true
}
