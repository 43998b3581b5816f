package video

import "testing"

func TestFormats(t *testing.T) {
	for text, want := range map[string]Format{
		"1280x720@50": {1280, 720, 50}, "640 X 480 @ 29.97": {640, 480, 29.97}, "CCIR601": {720, 576, 25}, "1080p59.94": {1920, 1080, 59.94},
	} {
		var got Format
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1080p", "1280x720", "0x720@50", "1280x720@0", "99999999999999999999x1@1", "8x8@NaN", "pal60", "1pal", "1720p50"} {
		var got Format
		if got.UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q: got %v, want an error", text, got)
		}
	}
}
