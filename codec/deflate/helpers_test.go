package deflate

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

// subject has segments of the given size, so that little data makes many.
func subject(options WriterOptions, segmentSize int) codectest.Codec {
	return codectest.Codec{
		NewWriter: func(w io.Writer) io.WriteCloser {
			z, _ := NewWriter(w, options)
			z.(*writer).segmentSize = segmentSize
			return z
		},
		NewReader: func(r io.Reader) io.Reader {
			return NewReader(r, ReaderOptions{Format: options.Format, Workers: options.Workers})
		},
	}
}

var (
	smallGzip = subject(WriterOptions{Workers: 2}, 1000)
	smallRaw  = subject(WriterOptions{Workers: 2, Format: Raw}, 1000)
)

func scratchFile(t *testing.T) *os.File {
	file, err := os.Create(filepath.Join(t.TempDir(), "scratch"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func inspect(t *testing.T, packed []byte, format Format) *Report {
	t.Helper()
	report, err := Inspect(bytes.NewReader(packed), format)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// serialBytes is how much of a stream's data does not come from proven segments.
func serialBytes(t *testing.T, packed []byte, format Format) (n int) {
	t.Helper()
	for d := newDecoder(bytes.NewReader(packed), ReaderOptions{Format: format, Workers: 2}); ; {
		serial := d.phase == inBlocks
		data, err := d.Decode(nil)
		if serial {
			n += len(data)
		}
		if err == io.EOF {
			return n
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

// stored is a stored block at a byte boundary.
func stored(final bool, padding byte, data string) []byte {
	header, n := padding<<3, len(data)
	if final {
		header |= 1
	}
	return append([]byte{header, byte(n), byte(n >> 8), ^byte(n), ^byte(n >> 8)}, data...)
}
