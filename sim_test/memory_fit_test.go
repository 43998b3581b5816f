package sim_test

import (
	_ "embed"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/rtlgen"
)

//go:embed testdata/memory_fit_harness.c
var memoryFitHarness []byte

// askDriver returns the harness's answer to each question, under the sanitisers.
func askDriver(t *testing.T, questions []string) []string {
	testenv.Need(t, "cc")
	g := generate(t, design.Design{Memory: true, Prefix: "cam", MaxWidth: 8}, nil)
	g.put(rtlgen.File{Name: "harness.c", Data: memoryFitHarness}, rtlgen.File{Name: "questions.txt", Data: []byte(strings.Join(questions, "\n"))})
	g.run("sh", "-c", "cc -std=c99 -g -fsanitize=address,undefined -fno-sanitize-recover=all -o harness *.c")
	answers := strings.Split(strings.TrimSpace(g.run("env", "ASAN_OPTIONS=detect_leaks=0", "./harness")), "\n")
	if len(answers) != len(questions) {
		t.Fatalf("%d answers to %d questions", len(answers), len(questions))
	}
	return answers
}

// A fitting is a circuit, a screen and a frame, in the harness's order.
type fitting struct {
	scales, crops, turns, maxWidth, maxHeight        int
	layout, stride, screenWidth, screenHeight, cover int
	width, height, orientation                       int
}

