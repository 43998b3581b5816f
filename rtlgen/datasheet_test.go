package rtlgen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// folderOf returns a design's folder and the text of its datasheet.
func folderOf(t *testing.T, d design.Design, sample *jpeg.Frame) ([]File, string) {
	t.Helper()
	c, err := d.Build(sample)
	if err != nil {
		t.Fatal(err)
	}
	files, err := Project(c, sample)
	if err != nil {
		t.Fatal(err)
	}
	return files, string(files[slices.IndexFunc(files, func(f File) bool { return f.Name == datasheetName })].Data)
}

func designOfEachForm(t *testing.T) []design.Design {
	book, err := design.BuiltinCodebook("elias-gamma", 15)
	if err != nil {
		t.Fatal(err)
	}
	return []design.Design{{}, {Standalone: true}, {Codebook: book}, {Pixels: design.Grey, MaxWidth: 16}}
}

func TestDatasheetsCountTheTableRAMsPadding(t *testing.T) {
	row := regexp.MustCompile(`\| Table RAM.* \| (\d+) × `)
	for _, d := range designOfEachForm(t) {
		for arch, want := range map[design.Arch]string{design.Paper: "1100", design.Fast: "2048"} {
			d.Arch, d.RAMWords = arch, 1100
			if _, sheet := folderOf(t, d, nil); row.FindStringSubmatch(sheet)[1] != want {
				t.Errorf("%s, %s: %s, want %s words", d.Form(), arch, row.FindString(sheet), want)
			}
		}
	}
}

func TestDatasheetsNameOnlyFilesOfTheirFolder(t *testing.T) {
	for _, d := range designOfEachForm(t) {
		files, sheet := folderOf(t, d, nil)
		for _, name := range regexp.MustCompile(`tilthuff\w*\.[a-z]+`).FindAllString(sheet, -1) {
			if !slices.ContainsFunc(files, func(f File) bool { return f.Name == name }) {
				t.Errorf("%s: the folder has no %s", d.Form(), name)
			}
		}
	}
}

// The datasheet's command leaves out --standalone, so that must change nothing.
func TestAPixelDecoderIsStandaloneAnyway(t *testing.T) {
	_, without := folderOf(t, design.Design{Pixels: design.Grey, MaxWidth: 16}, nil)
	if _, with := folderOf(t, design.Design{Pixels: design.Grey, MaxWidth: 16, Standalone: true}, nil); with != without {
		t.Error("the datasheets differ")
	}
}

// The model refuses or times each row, and package lineram gives its lines.
func TestRatesAreThoseOfTheDesign(t *testing.T) {
	for _, c := range []struct {
		width, lines int
		rows         []string
	}{
		{1920, 51, []string{
			"| 4:2:0 | 2x2,1x1,1x1 | 0.50 | 27, 51 |", "| 4:2:2 | 2x1,1x1,1x1 | 0.50 | 18, 32 |",
			"| 4:2:2 from ffmpeg | 2x2,1x2,1x2 | 0.75 | 36, 64 |", "| 4:4:4 from ffmpeg | 1x2,1x2,1x2 | Refused, with error 22 | 54, 96 |",
		}},
		{64, 96, []string{"| 4:2:2 from ffmpeg | 2x2,1x2,1x2 | 0.50 | 36, 64 |", "| 4:4:4 from ffmpeg | 1x2,1x2,1x2 | 0.75 | 54, 96 |"}},
		{8192, 18, []string{"| 4:2:0 | 2x2,1x1,1x1 | Refused, with error 22 | 27, 51 |", "| 4:2:2 | 2x1,1x1,1x1 | 0.94 | 18, 32 |"}},
	} {
		_, sheet := folderOf(t, design.Design{Pixels: design.YCbCr, PixelsPerClock: 2, MaxWidth: c.width, LineBuffer: c.lines}, nil)
		for _, row := range c.rows {
			if !strings.Contains(sheet, row) {
				t.Errorf("no row %s in\n%s", row, sheet[strings.Index(sheet, "## Speed"):strings.Index(sheet, "## Damage")])
			}
		}
	}
}

