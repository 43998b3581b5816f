package jsonreport

import (
	"io"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/explore"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/tablegen"
)

type sweepJSON struct {
	Arch        design.Arch `json:"arch"`
	Frames      int         `json:"frames"`
	Symbols     int64       `json:"symbols"`
	Screened    int         `json:"screened"`
	Omitted     int         `json:"omitted"`
	Gap         float64     `json:"gap"`
	Front       []pointJSON `json:"front"`
	Recommended *pointJSON  `json:"recommended"`
	Problem     string      `json:"problem,omitempty"`
	Rejected    []pointJSON `json:"rejected"`
	Failures    []Failure   `json:"failures"`
}

type pointJSON struct {
	Tuple              tablegen.Tuple `json:"tuple"`
	Buffer             *int           `json:"buffer"`
	RAMBits            int            `json:"ram_bits"`
	ClocksPerSymbol    float64        `json:"clocks_per_symbol"`
	RAMWords           int            `json:"ram_words"`
	WordBits           int            `json:"word_bits"`
	TableWords         int            `json:"table_words"`
	EncoderRAMBits     int            `json:"encoder_ram_bits,omitzero"`
	AnyRAMBits         int            `json:"any_ram_bits,omitzero"`
	BlockRAMs          familiesJSON   `json:"block_rams"`
	PerFrame           spreadJSON     `json:"per_frame"`
	Hardest            string         `json:"hardest"`
	ClockHz            float64        `json:"clock_hz,omitzero"`
	CoefficientClockHz float64        `json:"coefficient_clock_hz,omitzero"`
	Rejection          string         `json:"rejection,omitempty"`
}

type familiesJSON struct {
	ICE40  blocksJSON `json:"ice40"`
	ECP5   blocksJSON `json:"ecp5"`
	Xilinx blocksJSON `json:"xilinx"`
}

type blocksJSON struct {
	Table  int `json:"table"`
	Queue  int `json:"queue"`
	Buffer int `json:"buffer"`
	Pairs  int `json:"pairs,omitzero"`
}

type spreadJSON struct {
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"std_dev"`
	Min    float64 `json:"min"`
	Median float64 `json:"median"`
	Max    float64 `json:"max"`
}

// Sweep prints the document of hwsim explore.
func Sweep(w io.Writer, options explore.Options, r *explore.Result, failures []Failure) error {
	document := sweepJSON{
		Arch: options.Base.WithDefaults().Arch, Frames: r.Images, Symbols: r.Symbols, Screened: len(r.Screened), Omitted: r.Omitted, Gap: r.Gap,
		Front: describePoints(r.Front), Problem: r.Problem, Rejected: describePoints(r.Rejected), Failures: append([]Failure{}, failures...),
	}
	if r.Recommended != nil {
		document.Recommended = new(describePoint(r.Recommended))
	}
	return cli.JSON(w, document)
}

func describePoints(points []*explore.Point) []pointJSON {
	described := make([]pointJSON, len(points))
	for i, p := range points {
		described[i] = describePoint(p)
	}
	return described
}

func describePoint(p *explore.Point) pointJSON {
	table, queue, buffer := p.Memories()
	blocks := func(family explore.Family) blocksJSON {
		return blocksJSON{table.Blocks(family), queue.Blocks(family), buffer.Blocks(family), p.PairRAM().Blocks(family)}
	}
	described := pointJSON{
		Tuple: p.Design.Tuple, RAMBits: p.RAM.Bits(), ClocksPerSymbol: p.ClocksPerSymbol,
		RAMWords: p.RAM.Words, WordBits: p.RAM.WordBits, TableWords: p.TableWords,
		EncoderRAMBits: p.EncoderRAM.Bits(), AnyRAMBits: p.AnyRAM.Bits(),
		BlockRAMs: familiesJSON{blocks(explore.ICE40), blocks(explore.ECP5), blocks(explore.Xilinx)},
		PerFrame:  spreadJSON(p.PerImage), Hardest: p.Hardest,
		ClockHz: p.ClockHz, CoefficientClockHz: p.CoefficientClockHz, Rejection: p.Rejection,
	}
	if p.Design.Buffer != 0 {
		described.Buffer = new(p.Design.Buffer)
	}
	return described
}
