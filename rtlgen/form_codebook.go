package rtlgen

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/bitcode"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

var codebookParts = []string{"codebook/byte_input", "codebook/symbol_stages", "codebook/core"}

// unnamedBook stands for the design file in flags.
const unnamedBook = "CODEBOOK.hcl"

// benchSymbols is the length of the random stream in a code book's testbench.
const benchSymbols = 2000

// codebookForm is its own input.
type codebookForm struct{}

func (codebookForm) entity() string { return "core" }

func (codebookForm) flags(*design.Circuit) []string { return nil }

func (codebookForm) sources(c *design.Circuit) ([]File, error) { return preloaded(c, codebookParts) }

func (codebookForm) wrappers() []wrapper { return nil }

// testbench is the core's, with a script of random symbols.
func (codebookForm) testbench(c *design.Circuit, _ *jpeg.Frame) ([]File, error) {
	data, symbols := bitcode.Random(c.Codebook, benchSymbols, 1)
	var script, expected bytes.Buffer
	fmt.Fprintln(&script, 2, 0, len(symbols))
	fmt.Fprintln(&script, 3, len(data))
	writeDecimalBytes(&script, data)
	for _, symbol := range symbols {
		fmt.Fprintln(&expected, symbol.Value<<16|symbol.Raw, 0)
	}
	fmt.Fprintln(&expected, 0, 1)
	files, err := copyParts(c, []string{"bench/core_tb"})
	return append(files, File{c.Prefix + "_script.txt", script.Bytes()}, File{c.Prefix + "_expected.txt", expected.Bytes()}), err
}

func (codebookForm) datasheet(c *design.Circuit, _ *jpeg.Frame) (File, error) {
	data, _ := bitcode.Random(c.Codebook, benchSymbols, 1)
	run, _, err := sim.RunCodebook(context.Background(), c, data, sim.BookOptions{Count: benchSymbols})
	if err != nil {
		return File{}, err
	}
	view := datasheetView{hostView: hostView{configView{c}}, Fields: wordFields(c), Run: run}
	return render(datasheetName, "codebook_datasheet.md.tmpl", view)
}

func (codebookForm) title() string { return "Prefix code" }

func (codebookForm) tableFlags(*design.Circuit) string { return "--config " + unnamedBook }

func (codebookForm) cite(c *design.Circuit, command []string, o Origin, cited *citations) []string {
	command[1] = strings.Replace(command[1], unnamedBook, cited.add(o.Config, "/dev/stdin"), 1)
	if c.Tables != design.Fixed {
		command = append(command, "--no-fixed-tables") // whatever the file says
	}
	return command
}

func (codebookForm) sample(*design.Circuit, *jpeg.Frame) (*jpeg.Frame, error) { return nil, nil }

func (codebookForm) valueFields(c *design.Circuit) []wordField {
	value, bits := c.Layout.Value, c.Codebook.SymbolBits()
	return []wordField{
		{"next", "symbol", value.Low + bits, value.Bits - bits, "The table of the next code word"},
		{"symbol", "symbol", value.Low, bits, "The symbol"},
	}
}

func (codebookForm) slotName(_ *design.Circuit, slot int) (class string, id int) { return "book", slot }

func (codebookForm) describeCode(c *design.Circuit, slot int, code tablegen.Codeword) string {
	e := c.Codebook.Tables[slot][code.Symbol]
	return fmt.Sprintf("code %v, symbol %02X: %d raw bits, then slot %d", code, e.Symbol, e.RawBits, e.Next)
}
