package bounds_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// parse reads code words written as "0 10 11".
func parse(text string) tablegen.Code {
	var words []tablegen.Codeword
	for symbol, field := range strings.Fields(text) {
		words = append(words, tablegen.Codeword{Bits: uint32(must(strconv.ParseUint(field, 2, 32))), Length: len(field), Symbol: symbol})
	}
	return must(tablegen.Explicit(words))
}

// shape is the tilt, the class and whether Worst covers the code.
func shape(code tablegen.Code) string {
	return fmt.Sprint(bounds.TiltOf(code), bounds.ClassOf(code), bounds.WorstCovers(code))
}

func TestShapes(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "both any true",
		"0":                             "both encoder true",
		"00":                            "both any true",
		"01":                            "both any false",
		"0 1":                           "both full true",
		"0 10 11":                       "rightist full true",
		"00 01 1":                       "leftist full true",
		"0 10 110":                      "rightist encoder true",
		"001 01 1":                      "leftist encoder true",
		"0 10 111":                      "rightist encoder false",
		"0 100":                         "rightist any true",
		"00 01 100 110":                 "rightist any false",
		"0 100 101 11":                  "neither full false",
		"0 1" + strings.Repeat("0", 31): "rightist any true",
		"1 0" + strings.Repeat("1", 31): "leftist any true",
	} {
		if got := shape(parse(text)); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestStandardTablesAreEncoderCodes(t *testing.T) {
	for i, table := range jpeg.StandardTables() {
		var counts []int
		for _, count := range table.Counts {
			counts = append(counts, int(count))
		}
		if got := shape(canonical(counts...)); got != "rightist encoder true" {
			t.Errorf("table %d is %s", i, got)
		}
	}
}

func TestGapsCanExceedTheCanonicalBound(t *testing.T) {
	code, tuple := parse("0000 0100 1000 1100"), tablegen.Tuple{2, 2}
	words, worst := must(tablegen.Reduce(code, tuple)).Words(), must(bounds.Worst(tuple, 4, bounds.Any)).Words
	if words <= worst || bounds.WorstCovers(code) {
		t.Errorf("%d words against a bound of %d; covered: %v", words, worst, bounds.WorstCovers(code))
	}
}
