package jsonreport

import (
	"fmt"
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/tableview"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/tablegen"
)

type tablesJSON struct {
	Arch           design.Arch    `json:"arch"`
	Tuple          tablegen.Tuple `json:"tuple"`
	TableWords     int            `json:"table_words"`
	UnreducedWords int            `json:"unreduced_words"`
	RAMWords       int            `json:"ram_words"`
	WordBits       int            `json:"word_bits"`
	PairBits       int            `json:"pair_ram_bits,omitzero"`
	Tables         []tableJSON    `json:"tables"`
}

type tableJSON struct {
	Class          string        `json:"class"`
	ID             int           `json:"id"`
	Symbols        int           `json:"symbols"`
	Words          int           `json:"words"`
	UnreducedWords int           `json:"unreduced_words"`
	Partials       []partialJSON `json:"partials"`
	Pairs          *int          `json:"pairs,omitempty"`
	PairEntries    []pairJSON    `json:"pair_entries,omitempty"`
}

type pairJSON struct {
	Index  int    `json:"index"`
	Word   string `json:"word"`
	Lead   int    `json:"lead_symbol"`
	Value  int    `json:"lead_value"`
	Second int    `json:"second_symbol"`
}

type partialJSON struct {
	Stage   int         `json:"stage"`
	Prefix  string      `json:"prefix"`
	Words   int         `json:"words"`
	Entries []entryJSON `json:"entries,omitempty"`
}

// An entryJSON has neither code nor link for an unassigned code.
type entryJSON struct {
	Address *int   `json:"address,omitempty"`
	Word    string `json:"word,omitempty"`
	Code    string `json:"code,omitempty"`
	Symbol  *int   `json:"symbol,omitempty"`
	Link    int    `json:"link,omitzero"`
}

// Tables prints the document of hwsim tables.
func Tables(w io.Writer, v *tableview.View, withEntries bool) error {
	document := tablesJSON{Arch: v.Arch, Tuple: v.Layout.Tuple, TableWords: v.Words, RAMWords: v.RAMWords, WordBits: v.Layout.WordBits, PairBits: v.Arch.PairBits()}
	for _, t := range v.Tables {
		class, id := t.Identity()
		table := tableJSON{Class: class, ID: id, Symbols: len(t.Reduced.Code.Words()), Words: t.Reduced.Words(), UnreducedWords: t.Reduced.UnreducedWords()}
		for n := range t.Reduced.Partials {
			table.Partials = append(table.Partials, describePartial(t, n, withEntries))
		}
		if list, has := v.Pairs(t); has {
			if table.Pairs = new(len(list)); withEntries {
				table.PairEntries = describePairs(list)
			}
		}
		document.UnreducedWords += table.UnreducedWords
		document.Tables = append(document.Tables, table)
	}
	return cli.JSON(w, document)
}

func describePartial(t tableview.Table, n int, withEntries bool) partialJSON {
	p := t.Reduced.Partials[n]
	partial := partialJSON{Stage: p.Stage, Words: len(p.Entries)}
	if p.Depth > 0 {
		partial.Prefix = fmt.Sprintf("%0*b", p.Depth, p.Prefix)
	}
	if !withEntries {
		return partial
	}
	partial.Entries = make([]entryJSON, len(p.Entries))
	for i, entry := range p.Entries {
		switch entry.Kind {
		case tablegen.Leaf:
			partial.Entries[i] = entryJSON{Code: entry.Code.String(), Symbol: new(t.Symbol(entry))}
		case tablegen.Link:
			partial.Entries[i].Link = entry.Next
		}
		if t.Image != nil {
			address, word := t.Packed(n, i)
			partial.Entries[i].Address, partial.Entries[i].Word = &address, word
		}
	}
	return partial
}

func describePairs(list []pairs.Pair) (entries []pairJSON) {
	for _, p := range list {
		entries = append(entries, pairJSON{p.Index, fmt.Sprintf("%04x", p.Word()), p.Lead.Symbol, p.Value(), p.Second.Symbol})
	}
	return entries
}
