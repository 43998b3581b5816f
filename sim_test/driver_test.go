package sim_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

// driverAgrees holds the driver's account of a file to that of packages jpeg and design.
func driverAgrees(c *design.Circuit, file []byte, got driverFrame) error {
	frame, err := jpeg.Parse(file)
	if err != nil || frame.Process == jpeg.Progressive {
		// The driver searches for the first frame, where package jpeg says what else the file is.
		if got.Status == driverEnd && bytes.HasPrefix(file, []byte{0xff, 0xd8}) {
			return fmt.Errorf("the driver accepts a file that must be refused: %v", err)
		}
		return nil
	}
	if got.Status != driverEnd || got.Probe != driverOK || len(got.Scans) != len(frame.Scans) ||
		got.Width != frame.Width || got.Height != frame.Height || got.End != int(frame.Offset)+len(frame.Data) {
		return fmt.Errorf("probe %d, %q, %d scans of %d×%d ending at %d; want %d of %d×%d ending at %d", got.Probe, got.Message,
			len(got.Scans), got.Width, got.Height, got.End, len(frame.Scans), frame.Width, frame.Height, int(frame.Offset)+len(frame.Data))
	}
	for i := range frame.Scans {
		if err := driverScanAgrees(c, frame, &frame.Scans[i], got.Scans[i]); err != nil {
			return fmt.Errorf("scan %d: %w", i, err)
		}
	}
	return nil
}

func driverScanAgrees(c *design.Circuit, frame *jpeg.Frame, scan *jpeg.Scan, got driverScan) error {
	if got.Offset != int(scan.Offset) || got.Size != len(scan.Data) || got.MCUsWide != scan.MCUsWide {
		return fmt.Errorf("%d bytes at %d, %d MCUs wide; want %d at %d, %d", got.Size, got.Offset, got.MCUsWide, len(scan.Data), scan.Offset, scan.MCUsWide)
	}
	for i, component := range scan.Components {
		step := -1
		if quant := frame.Components[component.Index].Quant; quant != nil {
			step = int(quant[0])
		}
		if got.Components[i].Index != component.Index || got.Components[i].DCStep != step {
			return fmt.Errorf("component %+v, want index %d and step %d", got.Components[i], component.Index, step)
		}
	}
	setup, err := c.Setup(frame, scan)
	if err != nil {
		for status, fix := range map[int]string{driverTooPrecise: "set precision", driverTooManyTables: "set table_count",
			driverRAMTooSmall: "set ram_words", driverNotInROM: "set tables"} {
			if got.Status == status && strings.Contains(err.Error(), fix) && len(got.Writes) == 0 {
				return nil
			}
		}
		return fmt.Errorf("status %d after %d writes, want none because %v", got.Status, len(got.writes()), err)
	}
	writes := got.writes()
	r := setup.Registers
	last := []axiWrite{{axiMCUs, r[0], 0}, {axiRestart, r[1], 0}, {axiLayout, r[2], 0}, {axiSlots, r[3], 0}, {axiControl, 1, 0}}
	loads := max(0, len(writes)-len(last))
	if got.Status != driverOK || !slices.Equal(writes[loads:], last) || c.Tables == design.Fixed && loads > 0 {
		return fmt.Errorf("status %d after %d loads and %x, want %x", got.Status, loads, writes[loads:], last)
	}
	if c.Tables == design.Fixed {
		return nil
	}
	return driverImageAgrees(setup.Image, writes[:loads])
}

func driverImageAgrees(image *tablegen.Image, writes []axiWrite) error {
	const unwritten = 1<<32 - 1
	ram := slices.Repeat([]uint32{unwritten}, len(image.Words))
	tuple, slots := image.Layout.Tuple, len(image.Sources)
	clear(ram[slots<<tuple[0] : image.Layout.Style.RootWords(tuple, slots)]) // padding, which is never read
	address := uint32(unwritten)
	for _, w := range writes {
		switch {
		case w.offset == axiTableAddress:
			address = w.value
		case w.offset != axiTableData || int(address) >= len(ram):
			return fmt.Errorf("a write to %#x at address %d", w.offset, address)
		default:
			ram[address] = w.value
			address++
		}
	}
	if !slices.Equal(ram, image.Words) {
		return errors.New("the RAM differs from tablegen's")
	}
	return nil
}

// checkDriver returns how many scans were started.
func (g *generated) checkDriver(files [][]byte) (started int) {
	for i, got := range g.drive(files...) {
		if err := driverAgrees(g.circuit, files[i], got); err != nil {
			g.t.Errorf("file %d: %v", i, err)
		}
		for _, scan := range got.Scans {
			started += int(axiBit(scan.Status == driverOK))
		}
	}
	return started
}

func TestDriverOnRandomFiles(t *testing.T) {
	testenv.Need(t, "cc")
	var files [][]byte
	for seed := range uint64(200) {
		files = append(files, jpegenc.Random(seed, jpegenc.Options{MaxSide: 32, StandardTables: seed%5 == 0}).Data)
	}
	for name, d := range map[string]design.Design{
		"paper":        {RAMWords: 4096, TableCount: 8, Precision: 12},
		"fast":         {Arch: design.Fast, RAMWords: 4096, TableCount: 8, Precision: 12},
		"too small":    {Prefix: "JPG", RAMWords: 710},
		"padded roots": {Arch: design.Fast, Tuple: tablegen.Tuple{3, 8, 5}, RAMWords: 2048, TableCount: 5},
		"bit by bit":   {Tuple: slices.Repeat(tablegen.Tuple{1}, 16), RAMWords: 4096, TableCount: 8},
		"fixed":        {Arch: design.Fast, Tables: design.Fixed, Prefix: "tilthuff_rom"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if started := generate(t, d, nil).checkDriver(files); started < 40 {
				t.Errorf("only %d scans were started", started)
			}
		})
	}
}

