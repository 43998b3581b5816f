package jpeg

import "testing"

func TestExifOrientation(t *testing.T) {
	const header, width = "Exif\x00\x00MM\x00*\x00\x00\x00\x08", "\x01\x00\x00\x03\x00\x00\x00\x01\x00\x05\x00\x00"
	const whole = header + "\x00\x02" + width + "\x01\x12\x00\x03\x00\x00\x00\x01\x00\x08\x00\x00"
	check := func(payload string, want int, wantMalformed bool) {
		t.Helper()
		if got, malformed := exifOrientation([]byte(payload)); got != want || malformed != wantMalformed {
			t.Errorf("%q gives %d and malformed %t", payload, got, malformed)
		}
	}
	check(whole, 8, false)
	check("Exif\x00\x00II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00", 6, false)
	check(header+"\x00\x01"+width, 0, false)
	check(whole[:len(whole)-3]+"\x00\x00\x00", 0, true)
	check(whole[:len(whole)-3]+"\x09\x00\x00", 0, true)
	check(whole[:6]+"XX"+whole[8:], 0, true)
	for cut := range len(whole) {
		check(whole[:cut], 0, true)
	}
	for at := range len(whole) {
		damaged := []byte(whole)
		damaged[at] = 0xFF
		if got, _ := exifOrientation(damaged); got > 8 {
			t.Errorf("FF at byte %d gives %d", at, got)
		}
	}
}
