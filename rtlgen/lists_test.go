package rtlgen

import (
	"bytes"
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/jpeg"
)

var update = flag.Bool("update", false, "write the lists into the checked-in files")

// Error numbers, the register map and the order of the sources have their one source in Go.
// Users without Go need them too, so these files hold them, each between a BEGIN and an END line.
var filesWithLists = []string{
	"hdl/pixel/config_pkg.vhd", "hdl/standalone/standard_pkg.vhd", "hdl/dma/dma_config_pkg.vhd",
	"dma_driver/tilthuff_dma.h", "dma_driver/tilthuff_dma.c", "dma_driver/tilthuff_dma_fit.c", "../tilthuff.core",
}

// listView has no circuit, so no list can depend on one.
type listView struct {
	jobView
	StandardCounts, StandardSymbols []storedByte
	CompileOrder                    []string
}

func (listView) AllRegisters() []regmap.Register { return jobmap.Registers }
func (listView) AllViewFields() []regmap.Field   { return jobmap.ViewFields }
func (listView) ConfigFields() []regmap.Field    { return jobmap.ConfigFields }
func (listView) AbilityFields() []regmap.Field   { return jobmap.AbilityFields }
func (listView) WorkAlignment() int              { return work.BlockBytes }

// JobErrors are those that no other form has.
func (listView) JobErrors() codes.Entries { return codes.Memory.Errors()[len(codes.Pixels.Errors()):] }

type storedByte struct {
	Address int
	Value   byte
	Break   bool // it starts a line
}

func store(memory []storedByte, address int, data []byte) []storedByte {
	for i, value := range data {
		memory = append(memory, storedByte{address + i, value, i%8 == 0})
	}
	return memory
}

func newListView() (v listView) {
	for _, table := range jpeg.StandardTables() {
		page := 8 + 2*int(table.Class) + table.ID
		v.StandardCounts = store(v.StandardCounts, 16*page, table.Counts[:])
		v.StandardSymbols = store(v.StandardSymbols, 256*page, table.Symbols)
	}
	for _, part := range slices.Concat(pixelParts(design.Fast), []string{decoderTop}, memoryParts) {
		v.CompileOrder = append(v.CompileOrder, part+".vhd")
	}
	return v
}

var markedList = regexp.MustCompile(`(?m)^(.* BEGIN (\w+),.*\n)(?s:.*?)^(.* END \w+)`)

func TestCheckedInListsAreCurrent(t *testing.T) {
	lists := template.Must(template.New("").Funcs(templateFunctions).ParseFiles("testdata/lists.tmpl", "templates/parts/error_numbers.tmpl"))
	view := newListView()
	check := func(path string, want []byte) {
		if *update {
			if err := os.WriteFile(path, want, 0o666); err != nil {
				t.Fatal(err)
			}
		} else if got, _ := os.ReadFile(path); !bytes.Equal(got, want) {
			t.Errorf("%s is out of date; run: go generate ./rtlgen", path)
		}
	}
	check("hdl/compile_order.txt", []byte(strings.Join(view.CompileOrder, "\n")+"\n"))
	for _, path := range filesWithLists {
		text, err := os.ReadFile(path)
		if err != nil || !markedList.Match(text) {
			t.Fatalf("%s has no list: %v", path, err)
		}
		check(path, markedList.ReplaceAllFunc(text, func(list []byte) []byte {
			parts := markedList.FindSubmatch(list)
			var body bytes.Buffer
			if err := lists.ExecuteTemplate(&body, string(parts[2]), view); err != nil {
				t.Fatal(err)
			}
			return slices.Concat(parts[1], body.Bytes(), []byte("\n"), parts[3])
		}))
	}
}
