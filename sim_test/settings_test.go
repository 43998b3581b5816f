package sim_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/rtlgen"
)

func readCheckedIn(t *testing.T, path string) rtlgen.File {
	data, err := os.ReadFile("../rtlgen/hdl/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return rtlgen.File{Name: filepath.Base(path), Data: data}
}

// checkedInSources are what a user without Go compiles after the settings.
func checkedInSources(t *testing.T) (files []rtlgen.File) {
	for _, path := range strings.Fields(string(readCheckedIn(t, "compile_order.txt").Data)) {
		files = append(files, readCheckedIn(t, path))
	}
	return files
}

// editedSettings is the checked-in package, edited as a user would to get the design.
func editedSettings(t *testing.T, d design.Design) rtlgen.File {
	file := readCheckedIn(t, "settings_pkg.vhd")
	for name, value := range map[string]any{
		"memory": d.Memory, "pixels": d.Pixels, "order": d.Order, "upsample": d.Upsample, "pixels_per_clock": d.PixelsPerClock,
		"sample_range": d.Range, "matrix": d.Matrix, "scaler": d.Scaler, "max_width": d.MaxWidth, "max_height": d.MaxHeight, "line_buffer": d.LineBuffer,
		"input_bytes": max(1, d.InputBytes), "keep_tables": d.KeepTables, "bus_width": max(32, d.BusWidth), "cropper": d.Cropper, "progressive": d.Progressive,
		"arch": d.Arch, "tuple": "(" + d.Tuple.String() + ")", "table_count": d.TableCount, "ram_words": d.RAMWords, "buffer_depth": d.Buffer,
	} {
		file.Data = regexp.MustCompile(`(constant `+name+` +:[^;]*:= )[^;]*`).ReplaceAll(file.Data, fmt.Append([]byte("${1}"), value))
	}
	return file
}

// oneOf gives the last choice seldom, as that one is wrong.
func oneOf[T any](r *rand.Rand, choices ...T) T {
	if r.IntN(25) == 0 {
		return choices[len(choices)-1]
	}
	return choices[r.IntN(len(choices)-1)]
}

func randomSettings(r *rand.Rand) design.Design {
	d := design.Design{
		Pixels: design.RGB, Upsample: design.Repeat, Order: oneOf(r, design.MCUOrder, design.RasterOrder, design.MCUOrder),
		PixelsPerClock: oneOf(r, 1, 2, 4, 4, 8, 3), Scaler: r.IntN(2) == 0,
		Range: oneOf(r, design.FullRange, design.LimitedRange, design.FullRange), Matrix: oneOf(r, design.BT601, design.BT709, design.BT601),
		MaxWidth: oneOf(r, 1, 100, 1920, 9000, 65535, 65536), MaxHeight: oneOf(r, 8, 8192, 65535, 65536),
		Arch: oneOf(r, design.Fast, design.Fast, design.Pair, design.Paper, design.Fast), Buffer: oneOf(r, 2, 8, 9, 4096, 1), TableCount: oneOf(r, 2, 4, 5, 8, 9),
		Tuple:    oneOf(r, []int{7, 5, 4}, []int{4, 12}, []int{8, 8}, []int{2, 3, 3, 4, 4}, oneOf(r, []int{7, 5}, []int{3, 13}, []int{11, 5}, []int{7, 5, 5})),
		RAMWords: oneOf(r, 1800, 2048, 2049, 20000, 1<<20+1),
	}
	d.RAMWords = max(d.RAMWords, d.TableCount<<d.Tuple[0]+16<<d.Tuple[1:].Max())
	if d.Order == design.RasterOrder && !d.Scaler || r.IntN(25) == 0 {
		d.Upsample, d.LineBuffer = oneOf(r, design.Smooth, design.Repeat, design.Smooth), oneOf(r, 0, 0, 8, 9, 51, 310, 311)
	}
	if d.Memory = r.IntN(2) == 0; d.Memory {
		d.BusWidth = oneOf(r, 32, 64, 128, 96)
	}
	if d.Memory || r.IntN(10) == 0 {
		d.Cropper, d.Progressive = r.IntN(2) == 0, r.IntN(3) == 0
	}
	if !d.Memory || r.IntN(5) == 0 {
		d.Pixels, d.InputBytes = oneOf(r, design.RGB, design.RGB, design.RGB565, design.YCbCr, design.Grey, design.RGB), oneOf(r, 0, 0, 2, 4, 3)
		d.KeepTables = r.IntN(3) == 0
	}
	return d
}

var constantValue = regexp.MustCompile(`constant (\w+) +:[^;]*:= ([^;]*);`)

// goConstants asserts in VHDL that each constant has the value that Go works out.
func goConstants(t *testing.T, c *design.Circuit) (asserts string) {
	// The standalone decoder in it has its constants written out.
	sources, err := rtlgen.Sources(mustBuild(t, design.Design{
		Standalone: true, Arch: c.Arch, Tuple: c.Tuple, Buffer: c.Buffer, TableCount: c.TableCount, RAMWords: c.RAMWords, InputBytes: c.InputWidth(),
		KeepTables: c.KeepTables, MaxWidth: jobmap.HeaderLimit(c, c.MaxWidth), MaxHeight: jobmap.HeaderLimit(c, c.MaxHeight)}, nil))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]any{}
	for _, constant := range constantValue.FindAllStringSubmatch(string(sources[0].Data), -1) {
		want[constant[1]] = constant[2]
	}
	delete(want, "tuple")
	want["has_progressive"], want["has_cropper"], want["planes"], want["pixel_bytes"] = c.Progressive, c.Cropper, c.Pixels.Planes(), c.Pixels.Bytes()
	if c.Order == design.RasterOrder {
		ram := lineram.Of(c.LineWords())
		want["line_words"], want["line_address_bits"], want["line_bank_bits"] = ram.Words, ram.AddressBits, ram.BankBits
	}
	if c.Memory {
		want["config_value"], want["known_mode_bits"] = jobmap.ConfigValue(c), jobmap.KnownModeBits(c)
	}
	for name, value := range want {
		asserts += fmt.Sprintf("assert %s = %v report \"%[1]s is not %[2]v\" severity failure;\n", name, value)
	}
	return asserts
}

