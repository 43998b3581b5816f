package sim_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
)

// sample is the JPEG that the testbenches of a decoder of whole files send.
func (g *generated) sample() *jpeg.Frame {
	g.t.Helper()
	var data []byte
	for word := range strings.FieldsSeq(string(g.file(g.circuit.Prefix + "_input.txt"))) {
		value, err := strconv.ParseUint(word, 10, 8)
		if err != nil {
			g.t.Fatal(err)
		}
		data = append(data, byte(value))
	}
	return parseSample(g.t, data)
}

// checkSavedPicture compares a PPM file that a testbench wrote with the reference's picture.
func (g *generated) checkSavedPicture(name string) {
	g.t.Helper()
	frame := g.sample()
	coefficients, err := frame.Decode()
	if err != nil {
		g.t.Fatal(err)
	}
	var scale jobmap.Scale
	if g.circuit.Scaler && !g.circuit.Memory { // whose first job is at full size
		scale = 1
	}
	var want bytes.Buffer
	if _, err := picture.Expected(g.circuit, frame, coefficients, scale).WriteTo(&want); err != nil {
		g.t.Fatal(err)
	}
	if !bytes.Equal(g.file(name), want.Bytes()) {
		g.t.Errorf("%s is not the reference's picture", name)
	}
}

// TestEveryForm has the other two formats.
func TestPixelTestbenchesSaveThePicture(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk", "iverilog")
	t.Parallel()
	for _, d := range []design.Design{
		{Pixels: design.RGB565, Order: design.MCUOrder, PixelsPerClock: 2, MaxWidth: 19, MaxHeight: 18},
		{Pixels: design.Grey, Upsample: design.Repeat, LineBuffer: 8, MaxWidth: 16, MaxHeight: 9},                  // too few lines for 4:2:0
		{Pixels: design.Grey, Order: design.MCUOrder, Scaler: true, PixelsPerClock: 4, MaxWidth: 21, MaxHeight: 9}, // narrow beats
	} {
		g := generate(t, d, nil)
		g.run("make", "test", "verilog")
		g.checkSavedPicture("build/tilthuff_picture.ppm")
		g.checkSavedPicture("build/tilthuff_netlist_picture.ppm")
	}
}

// The last beat of each line has pixels in both its halves.
func TestFolderWithBeatsOfEight(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk", "iverilog")
	t.Parallel()
	g := generate(t, design.Design{Pixels: design.RGB, Order: design.MCUOrder, PixelsPerClock: 8, MaxWidth: 22, MaxHeight: 9}, nil).withVerilog()
	top := builtTop{generated: g, entity: "tilthuff_decoder"}
	listsItsFlipFlops(t, top)
	listsItsMemories(t, top)
	g.run("make", "test", "verilog")
	g.checkSavedPicture("build/tilthuff_picture.ppm")
	g.checkSavedPicture("build/tilthuff_netlist_picture.ppm")
}

// pixelFaults spoil each field of a beat that the testbenches' other faults leave.
func pixelFaults() (faults []benchFault) {
	for i, name := range []string{"tuser", "pixel_y", "pixel_x", "tkeep"} {
		faults = append(faults, benchFault{"_expected.txt", "with " + name + " 12345", withField(0, -2-i, "12345")})
	}
	return append(faults, benchFault{"_size.txt", "with width 123", withField(0, 0, "123")}, benchFault{"_size.txt", "with height 123", withField(0, 1, "123")})
}

func TestPixelTestbenchChecksEveryField(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk", "iverilog")
	t.Parallel()
	g := generate(t, design.Design{Pixels: design.Grey, Order: design.MCUOrder}, exampleImage(t, "block.jpg"))
	for _, fault := range pixelFaults() {
		g.mustCatch(fault, "test", "verilog")
	}
}

func TestMemoryTestbenchChecksTheView(t *testing.T) {
	testenv.Need(t, "ghdl", "make", "awk", "iverilog")
	t.Parallel()
	g := generate(t, design.Design{Memory: true, Cropper: true, BusWidth: 32}, exampleImage(t, "block.jpg"))
	g.mustCatch(benchFault{"_jobs.txt", "SIZE is not the view's", withField(0, -2, "1")}, "test", "verilog")
}

func TestPixelTestbenchNeedsItsOwnQuantisers(t *testing.T) {
	whole := jpegenc.Random(1, jpegenc.Options{Precision: 8, SingleScan: true, StandardTables: true}).Image
	whole.Components, whole.Scans, whole.DNL = whole.Components[:1], nil, false
	encode := func() []byte {
		data, err := jpegenc.Encode(whole)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	frame := parseSample(t, encode())
	whole.Components[0].Quant = nil
	frame.Data = encode() // as if the tables had come with an earlier frame
	_, err := rtlgen.Project(mustBuild(t, design.Design{Pixels: design.Grey}, frame), frame)
	if err == nil || !strings.Contains(err.Error(), "quantisation tables come from outside") {
		t.Errorf("got %v", err)
	}
}

var memoryRow = regexp.MustCompile(`(?m)^\| .* \| (\d+) \| (\d+ × \d+) \|$`)

// listsItsMemories compares the datasheet with what listsItsFlipFlops had from Yosys.
func listsItsMemories(t *testing.T, top builtTop) {
	testenv.Need(t, "yosys")
	var flat struct{ Modules map[string]flatModule }
	if err := json.Unmarshal(top.file("flat.json"), &flat); err != nil {
		t.Fatal(err)
	}
	var listed, found []string
	for _, row := range memoryRow.FindAllStringSubmatch(string(top.file("DATASHEET.md")), -1) {
		count, _ := strconv.Atoi(row[1])
		listed = append(listed, slices.Repeat(row[2:], count)...)
	}
	module := flat.Modules[top.entity]
	for _, cell := range module.Cells {
		if strings.HasPrefix(cell.Type, "$memwr") { // small constant tables are memories too, but become logic
			memory := module.Memories[strings.TrimPrefix(cell.Parameters.MEMID, `\`)]
			found = append(found, fmt.Sprint(memory.Size, " × ", memory.Width))
		}
	}
	slices.Sort(listed)
	slices.Sort(found)
	if diff := cmp.Diff(found, listed); diff != "" {
		t.Errorf("the RAMs of the netlist (-) and of the datasheet (+):\n%s", diff)
	}
}
