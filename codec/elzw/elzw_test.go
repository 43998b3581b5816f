package elzw

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
	"github.com/tilthuff/tilthuff/codec/internal/hangul"
)

var subject = codectest.Codec{NewWriter: NewWriter, NewReader: NewReader}

func TestCodec(t *testing.T)      { subject.Test(t) }
func FuzzCodec(f *testing.F)      { subject.Fuzz(f) }
func BenchmarkCodec(b *testing.B) { subject.Benchmark(b) }

// This is Table 7 of Cho and Ji.
func TestWorkedExample(t *testing.T) {
	const want = "A|B|C| |한|글|(2609,3)|a|(2610,2)|과| |(2606,8)"
	text := []byte("ABC 한글 한글a한글과 ABC 한글 한글a")
	for encoding, data := range map[hangul.Encoding][]byte{hangul.UTF8: text, hangul.EUCKR: codectest.EUCKR(text)} {
		var got []string
		for _, e := range new(parser).entries(encoding.Split(nil, data)) {
			if e.count > 0 {
				got = append(got, fmt.Sprintf("(%d,%d)", hangul.Units+e.first, e.count))
			} else {
				got = append(got, string(hangul.UTF8.Join(nil, []uint16{e.unit})))
			}
		}
		if got := strings.Join(got, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		subject.RoundTrip(t, data)
	}
}

func block(units int, entries string) []byte {
	return codectest.Bits(fmt.Sprintf("%021b 0 %s %021b", units, entries, 0))
}

func TestPacking(t *testing.T) {
	want := block(4, "10 1100001  11 00010000000  0 1")
	if got := subject.RoundTrip(t, []byte("a가a가")); !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func TestBadRepeats(t *testing.T) {
	subject.ExpectCorrupt(t, block(3, "10 1100001 0 1"))              // of more entries than exist
	subject.ExpectCorrupt(t, block(3, "10 1100001 10 1100001 0 1"))   // over the end of the block
	subject.ExpectCorrupt(t, block(5, "10 1100001 10 1100001 0 010")) // of itself
}

func TestBothEncodingsCostTheSame(t *testing.T) {
	text := bytes.ToValidUTF8(codectest.Text(1, 5000), nil)
	text = []byte(strings.NewReplacer("똠", "", "é", "").Replace(string(text)))
	if utf8, euckr := subject.RoundTrip(t, text), subject.RoundTrip(t, codectest.EUCKR(text)); len(utf8) != len(euckr) {
		t.Errorf("UTF-8 takes %d bytes and EUC-KR %d", len(utf8), len(euckr))
	}
}
