package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/outfile"
	"github.com/tilthuff/tilthuff/internal/command/outfolder"
	"github.com/tilthuff/tilthuff/internal/command/result"
)

// folderReport is the JSON document of the commands that write a folder.
type folderReport struct {
	Files      []string `json:"files"`
	Removed    []string `json:"removed,omitempty"`
	TableWords int      `json:"table_words"`
	RAMWords   int      `json:"ram_words"`
	WordBits   int      `json:"word_bits"`
	PairBits   int      `json:"pair_ram_bits,omitzero"`
}

// folderFlags say where generated files go.
type folderFlags struct {
	Output string `group:"Output" short:"o" required:"" placeholder:"DIR" help:"Folder to write to; it is made if need be. Stale files of an earlier run are removed."`
	JSON   bool   `group:"Output" help:"Print one JSON document."`
	cli.ForceFlag
}

// write makes the whole update or none of it, and says so.
func (f *folderFlags) write(ctx context.Context, console *cli.Console, b *built, update outfolder.Update) error {
	if f.Output == outfile.Standard || f.Output == "" {
		return cli.Usagef("-o takes a folder, since there are several files; try -o out")
	}
	outputs := f.Outputs(console, b.inputs...)
	defer outputs.Discard()
	c := b.circuit
	update.Folder, update.Prefix = f.Output, c.Prefix
	changes, err := update.Stage(outputs)
	if err != nil {
		return err
	}
	if err := outputs.Commit(ctx); err != nil {
		return err
	}
	for _, warning := range changes.Warnings {
		console.Notef("%s: warning: %s", cli.FileName(f.Output), warning)
	}
	if f.JSON {
		report := folderReport{Removed: changes.Removed, TableWords: len(c.Preload.Image.Words), RAMWords: c.RAMWords, WordBits: c.Layout.WordBits, PairBits: c.Arch.PairBits()}
		for _, file := range update.Files {
			report.Files = append(report.Files, file.Name)
		}
		return cli.JSON(console.Out, report)
	}
	fmt.Fprintf(console.Out, "%s\nWrote %s to %s.\n", c.Summary(), result.Count(len(update.Files), "file"), cli.FileName(f.Output))
	if len(changes.Removed) > 0 {
		fmt.Fprintf(console.Out, "Removed %s of an earlier run: %s.\n", result.Count(len(changes.Removed), "file"), strings.Join(changes.Removed, ", "))
	}
	return nil
}
