package jsonreport

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

type frameJSON struct {
	File    string `json:"file"`
	Frame   int    `json:"frame"`
	Width   int    `json:"width"`
	Height  int    `json:"height"`
	Recoded bool   `json:"recoded"`
}

func describeFrame(in *cli.Input, frame *jpeg.Frame) frameJSON {
	return frameJSON{in.File, in.Index, frame.Width, frame.Height, in.Recoded}
}

type runJSON struct {
	frameJSON
	Symbols        int64      `json:"symbols"`
	Lookups        int64      `json:"lookups"`
	Clocks         int64      `json:"clocks"`
	SetupClocks    int64      `json:"setup_clocks"`
	Stalls         stallsJSON `json:"stalls"`
	Underflows     int64      `json:"underflows"`
	StarvedClocks  int64      `json:"starved_clocks"`
	FirstUnderflow *placeJSON `json:"first_underflow"`
	MinBuffer      *int       `json:"min_buffer"`
	TableWords     int        `json:"table_words"`
	ClockHz        float64    `json:"clock_hz,omitzero"`
	ClockEnough    *bool      `json:"clock_enough,omitempty"`
	Design         designJSON `json:"design"`
	Warnings       []string   `json:"warnings,omitempty"`
}

type stallsJSON struct {
	Output  int64 `json:"output"`
	Input   int64 `json:"input"`
	Window  int64 `json:"window"`
	Restart int64 `json:"restart"`
	Drain   int64 `json:"drain"`
	Pairs   int64 `json:"pairs,omitzero"`
}

type placeJSON struct {
	Clock int64 `json:"clock"`
	Scan  int   `json:"scan"`
	MCU   int   `json:"mcu"`
	Block int   `json:"block"`
	Index int   `json:"index"`
}

type designJSON struct {
	Arch       design.Arch      `json:"arch"`
	Tuple      tablegen.Tuple   `json:"tuple"`
	Buffer     int              `json:"buffer"`
	Tables     design.TableMode `json:"tables"`
	RAMWords   int              `json:"ram_words"`
	WordBits   int              `json:"word_bits"`
	PairBits   int              `json:"pair_ram_bits,omitzero"`
	TableCount int              `json:"table_count"`
	Precision  int              `json:"precision"`
}

// AddCore prints a frame through a Huffman core.
func (b *Batch) AddCore(in *cli.Input, run *result.Core) error {
	r := run.Result
	described := runJSON{
		frameJSON: describeFrame(in, run.Frame),
		Symbols:   r.Symbols, Lookups: r.Lookups, Clocks: r.Clocks, SetupClocks: r.SetupClocks, Stalls: stallsJSON(r.Stalls),
		Underflows: r.Underflows, StarvedClocks: r.Starved, FirstUnderflow: (*placeJSON)(r.FirstUnderflow),
		TableWords: r.TableWords, ClockHz: run.ClockHz(), Warnings: in.Warnings,
		Design: describeDesign(run.Circuit),
	}
	if run.Clock != 0 {
		described.ClockEnough = new(!run.Clock.Below(run.ClockHz()))
	}
	if run.Sink == sim.SymbolSink {
		described.MinBuffer = new(design.MinBuffer)
	} else if run.MinBuffer != 0 {
		described.MinBuffer = new(run.MinBuffer)
	}
	return addRun(b, described)
}

func describeDesign(c *design.Circuit) designJSON {
	return designJSON{c.Arch, c.Tuple, c.Buffer, c.Tables, c.RAMWords, c.Layout.WordBits, c.Arch.PairBits(), c.TableCount, c.Precision}
}

// bookRunJSON has the keys of a JPEG run that have a meaning here. The sink
// takes a symbol a clock, so there are no underflows and the smallest buffer does.
type bookRunJSON struct {
	File       string     `json:"file"`
	Frame      int        `json:"frame"`
	Symbols    int64      `json:"symbols"`
	Lookups    int64      `json:"lookups"`
	Clocks     int64      `json:"clocks"`
	Stalls     stallsJSON `json:"stalls"`
	Underflows int64      `json:"underflows"`
	MinBuffer  int        `json:"min_buffer"`
	TableWords int        `json:"table_words"`
}

// AddBook prints a stream through a code book's decoder.
func (b *Batch) AddBook(in *cli.Input, r *sim.Result) error {
	return addRun(b, bookRunJSON{in.File, 0, r.Symbols, r.Lookups, r.Clocks, stallsJSON(r.Stalls), 0, design.MinBuffer, r.TableWords})
}
