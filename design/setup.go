package design

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// Addresses of the scan registers.
const (
	MCUsRegister    = 0 // MCUs in the scan
	RestartRegister = 1 // restart interval; 0 for none
	LayoutRegister  = 2 // bits 4i+3:4i blocks of component i in an MCU; 18:16 components
	SlotsRegister   = 3 // bits 8i+2:8i DC slot of component i; 8i+6:8i+4 its AC slot
)

// A Setup is what a host writes to the core before it starts one scan.
type Setup struct {
	Tables    []*jpeg.Table // by slot
	Image     *tablegen.Image
	Registers [4]uint32
}

// Setup prepares one scan of a sequential frame. With fixed tables, the image is the ROM's.
func (c *Circuit) Setup(f *jpeg.Frame, scan *jpeg.Scan) (*Setup, error) {
	if err := c.Check(); err != nil {
		return nil, err
	}
	if err := c.form().checkKind(c.Design, f); err != nil {
		return nil, err
	}
	if c.Progressive && work.IsGathered(f) {
		return nil, errors.New("the frame's scans are gathered in a work buffer, which only the whole memory form has; simulate it with sim.DMA")
	}
	if scan == nil || isIncomplete(*scan) {
		return nil, errIncomplete
	}
	if err := c.checkHeader(f); err != nil {
		return nil, err
	}
	setup := *c.Preload
	tables := addTables(nil, scan)
	var err error
	if c.Tables == Writable && !slices.EqualFunc(tables, setup.Tables, sameTable) {
		sets, err := newReducer(c.Tuple).reduce(tables)
		if err != nil {
			return nil, err
		}
		if err := c.checkFit(sets); err != nil {
			return nil, err
		}
		setup.Tables = tables
		if setup.Image, err = c.pack(sets[0]); err != nil {
			return nil, err
		}
	}
	setup.Registers, err = scanRegisters(scan, setup.Tables)
	return &setup, err
}

var errIncomplete = errors.New("the frame lacks its precision, a scan or a Huffman table; take frames from package jpeg, unedited")

func isIncomplete(scan jpeg.Scan) bool {
	return len(scan.Components) == 0 || slices.ContainsFunc(scan.Components, func(c jpeg.ScanComponent) bool { return c.DC == nil || c.AC == nil })
}

func scanRegisters(scan *jpeg.Scan, slots []*jpeg.Table) (registers [4]uint32, err error) {
	registers[MCUsRegister] = uint32(scan.MCUs)
	registers[RestartRegister] = uint32(scan.RestartInterval)
	registers[LayoutRegister] = uint32(len(scan.Components)) << 16
	for i, component := range scan.Components {
		registers[LayoutRegister] |= uint32(component.Blocks) << (4 * i)
		for class, table := range []*jpeg.Table{component.DC, component.AC} {
			if table == nil { // in a progressive scan
				continue
			}
			slot := slices.IndexFunc(slots, func(t *jpeg.Table) bool { return sameTable(t, table) })
			if slot < 0 {
				slot = slices.IndexFunc(slots, func(t *jpeg.Table) bool { return sameCode(t, table) })
			}
			if slot < 0 {
				return registers, &CapacityError{fmt.Sprintf(`%v table %d of this frame is not among the fixed tables; set tables = "writable"`, table.Class, table.ID)}
			}
			registers[SlotsRegister] |= uint32(slot) << (8*i + 4*class)
		}
	}
	return registers, nil
}

func sameCode(a, b *jpeg.Table) bool {
	return a.Class == b.Class && a.Counts == b.Counts && bytes.Equal(a.Symbols, b.Symbols)
}

func sameTable(a, b *jpeg.Table) bool { return a.ID == b.ID && sameCode(a, b) }

// addTables gives a slot to each table of the scan that has none, in order of first use.
func addTables(slots []*jpeg.Table, scan *jpeg.Scan) []*jpeg.Table {
	for _, component := range scan.Components {
		for _, table := range []*jpeg.Table{component.DC, component.AC} {
			if table != nil && !slices.ContainsFunc(slots, func(t *jpeg.Table) bool { return sameTable(t, table) }) {
				slots = append(slots, table)
			}
		}
	}
	return slots
}

// tableSets lists the sets of tables that must be in the RAM at one time.
func tableSets(f *jpeg.Frame, mode TableMode) [][]*jpeg.Table {
	var sets [][]*jpeg.Table
	for i := range f.Scans {
		if mode == Writable || i == 0 {
			sets = append(sets, nil)
		}
		sets[len(sets)-1] = addTables(sets[len(sets)-1], &f.Scans[i])
	}
	return sets
}

// standardFrame is one 4:2:0 MCU coded with the standard tables, or one grey
// block if there are not slots enough for those.
func standardFrame(tableCount int) *jpeg.Frame {
	t := jpeg.StandardTables()
	components := []jpeg.ScanComponent{{Blocks: 4, DC: t[0], AC: t[1]}, {Blocks: 1, DC: t[2], AC: t[3]}, {Blocks: 1, DC: t[2], AC: t[3]}}
	if tableCount != 0 && tableCount < len(t) {
		components = []jpeg.ScanComponent{{Blocks: 1, DC: t[0], AC: t[1]}}
	}
	return &jpeg.Frame{Precision: 8, Scans: []jpeg.Scan{{MCUs: 1, Components: components}}}
}