func TestVHDLJudgesSettingsAsGoDoes(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	var packages []rtlgen.File
	for _, path := range []string{"common/logic_pkg", "pixel/settings_rules_pkg", "pixel/config_pkg", "pixel/pixel_config_pkg", "dma/dma_config_pkg"} {
		packages = append(packages, readCheckedIn(t, path+".vhd"))
	}
	const bench = `library ieee; use ieee.numeric_std.all;
		use work.tilthuff_config_pkg.all, work.tilthuff_pixel_config_pkg.all, work.tilthuff_dma_config_pkg.all;
		entity bench is end; architecture a of bench is begin %s end;`
	g, r := &generated{t: t, folder: tools.Folder(t.TempDir())}, rand.New(rand.NewPCG(1, 2))
	sound, reasons := 0, map[string]bool{}
	for range 250 {
		d, asserts := randomSettings(r), ""
		refusal := d.Validate()
		if refusal == nil {
			sound, asserts = sound+1, goConstants(t, mustBuild(t, d, nil))
		}
		files := append(append([]rtlgen.File{editedSettings(t, d)}, packages...), rtlgen.File{Name: "bench.vhd", Data: fmt.Appendf(nil, bench, asserts)})
		g.put(files...)
		g.analyse(files...)
		output, err := g.try("ghdl", "--elab-run", "--std=93", "bench")
		reason := regexp.MustCompile(`tilthuff_settings_pkg: .*`).FindString(output)
		if reasons[reason] = true; (err == nil) != (refusal == nil) || (reason == "") != (refusal == nil) {
			t.Errorf("%+v\nGo says: %v\nGHDL says: %s", d, refusal, output)
		}
	}
	if sound < 40 || len(reasons) < 20 {
		t.Errorf("only %d designs were sound, and the others had %d reasons", sound, len(reasons))
	}
}

func TestWrongTopOrLoopStopsElaboration(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	stream := mustBuild(t, design.Design{Pixels: design.RGB, MaxHeight: 8}, nil).Design
	memory, paper, cramped := stream, stream, stream
	memory.Memory, paper.Arch, cramped.RAMWords = true, design.Paper, 511
	for _, c := range []struct {
		design    design.Design
		top, want string
	}{
		{stream, "dma", "set memory to true"}, {memory, "decoder", "set memory to false"},
		{paper, "decoder", "architecture paper has sources of its own"}, {cramped, "decoder", "raise ram_words"},
	} {
		g, files := &generated{t: t, folder: tools.Folder(t.TempDir())}, append([]rtlgen.File{editedSettings(t, c.design)}, checkedInSources(t)...)
		g.put(files...)
		if said := g.analyse(files...); said != "" {
			t.Error(said)
		}
		if output, err := g.try("ghdl", "--elab-run", "--std=93", "tilthuff_"+c.top); err == nil || !strings.Contains(output, c.want) {
			t.Errorf("%s: %v\n%.500s", c.want, err, output)
		}
	}
}

// Those sources keep every tagged line, which no generated folder does.
func TestSlowCheckedInMemoryFormIsItsModel(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	c := mustBuild(t, design.Design{Memory: true, MaxWidth: 100, MaxHeight: 100}, nil)
	trials := []trial{randomTrial(t, rand.New(rand.NewPCG(1, 1)), 0, 16)}
	driver := cosim.MemoryDriver{Circuit: c, Plan: soc.Plan{Jobs: jobsOf(trials)}}
	sources := append([]rtlgen.File{editedSettings(t, c.Design)}, checkedInSources(t)...)
	if err := (cosim.GHDL{Sources: sources}).Compare(t.Context(), driver.Session); err != nil || driver.Last.Err != nil {
		t.Fatal(err, driver.Last.Err)
	}
	checkTrials(t, c, driver.Last, trials)
}

// Without their ports, these settings would give wrong pixels.
func TestGeneratedFolderRefusesSettingsThatNeedMorePorts(t *testing.T) {
	testenv.Need(t, "ghdl")
	t.Parallel()
	g := generate(t, design.Design{Pixels: design.RGB, Order: design.MCUOrder, MaxWidth: 64, MaxHeight: 64}, nil)
	for name, edit := range map[string]func(*design.Design){
		"nothing":     func(d *design.Design) { d.PixelsPerClock = 2 },
		"scaler":      func(d *design.Design) { d.Scaler = true },
		"pair":        func(d *design.Design) { d.Arch = design.Pair },
		"input_bytes": func(d *design.Design) { d.InputBytes = 2 },
		"progressive": func(d *design.Design) { d.Memory, d.Progressive = true, true },
	} {
		d := g.circuit.Design
		edit(&d)
		g.put(rtlgen.File{Name: "tilthuff_settings_pkg.vhd", Data: editedSettings(t, d).Data})
		g.analyse(g.sources()...)
		output, _ := g.try("ghdl", "--elab-run", "--std=93", "tilthuff_decoder", "--stop-time=0ns")
		if strings.Contains(output, "this folder lacks the ports") != (name != "nothing") {
			t.Errorf("%s: %.300s", name, output)
		}
	}
}
