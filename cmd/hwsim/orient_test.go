package main

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
)

func TestTheOrientationComesFromEachFrame(t *testing.T) {
	const (
		intel    = "Exif\x00\x00II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00"
		motorola = "Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x03\x00\x00"
	)
	for _, c := range []struct {
		app1, flags        string
		orientation, width int
		warning            string
	}{
		{intel, "--orient exif", 6, 8, ""},
		{motorola, "--orient EXIF", 3, 16, ""},
		{"something else", "--orient exif", 1, 16, ""},
		{intel[:20], "--orient exif", 1, 16, "its Exif segment is malformed"},
		{intel[:20], "--orient 5", 5, 8, ""},
		{intel, "--orient 1", 1, 16, ""},
		{intel, "", 1, 16, "as a viewer shows it; add --orient exif"},
		{intel, "--order raster", 1, 16, "use --order mcu, and add --orient exif"},
	} {
		image := flatImage(16, 8, [3]int{}, 0x11)
		image.Segments = []jpegenc.Segment{{Marker: 0xE1, Payload: []byte(c.app1)}}
		stdout, messages, _ := hwsim(bytes.Repeat(encode(t, image), 2), "--memory --json "+c.flags)
		var document struct {
			Runs []struct {
				View    struct{ Orientation int }
				Picture struct{ Width int }
			}
		}
		if err := json.Unmarshal(stdout, &document); err != nil || len(document.Runs) != 2 {
			t.Fatalf("%+v: %v\n%s", c, err, messages)
		}
		run := document.Runs[1]
		if run.View.Orientation != c.orientation || run.Picture.Width != c.width || !strings.Contains(messages, c.warning) || (c.warning == "") != (messages == "") {
			t.Errorf("%+v gives %+v\n%s", c, run, messages)
		}
	}
}
