package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"github.com/klauspost/compress/gzip"

	"github.com/tilthuff/tilthuff/codec/deflate"
)

type trio struct{ one, many, pigz *contender }

func (t trio) all() []*contender { return []*contender{t.one, t.many, t.pigz} }

type race struct {
	source               string
	data                 []byte
	compress, decompress trio
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func (r race) report(w io.Writer) error {
	sizes := map[*contender]int{}
	for _, c := range slices.Concat(r.compress.all(), r.decompress.all()) {
		output, err := os.ReadFile(c.output)
		if err != nil {
			return err
		}
		if slices.Contains(r.decompress.all(), c) && !bytes.Equal(output, r.data) {
			return fmt.Errorf("%s did not restore the input", c.name)
		}
		sizes[c] = len(output)
	}
	unsplit, err := unsplitSize(r.data)
	if err != nil {
		return err
	}

	fmt.Fprintf(w, "Input: %d bytes of %s. Medians of %d runs from file to file, on %d cores.\n\n",
		len(r.data), r.source, len(r.compress.one.wall), runtime.NumCPU())
	fmt.Fprintln(w, "| Command | Seconds | CPU seconds | MB/s | Output bytes |\n| --- | ---: | ---: | ---: | ---: |")
	for _, c := range slices.Concat(r.compress.all(), r.decompress.all()) {
		fmt.Fprintf(w, "| `%s` | %.2f | %.2f | %.0f | %d |\n", c.name, median(c.wall), median(c.cpu), float64(len(r.data))/1e6/median(c.wall), sizes[c])
	}

	fmt.Fprintln(w, "\n| Target | Measured | Met |\n| --- | ---: | --- |")
	row := func(target, format string, value float64, met bool) {
		verdict := "**no**"
		if met {
			verdict = "yes"
		}
		fmt.Fprintf(w, "| %s | %s | %s |\n", target, fmt.Sprintf(format, value), verdict)
	}
	speedup := func(slow, fast *contender) float64 { return median(slow.wall) / median(fast.wall) }
	compress, decompress := speedup(r.compress.one, r.compress.many), speedup(r.decompress.one, r.decompress.many)
	overPigz := speedup(r.decompress.pigz, r.decompress.many)
	growth := 100 * (float64(sizes[r.compress.many])/float64(unsplit) - 1)
	row("Compression at least 1.7× as fast as one thread", "%.2f×", compress, compress >= 1.7)
	row("Decompression at least 1.7× as fast as one thread", "%.2f×", decompress, decompress >= 1.7)
	row("Decompression faster than `pigz -d`", "%.2f×", overPigz, overPigz > 1)
	row(fmt.Sprintf("At most 1%% larger than one unsplit stream (%d bytes)", unsplit), "%+.2f%%", growth, growth <= 1)
	return nil
}

// unsplitSize is what the same compressor makes without segments. One thread of
// lossless is no baseline for size, as it writes the same bytes as several.
func unsplitSize(data []byte) (int, error) {
	var packed bytes.Buffer
	w, err := gzip.NewWriterLevel(&packed, deflate.DefaultLevel)
	if err == nil {
		_, err = w.Write(data)
	}
	if err == nil {
		err = w.Close()
	}
	return packed.Len(), err
}
