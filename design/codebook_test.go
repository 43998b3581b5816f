package design_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
)

// The example of RFC 1951, section 3.2.2, with a symbol that has no code.
func TestLengthsGiveACanonicalCode(t *testing.T) {
	d, err := design.Parse("d.hcl", []byte("codebook {\n lengths = [3, 3, 3, 3, 3, 2, 4, 4, 0]\n raw_bits = 2\n}"))
	if err != nil {
		t.Fatal(err)
	}
	codes := make([]string, 9)
	for _, entry := range d.Codebook.Tables[0] {
		if codes[entry.Symbol] = entry.Codeword.String(); entry.RawBits != 2 {
			t.Errorf("symbol %d has %d raw bits", entry.Symbol, entry.RawBits)
		}
	}
	if got := strings.Join(codes, " "); got != "010 011 100 101 110 00 1110 1111 " {
		t.Errorf("got %s", got)
	}
}

var bookFaults = []struct {
	text string
	line int
	says string
}{
	{"codebook {\n}", 1, "either codes"},
	{"codebook {\n codes = [0, 01]\n}", 1, "01 (symbol 1) begins with 0 (symbol 0)"},
	{"codebook {\n codes = [\"0\", \"12\"]\n}", 2, `"12" is not a code word`},
	{"codebook {\n codes = [\"\"]\n}", 2, "not a code word"},
	{"codebook {\n codes = []\n}", 1, "no code word"},
	{"codebook {\n lengths = [1, 1, 1]\n}", 2, "over-subscribed"},
	{"codebook {\n lengths = [1, 33]\n}", 2, "use 1 to 32"},
	{"codebook {\n lengths = [1, 1]\n symbols = [4]\n}", 3, "1 items for 2 code words"},
	{"codebook {\n lengths = [1, 1]\n symbols = 4\n}", 3, "give a list"},
	{"codebook {\n lengths = [1, 1]\n symbols = [0, 16384]\n}", 1, "0 to 16383"},
	{"codebook {\n lengths = [1, 1]\n raw_bits = 16\n}", 1, "0 to 15"},
	{"codebook {\n lengths = [1, 1]\n next = 1\n}", 1, "goes on in table 1"},
	{"codebook {\n lenghts = [1, 1]\n}", 2, `did you mean "lengths"?`},
	{"codebook {\n lengths = [1, 1]\n bit_order = \"big\"\n}", 3, `"msb" or "lsb"`},
	{"codebook {\n builtin = \"gamma\"\n}", 2, "elias-gamma"},
	{"codebook {\n builtin = \"elias-gamma\"\n}", 2, "set max"},
	{"codebook {\n builtin = \"mpeg1-dct\"\n lengths = [1]\n}", 1, "only one of"},
	{"codebook {\n tabel {\n }\n}", 2, "only table blocks"},
	{"codebook {\n lengths = [1]\n}\ncodebook {\n}", 4, "one codebook"},
	{"tuple = 6,6\ncodebook {\n builtin = \"mpeg1-dct\"\n}", 1, "try 6,6,4"},
	{"expander = true\ncodebook {\n lengths = [1]\n}", 1, "for JPEG"},
	{"ram_words = any\ncodebook {\n lengths = [1]\n}", 1, "for JPEG"},
}

func TestCodebookFaults(t *testing.T) {
	for _, fault := range bookFaults {
		_, err := design.Parse("d.hcl", []byte(fault.text))
		if located, ok := errors.AsType[*design.FileError](err); !ok || located.Line != fault.line || !strings.Contains(err.Error(), fault.says) {
			t.Errorf("%q: got %v, want line %d and %q", fault.text, err, fault.line, fault.says)
		}
	}
}