func randomFitting(r *rand.Rand) fitting {
	side := func(mostBits int) int { return 1 + r.IntN(1<<(1+r.IntN(mostBits))-1) }
	has := [][3]int{{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {1, 1, 0}, {1, 1, 1}, {1, 1, 1}}[r.IntN(6)]
	f := fitting{has[0], has[1], has[2], 65535, 65535, r.IntN(len(jobmap.Layouts)), 4096 + r.IntN(9), side(10), side(10), r.IntN(2), side(16), side(16), 1 + r.IntN(8)}
	if r.IntN(2) == 0 { // near the size at which the scale changes
		near := func(side int) int { return max(1, side<<r.IntN(4)+r.IntN(19)-9) }
		f.width, f.height = near(f.screenWidth), near(f.screenHeight)
	}
	if r.IntN(3) == 0 {
		f.maxWidth, f.maxHeight = max(1, f.width>>r.IntN(5)), max(1, f.height>>r.IntN(5))
	}
	return f
}

// lastCentred tries every start of a span that is a multiple of step, and gives the last that is not past the middle.
func lastCentred(span, side, step int) (start int) {
	for next := step; next <= side-span-next; next += step {
		start = next
	}
	return start
}

// want tries every scale on the turned picture.
func (f fitting) want() string {
	refusal := func(code codes.Error) string { return fmt.Sprintf("%d: 0x0+0+0", code) }
	layout, usable := jobmap.Layout(f.layout), f.screenWidth
	for layout.RoomWidth(usable) > f.screenWidth {
		usable--
	}
	if usable == 0 {
		return refusal(codes.BadJob)
	}
	var allowed, fits, fills []jobmap.View
	for scale := range jobmap.Scale(1 + 3*f.scales) {
		view := jobmap.View{Scale: scale, Orientation: jobmap.Orientation(f.turns * (f.orientation - 1))}
		if scale.Of(f.width) > f.maxWidth || scale.Of(f.height) > f.maxHeight {
			continue
		}
		allowed = append(allowed, view)
		width, height := view.Size(f.width, f.height)
		if width <= usable && height <= f.screenHeight {
			fits = append(fits, view)
		}
		if width >= usable && height >= f.screenHeight {
			fills = append(fills, view)
		}
	}
	if len(allowed) == 0 {
		return refusal(codes.FrameTooLarge)
	}
	view := append(fits, allowed[len(allowed)-1])[0]
	if f.cover == 1 {
		view = append(allowed[:1], fills...)[len(fills)]
	}
	width, height := view.Size(f.width, f.height)
	var crop jobmap.Rectangle
	if width > usable || height > f.screenHeight {
		if f.crops == 0 {
			return refusal(codes.NoRoom)
		}
		width, height = min(width, usable), min(height, f.screenHeight)
		crop.Width, crop.Height = jobmap.View{Orientation: view.Orientation}.Size(width, height)
		crop.X, crop.Y = lastCentred(crop.Width, view.Scale.Of(f.width), 1), lastCentred(crop.Height, view.Scale.Of(f.height), 1)
	}
	x, y, chroma := lastCentred(width, f.screenWidth, layout.RoomWidth(1)), lastCentred(height, f.screenHeight, 1), -1
	if layout == jobmap.NV12 {
		y = lastCentred(height, f.screenHeight, 2)
		chroma = y/2*f.stride + x
	}
	return fmt.Sprintf("0: %dx%d+%d+%d, scale %d, crop %v, orientation %d, unturned %d, layout %d, stride %d, room %dx%d, at %d and %d",
		width, height, x, y, view.Scale, crop, f.turns*f.orientation, axiBit(f.turns == 0 && f.orientation != 1),
		f.layout, f.stride, layout.RoomWidth(width), height, y*f.stride+x*layout.PixelBytes(), chroma)
}

func TestMemoryDriverPlansAsBruteForceDoes(t *testing.T) {
	t.Parallel()
	var questions, wanted []string
	ask := func(f fitting, want string) {
		questions, wanted = append(questions, "p "+strings.Trim(fmt.Sprint(f), "{}")), append(wanted, want)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		f := randomFitting(random)
		ask(f, f.want())
	}
	largest := fitting{1, 1, 1, 65535, 65535, 0, 2000, 480, 320, 0, 65535, 65535, 6}
	ask(largest, largest.want())
	for _, spoil := range []func(*fitting){
		func(f *fitting) { f.layout = len(jobmap.Layouts) }, func(f *fitting) { f.orientation = 9 },
		func(f *fitting) { f.width = 0 }, func(f *fitting) { f.height = 0 }, func(f *fitting) { f.screenHeight = 0 },
	} {
		f := largest
		spoil(&f)
		ask(f, fmt.Sprintf("%d: 0x0+0+0", codes.BadJob))
	}
	for i, got := range askDriver(t, questions) {
		if got != wanted[i] {
			t.Fatalf("%s gives\n%s\nand not\n%s", questions[i], got, wanted[i])
		}
	}
}

// exifPayload has a directory of three entries, with the orientation in the middle.
func exifPayload(order binary.AppendByteOrder, orientation uint16) []byte {
	payload := []byte("Exif\x00\x00II")
	if order == binary.BigEndian {
		payload = []byte("Exif\x00\x00MM")
	}
	payload = order.AppendUint32(order.AppendUint16(payload, 42), 10)
	payload = order.AppendUint16(append(payload, 0, 0), 3)
	for _, entry := range [][2]uint16{{0x100, 2}, {0x112, orientation}, {0x128, 3}} {
		payload = order.AppendUint32(order.AppendUint16(order.AppendUint16(payload, entry[0]), 3), 1)
		payload = append(order.AppendUint16(payload, entry[1]), 0, 0)
	}
	return payload
}

func markerSegment(marker byte, payload []byte) []byte {
	return append(binary.BigEndian.AppendUint16([]byte{0xFF, marker}, uint16(len(payload)+2)), payload...)
}

func TestMemoryDriverReadsExifOrientation(t *testing.T) {
	t.Parallel()
	const entry, entryEnd = 30, 42 // of the orientation, in the payload
	var questions, wanted []string
	ask := func(anyOf string, parts ...[]byte) {
		file := slices.Concat(parts...)
		questions, wanted = append(questions, fmt.Sprint("o ", len(file), " ", strings.Trim(fmt.Sprint(file), "[]"))), append(wanted, anyOf)
	}
	soi, random := []byte{0xFF, 0xD8}, rand.New(rand.NewPCG(3, 4))
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for value, want := range "1123456781" {
			ask(string(want), soi, markerSegment(0xE1, exifPayload(order, uint16(value))))
		}
		payload := exifPayload(order, 6)
		exif := markerSegment(0xE1, payload)
		file := slices.Concat(soi, markerSegment(0xE0, []byte("JFIF")), markerSegment(0xE1, []byte("XMP")), []byte{0xFF, 0xFF}, exif)
		ask("6", file)
		ask("1", exif)
		ask("1", soi, markerSegment(0xE2, payload))
		ask("1", soi, markerSegment(0xFE, exif))
		ask("1", soi, markerSegment(0xDA, nil), exif)
		ask("1", soi, markerSegment(0xD9, nil), exif)
		for cut := range file {
			ask("1", file[:cut])
		}
		for cut := range payload {
			ask(map[bool]string{false: "1", true: "6"}[cut >= entryEnd], soi, markerSegment(0xE1, payload[:cut]))
		}
		// The name, the header up to its offset, and the entry up to its value allow no change.
		for at := range payload {
			if spoiled := slices.Clone(payload); at < 10 || at >= entry && at < entry+8 {
				spoiled[at] ^= 0x10
				ask("1", soi, markerSegment(0xE1, spoiled))
			}
		}
		for at := range file {
			for value := range 256 {
				ask("12345678", file[:at], []byte{byte(value)}, file[at+1:])
			}
		}
		for range 2000 {
			spoiled := slices.Clone(payload[:1+random.IntN(len(payload))])
			copy(spoiled[random.IntN(len(spoiled)):], []byte{0xFF, 0xFF, 0xFF, 0xFF})
			ask("16", soi, markerSegment(0xE1, spoiled))
		}
	}
	for i, got := range askDriver(t, questions) {
		if len(got) != 1 || !strings.Contains(wanted[i], got) {
			t.Fatalf("%s gives %s, want one of %s", questions[i], got, wanted[i])
		}
	}
}
