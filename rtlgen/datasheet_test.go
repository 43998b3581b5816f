package rtlgen

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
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

func TestRatesAreForAFullLineBuffer(t *testing.T) {
	// 4:2:0 needs 27 lines at any max_width, and 4:2:2 needs 18.
	_, sheet := folderOf(t, design.Design{Pixels: design.YCbCr, PixelsPerClock: 4, MaxWidth: 8192, LineBuffer: 18}, nil)
	if !strings.Contains(sheet, "| 4:2:0 | Refused, with error 22 |") || strings.Contains(sheet, "| 4:2:2 | Refused") {
		t.Errorf("got\n%s", sheet[strings.Index(sheet, "## Speed"):strings.Index(sheet, "## Damage")])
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
