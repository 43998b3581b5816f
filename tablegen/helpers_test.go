package tablegen_test

import (
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

var styles = []tablegen.Style{tablegen.Packed, tablegen.Aligned}

// must unwraps the result of a call that a test has given valid input.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one that says %q", err, text)
	}
}

func spell(code tablegen.Code) string {
	var words []string
	for _, w := range code.Words() {
		words = append(words, w.String())
	}
	return strings.Join(words, " ")
}

func runAndSize(symbol int) tablegen.Action {
	return tablegen.Action{Value: symbol >> 4, Size: symbol & 15}
}

// standardSources are the tables of T.81 Annex K: luma DC and AC, then chroma.
func standardSources(tuple tablegen.Tuple) (sources []tablegen.Source) {
	for _, table := range jpeg.StandardTables() {
		code := must(tablegen.Canonical(ints(table.Counts[:]), ints(table.Symbols)))
		sources = append(sources, tablegen.Source{Tables: must(tablegen.Reduce(code, tuple)), Action: runAndSize})
	}
	return sources
}

func ints(bytes []byte) []int {
	values := make([]int, len(bytes))
	for i, b := range bytes {
		values[i] = int(b)
	}
	return values
}
