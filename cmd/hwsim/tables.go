package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/textreport"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

type tablesCommand struct {
	File *string `arg:"" optional:"" help:"Any JPEG or tables-only stream, or - for standard input. The default is the standard tables."`

	cli.DesignFlags

	Entries bool `group:"Output" help:"List every word, with its address and packed value."`
	JSON    bool `group:"Output" help:"Print the results as JSON."`
}

func (*tablesCommand) Help() string {
	return `Examples:

	hwsim tables
	hwsim tables --tuple 4,4,4,4 photo.jpg
	hwsim tables --arch fast --entries photo.jpg`
}

func (c *tablesCommand) Run(console *cli.Console) error {
	d, err := c.Design()
	if err != nil {
		return err
	}
	if d.Codebook != nil {
		return c.showCodebook(console, d)
	}
	d = d.WithDefaults()
	name, huffman := "The standard tables", jpeg.StandardTables()
	if c.File != nil {
		name = cli.FileName(*c.File)
		if huffman, err = cli.ReadTables(*c.File); err != nil {
			return err
		}
	}
	tables, damage := reduceAll(name, huffman, d.Tuple)
	if len(tables) == 0 {
		return damage
	}
	codes := make([]*tablegen.Tables, len(tables))
	for i, table := range tables {
		codes[i] = table.Reduced
	}
	words := d.Arch.Style().Words(codes)
	ramWords, err := ramFor(d, words)
	if err != nil {
		return err
	}
	if words > ramWords {
		return fmt.Errorf("%s: together the tables need %d words with tuple %v, but the RAM has %d; set ram_words = %d", name, words, d.Tuple, ramWords, words)
	}
	layout := d.Arch.Layout(d.Tuple, ramWords)
	if c.Entries {
		circuit, err := c.pack(d, tables)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		layout, ramWords = circuit.Layout, circuit.RAMWords
	}
	return cmp.Or(c.show(console, name, d, tables, words, ramWords, layout), damage)
}

func (c *tablesCommand) show(console *cli.Console, name string, d design.Design, tables []textreport.Table, words, ramWords int, layout tablegen.Layout) error {
	if c.JSON {
		return cli.JSON(console.Out, c.describe(d, tables, words, ramWords, layout))
	}
	fmt.Fprintf(console.Out, "%s: %s, tuple %v\n", name, d.Arch, d.Tuple)
	textreport.Sizes(console.Out, tables, words)
	textreport.WordLayout(console.Out, layout, ramWords, d.Codebook != nil)
	if c.Entries {
		for _, table := range tables {
			textreport.Entries(console.Out, table)
		}
	}
	return nil
}

// reduceAll returns the tables that can be reduced, and why the others cannot.
func reduceAll(name string, huffman []*jpeg.Table, tuple tablegen.Tuple) (tables []textreport.Table, damage error) {
	for _, table := range huffman {
		reduced, err := design.Reduce(table, tuple)
		if _, named := errors.AsType[*design.CapacityError](err); err != nil && !named {
			err = fmt.Errorf("%v table %d: %w", table.Class, table.ID, err)
		}
		if err != nil {
			damage = errors.Join(damage, fmt.Errorf("%s: %w", name, err))
		} else {
			tables = append(tables, textreport.Table{Table: table, Reduced: reduced})
		}
	}
	return tables, damage
}

// ramFor is the design's RAM if it sets one, or else the power of two that holds the words.
func ramFor(d design.Design, words int) (int, error) {
	if d.RAMClass == "" {
		return cmp.Or(d.RAMWords, 1<<bits.Len(uint(words-1))), nil
	}
	circuit, err := d.Build(nil)
	if err != nil {
		return 0, err
	}
	return circuit.RAMWords, nil
}