func TestDriverOnCorpus(t *testing.T) {
	testenv.Need(t, "cc")
	cases, err := testenv.LoadCorpus(testenv.Corpus(t))
	if err != nil {
		t.Fatal(err)
	}
	var files [][]byte
	sequential := 0
	for _, c := range cases {
		data, err := os.ReadFile(c.Path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, data[c.Offset:])
		sequential += int(axiBit(c.Kind == testenv.Sequential))
	}
	for _, arch := range everyArchitecture {
		g := generate(t, design.Design{Arch: arch, RAMClass: design.AnyCodes, TableCount: 8, Precision: 12}, nil)
		started := g.checkDriver(files)
		if t.Logf("%s: %d scans of %d files and frames", arch, started, len(files)); started < sequential {
			t.Errorf("%d scans were started for %d sequential files", started, sequential)
		}
	}
}

func TestDriverOnDamagedFiles(t *testing.T) {
	testenv.Need(t, "cc")
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 5))
	var files [][]byte
	for seed := range uint64(60) {
		data := jpegenc.Random(seed, jpegenc.Options{MaxSide: 16}).Data
		for cut := 0; cut < len(data); cut += 1 + int(seed*seed) {
			files = append(files, data[:cut], slices.Concat(data[:cut], data))
		}
		for range 60 {
			changed, at := slices.Clone(data), random.IntN(len(data))
			marker := []byte{0xff, 0xc0 + byte(random.IntN(64)), 0, byte(random.IntN(6))}[:2+random.IntN(3)]
			changed[at] = []byte{0, 0xff, changed[at] + 1, byte(random.Uint32())}[random.IntN(4)]
			files = append(files, changed, slices.Concat(data[:at], marker, data[at:]))
		}
	}
	g := generate(t, design.Design{Arch: design.Fast, Tuple: tablegen.Tuple{4, 4, 4, 4}, RAMWords: 4096, TableCount: 8, Precision: 12}, nil)
	t.Logf("%d scans started from %d files", g.checkDriver(files), len(files))
}

func TestDriverTakesTablesFromAnEarlierStream(t *testing.T) {
	testenv.Need(t, "cc")
	t.Parallel()
	data := jpegenc.Random(3, jpegenc.Options{SingleScan: true, Precision: 8}).Data
	dht, sos := bytes.Index(data, []byte{0xff, 0xc4}), bytes.Index(data, []byte{0xff, 0xda})
	abbreviated := slices.Concat(data[:2], data[dht:sos], []byte{0xff, 0xd9}, data[:dht], data[sos:])
	g := generate(t, design.Design{RAMWords: 4096, TableCount: 8}, nil)
	if started := g.checkDriver([][]byte{abbreviated}); started != 1 {
		t.Errorf("%d scans started, want 1", started)
	}
}

func TestDriverMindsTheHardware(t *testing.T) {
	testenv.Need(t, "cc", "nm")
	t.Parallel()
	g := generate(t, design.Design{}, nil)
	file := jpegenc.Random(1, jpegenc.Options{StandardTables: true}).Data
	with := func(change func(*driverMock)) driverFrame {
		mock := g.idleMock()
		change(&mock)
		return g.driveMock(mock, file)[0]
	}
	for i := range 5 {
		if got := with(func(m *driverMock) { m.identity[i] ^= 1 }); got.Probe != driverWrongCore {
			t.Errorf("probe gives %d when register %d differs", got.Probe, i)
		}
	}
	if got := with(func(m *driverMock) { m.status = 1 }).Scans[0]; got.Status != driverBusy || got.Polled != driverBusy || len(got.Writes) != 0 {
		t.Errorf("while busy: %+v", got)
	}
	done := with(func(m *driverMock) { m.status = 2 | uint32(sim.WrongRestart)<<4 }).Scans[0]
	if done.Polled != int(sim.WrongRestart) || !slices.Equal(done.Afterwards, []uint32{axiStatus, 2, axiIRQEnable, 1, axiControl, 2}) {
		t.Errorf("poll gives %d, and the writes after it are %x", done.Polled, done.Afterwards)
	}
	if got := with(func(m *driverMock) { m.status = axiAbandoned }).Scans[0]; got.Polled != driverAbandoned {
		t.Errorf("poll gives %d for an abandoned scan", got.Polled)
	}
	warned := with(func(m *driverMock) { m.status = 2 | uint32(sim.LeftoverData)<<8 }).Scans[0]
	if warned.Polled != driverOK || warned.Warnings != int(sim.LeftoverData) || done.Warnings != 0 {
		t.Errorf("poll gives %d and warnings %d with left-over data, and warnings %d without", warned.Polled, warned.Warnings, done.Warnings)
	}
	for _, accepted := range []int{0, 100, len(done.writes()) - 3, len(done.writes()) - 1} {
		if got := with(func(m *driverMock) { m.accepted = uint32(accepted) }).Scans[0]; got.Status != driverRefused || len(got.writes()) != accepted+1 {
			t.Errorf("status %d after %d writes, of which %d were accepted", got.Status, len(got.writes()), accepted)
		}
	}
	for line := range strings.Lines(g.run("sh", "-c", "cc -std=c99 -fno-stack-protector -r -o all.o tilthuff_*.c && nm -u all.o")) {
		if !strings.Contains(line, "mem") && !strings.Contains(line, "GLOBAL_OFFSET") {
			t.Errorf("the driver needs more of the C library than mem functions: %s", line)
		}
	}
}
