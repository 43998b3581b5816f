package main

import (
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/sizing"
	"github.com/tilthuff/tilthuff/internal/textreport"
)

func (c *tablesCommand) showCodebook(console *cli.Console, d design.Design) error {
	if c.File != nil {
		return cli.Usagef("the tables come from the design's code book; leave out the file")
	}
	circuit, err := d.Build(nil)
	if err != nil {
		return err
	}
	image := circuit.Preload.Image
	tables := make([]textreport.Table, len(image.Sources))
	for slot, source := range image.Sources {
		tables[slot] = textreport.Table{Book: d.Codebook.Tables[slot], Reduced: source.Tables, Image: image, Slot: slot}
	}
	return c.show(console, "The code book", circuit.Design, tables, len(image.Words), circuit.RAMWords, circuit.Layout)
}

func (c *boundsCommand) boundCodebook(console *cli.Console, d design.Design) error {
	if len(c.Files) > 0 {
		return cli.Usagef("the tables come from the design's code book; leave out the files")
	}
	if err := cli.OnlyForJPEG(cli.Flag{Name: "--witness", Given: c.Witness != ""}); err != nil {
		return err
	}
	circuit, err := d.Build(nil)
	if err != nil {
		return err
	}
	answer, err := sizing.BoundBook(circuit, c.Symbols)
	if err != nil {
		return cli.Usagef("%w", err)
	}
	if c.JSON {
		return cli.JSON(console.Out, answer)
	}
	fmt.Fprintf(console.Out, "The code book: %s, tuple %v, %s words in all\n", circuit.Arch, circuit.Tuple, textreport.Number(answer.TableWords))
	textreport.BookBounds(console.Out, answer)
	return nil
}
