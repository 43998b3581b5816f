package design

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// CoreForm takes one scan and gives its coefficients. A host writes its tables, unless they are fixed.
const CoreForm Form = "core"

type coreForm struct{}

func (coreForm) name() Form { return CoreForm }

func (coreForm) chosenBy(Design) bool { return true }

func (coreForm) setDefaults(d *Design) { d.Arch = cmp.Or(d.Arch, Paper) }

func (coreForm) defaultTuple(_ Design, ofLoop tablegen.Tuple) tablegen.Tuple { return ofLoop }

func (coreForm) validate(d Design) error {
	switch {
	case d.Tuple.Sum() != jpegCodeBits:
		return &SettingError{"tuple", fmt.Sprintf("%v sums to %d; make it sum to %d, JPEG's longest code, as 6,6,4 does", d.Tuple, d.Tuple.Sum(), jpegCodeBits)}
	case d.TableCount != 0 && (d.TableCount < 2 || d.TableCount > MaxTables):
		return &SettingError{"table_count", fmt.Sprintf("%d is out of range; use 2 to %d, counting DC and AC tables together", d.TableCount, MaxTables)}
	case !slices.Contains([]int{0, 1, 2, 4}, d.InputBytes):
		return &SettingError{"input_bytes", fmt.Sprintf("%d is not a width of input; use 1, 2 or 4", d.InputBytes)}
	}
	return nil
}

func (coreForm) checkKind(d Design, f *jpeg.Frame) error {
	isProgressive := f != nil && f.Process == jpeg.Progressive
	if isProgressive && !d.Progressive {
		return codes.Refuse(f, "this is a progressive JPEG, and the design decodes only sequential ones; "+d.gatherOrRecode())
	}
	if f == nil || len(f.Scans) == 0 || !isProgressive && slices.ContainsFunc(f.Scans, isIncomplete) {
		return errIncomplete
	}
	return nil
}

func (coreForm) build(c *Circuit, sample *jpeg.Frame) error {
	form := c.form().(jpegForm)
	if sample == nil {
		sample = standardFrame(c.TableCount)
	}
	if err := form.checkKind(c.Design, sample); err != nil {
		return err
	}
	c.Precision = cmp.Or(c.Precision, sample.Precision)
	if c.Precision != 8 && c.Precision != 12 {
		return errIncomplete
	}
	if err := c.checkHeader(sample); err != nil {
		return err
	}
	reducer := newReducer(c.Tuple)
	sets, err := reducer.reduce(tableSets(sample, c.Tables)...)
	if err != nil {
		return err
	}
	if c.TableCount == 0 {
		if c.TableCount = 4; c.Tables == Fixed {
			c.TableCount = 2
		}
		c.TableCount = min(MaxTables, max(c.TableCount, mostTables(sets)))
	}
	if err := c.settleRAM(form, reducer, sets); err != nil {
		return err
	}
	c.Layout = form.layout(c)

	if err := form.checkFrame(c, sample, sets); err != nil {
		return err
	}
	if err := c.checkFit(sets); err != nil {
		return err
	}
	c.Preload = &Setup{Tables: sets[0].tables}
	if c.Preload.Image, err = c.pack(sets[0]); err != nil {
		return err
	}
	c.Preload.Registers, err = scanRegisters(&sample.Scans[0], sets[0].tables)
	return err
}

func (coreForm) checkBuilt(c *Circuit) error {
	switch tables := c.Preload.Tables; {
	case c.TableCount == 0 || c.Precision == 0:
		return errors.New("a capacity is unset")
	case len(tables) != len(c.Preload.Image.Sources) || slices.Contains(tables, nil):
		return errors.New("its Huffman tables are not those of its RAM image")
	}
	return nil
}

func (coreForm) layout(c *Circuit) tablegen.Layout { return c.Arch.Layout(c.Tuple, c.RAMWords) }

func (coreForm) maxSize(c *Circuit) int { return c.Precision + 3 }

func (coreForm) summary(c *Circuit) string {
	return fmt.Sprintf("%s (%v), buffer %d, %d-bit, %d %s tables in a RAM of %d × %d bits (%d words used)",
		c.Arch, c.Tuple, c.Buffer, c.Precision, c.TableCount, c.Tables, c.RAMWords, c.Layout.WordBits, len(c.Preload.Image.Words)) + c.Arch.pairSummary()
}

func (coreForm) defaultWords(c *Circuit, sets []tableSet) (int, error) {
	return c.wordsNeeded(sets), nil
}

func (coreForm) gapWords(*Circuit, int) int { return 0 }

func (coreForm) checkFrame(*Circuit, *jpeg.Frame, []tableSet) error { return nil }
