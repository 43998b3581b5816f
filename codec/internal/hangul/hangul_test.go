package hangul

import (
	"slices"
	"testing"
)

func TestKnownUnits(t *testing.T) {
	// 가 is B0A1, 한 is C7D1 and 힝 is C8FE; KS X 1001 lacks 똠.
	want := []uint16{'A', 256, 256 + 23*94 + 48, 2605, 0xEB, 0x98, 0xA0}
	for encoding, text := range map[Encoding]string{UTF8: "A가한힝똠", EUCKR: "A\xb0\xa1\xc7\xd1\xc8\xfe\xeb\x98\xa0"} {
		if got := encoding.Split(nil, []byte(text)); !slices.Equal(got, want) {
			t.Errorf("encoding %d: %v, want %v", encoding, got, want)
		}
	}
}

func TestEveryUnitHasItsOwnSpelling(t *testing.T) {
	if Units != 2606 {
		t.Fatalf("there are %d units", Units)
	}
	for _, encoding := range []Encoding{UTF8, EUCKR} {
		for unit := range uint16(Units) {
			if got := encoding.Split(nil, encoding.Join(nil, []uint16{unit})); !slices.Equal(got, []uint16{unit}) {
				t.Fatalf("encoding %d: unit %d comes back as %v", encoding, unit, got)
			}
		}
	}
}
