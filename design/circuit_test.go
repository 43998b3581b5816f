package design_test

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

func picture(t *testing.T, name string) *jpeg.Frame {
	t.Helper()
	data, err := os.ReadFile("../examples/" + name)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := jpeg.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestCapacitiesGrowToTheInput(t *testing.T) {
	for _, c := range []struct {
		design                            design.Design
		file                              string
		ramWords, wordBits, slots, sample int
	}{
		{design.Design{}, "landscape.jpg", 1024, 13, 4, 8},
		{design.Design{}, "block.jpg", 1024, 13, 4, 8},
		{design.Design{}, "grey12.jpg", 1024, 13, 4, 12},
		{design.Design{Tables: design.Fixed}, "block.jpg", 512, 13, 2, 8},
		{design.Design{Tuple: []int{8, 8}}, "landscape.jpg", 2048, 14, 4, 8},
		{design.Design{RAMClass: design.EncoderCodes}, "landscape.jpg", 972, 13, 4, 8},
		{design.Design{RAMClass: design.AnyCodes}, "landscape.jpg", 1328, 14, 4, 8},
	} {
		got, err := c.design.Build(picture(t, c.file))
		if err != nil || got.RAMWords != c.ramWords || got.Layout.WordBits != c.wordBits || got.TableCount != c.slots || got.Precision != c.sample {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestASetCapacityIsNeverExceeded(t *testing.T) {
	for _, c := range []struct {
		design     design.Design
		file, says string
	}{
		{design.Design{RAMWords: 705}, "landscape.jpg", "set ram_words = 706, or use tuple 6,"},
		{design.Design{RAMWords: 100}, "landscape.jpg", "no tuple would fit"},
		{design.Design{TableCount: 3}, "landscape.jpg", "set table_count = 4"},
		{design.Design{Precision: 8}, "grey12.jpg", "set precision = 12"},
	} {
		_, err := c.design.Build(picture(t, c.file))
		if _, ok := errors.AsType[*design.CapacityError](err); !ok || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	if _, err := (design.Design{RAMWords: 706}).Build(picture(t, "landscape.jpg")); err != nil {
		t.Errorf("an exact fit: %v", err)
	}
}

func TestTheSuggestedTupleFits(t *testing.T) {
	suggestion := regexp.MustCompile(`use tuple ([\d,]+), which needs (\d+)`)
	for _, arch := range []design.Arch{design.Paper, design.Fast} {
		for _, words := range []int{430, 474, 600, 705} {
			d := design.Design{Arch: arch, RAMWords: words}
			_, err := d.Build(nil)
			match := suggestion.FindStringSubmatch(fmt.Sprint(err))
			if match == nil {
				t.Fatalf("%s, %d words: %v", arch, words, err)
			}
			if err := d.Set("tuple", match[1]); err != nil {
				t.Fatal(err)
			}
			if c, err := d.Build(nil); err != nil || fmt.Sprint(len(c.Preload.Image.Words)) != match[2] {
				t.Errorf("%s, %d words: %q is wrong: %v", arch, words, match[0], err)
			}
		}
	}
}

func TestFixedTablesRefuseOthers(t *testing.T) {
	circuit, err := design.Design{Tables: design.Fixed}.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	same, other := picture(t, "webcam.mjpeg"), picture(t, "detail_q95.jpg")
	// 10 × 15 MCUs of 2 + 1 + 1 blocks, a restart every 10, and slots 0 to 3
	if setup, err := circuit.Setup(same, &same.Scans[0]); err != nil || setup.Registers != [4]uint32{150, 10, 0x30112, 0x323210} {
		t.Errorf("got %+v, %v", setup, err)
	}
	if _, err := circuit.Setup(other, &other.Scans[0]); err == nil || !strings.Contains(err.Error(), "not among the fixed tables") {
		t.Errorf("got %v", err)
	}
}

func TestCapacitiesGrowToTheScaledInput(t *testing.T) {
	frame := picture(t, "landscape.jpg")
	c, err := design.Design{Pixels: design.RGB, Scaler: true, InputScale: 3}.Build(frame)
	if err != nil || c.MaxWidth != 40 {
		t.Fatalf("got %+v, %v", c, err)
	}
	if _, err := c.AtScale(2).Setup(frame, &frame.Scans[0]); err == nil || !strings.Contains(err.Error(), "set max_width = 80") {
		t.Errorf("at 1/4: %v", err)
	}
	for _, d := range []design.Design{{Pixels: design.RGB, InputScale: 1}, {Pixels: design.RGB, Scaler: true, InputScale: 4}} {
		if _, wrong := errors.AsType[*design.SettingError](d.Validate()); !wrong {
			t.Errorf("%+v is valid", d)
		}
	}
}