func TestDatasheetsTellOnlyOfTheViewsThatTheDesignHas(t *testing.T) {
	topics := []string{"## Scaling", "**Scaling.**", "**Cropping.**", "**Turning.**", "| 38 |", "| 4:2:0 | 0.75 | 0.75 |"}
	for _, c := range []struct {
		design design.Design
		want   []string
	}{
		{design.Design{Pixels: design.RGB}, nil},
		{design.Design{Pixels: design.RGB, Scaler: true}, []string{topics[0], topics[5]}},
		{design.Design{Memory: true}, nil},
		{design.Design{Memory: true, Cropper: true, Order: design.RasterOrder}, []string{topics[2], topics[4]}},
		{design.Design{Memory: true, Scaler: true}, topics[1:]},
	} {
		c.design.MaxWidth = 64
		_, sheet := folderOf(t, c.design, nil)
		if got := slices.DeleteFunc(slices.Clone(topics), func(topic string) bool { return !strings.Contains(sheet, topic) }); !slices.Equal(got, c.want) {
			t.Errorf("%+v has %q, want %q", c.design, got, c.want)
		}
	}
}

func TestTheTestbenchScalesALargeSampleUntilItFits(t *testing.T) {
	_, sheet := folderOf(t, design.Design{Pixels: design.Grey, Scaler: true, InputScale: 3, MaxWidth: 2}, greySample(t, false))
	if !strings.Contains(sheet, "send their picture at 1/4") {
		t.Error("the picture of 8 pixels is not scaled to 2")
	}
}

func TestTheTimeForTablesIsThatOfTheDesign(t *testing.T) {
	sample := greySample(t, false)
	for _, d := range []design.Design{{Arch: design.Paper}, {Arch: design.Fast}, {Tuple: []int{10, 6}}} {
		d.Pixels, d.MaxWidth = design.Grey, 16
		c, err := d.Build(sample)
		if err != nil {
			t.Fatal(err)
		}
		bench, _ := sim.NewPixelBench(c)
		var want int64
		started := false
		_, err = bench.Run(t.Context(), sample, sim.PixelOptions{Observe: func(stage sim.Stage, clocks int64) {
			if started = started || stage != sim.Headers; !started {
				want += clocks
			}
		}})
		if _, sheet := folderOf(t, d, sample); err != nil || !strings.Contains(sheet, fmt.Sprintf("the tables take %d clocks", want)) {
			t.Errorf("%s %v: the datasheet lacks %d clocks (%v)", c.Arch, c.Tuple, want, err)
		}
	}
}

// greySample is one flat block, with tables of its own.
func greySample(t *testing.T, heightInDNL bool) *jpeg.Frame {
	t.Helper()
	data, err := jpegenc.Encode(&jpegenc.Image{
		Width: 8, Height: 8, DNL: heightInDNL, Block: func(_, _, _ int) *jpegenc.Block { return new(jpegenc.Block) },
		Components: []jpegenc.Component{{ID: 1, H: 1, V: 1, Quant: jpegenc.FlatQuant(1)}},
	})
	if err != nil {
		t.Fatal(err)
	}
	frame, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestRatesDoNotNeedRoomForTheStandardTables(t *testing.T) {
	if _, sheet := folderOf(t, design.Design{Pixels: design.RGB, RAMWords: 600}, greySample(t, false)); strings.Contains(sheet, "| Refused") {
		t.Error("the datasheet says that a sampling is refused")
	}
}

func TestAPixelSampleWithDNLIsToldToRecode(t *testing.T) {
	sample := greySample(t, true)
	c, err := design.Design{Pixels: design.Grey}.Build(sample)
	if err == nil {
		_, err = Project(c, sample)
	}
	if err == nil || !strings.Contains(err.Error(), "--recode") {
		t.Errorf("got %v", err)
	}
}
