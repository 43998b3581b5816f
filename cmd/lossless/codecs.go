package main

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/codec/deflate"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/container"
)

const (
	deflateName = "deflate"
	gzipMagic   = "\x1f\x8b"
	// maxWorkers keeps a slip of the finger from taking all memory.
	maxWorkers = 1024
)

func codecNames() []string {
	names := []string{deflateName}
	for _, codec := range container.Codecs {
		names = append(names, codec.Name)
	}
	return names
}

func checkCodec(name string) error {
	if names := codecNames(); !slices.Contains(names, name) {
		return cli.Usagef("--codec: there is no codec %q; choose one of %s", name, strings.Join(names, ", "))
	}
	return nil
}

// newCompressor takes a name that passed checkCodec.
func newCompressor(w io.Writer, name string, options deflate.WriterOptions) (io.WriteCloser, error) {
	if codec, ok := container.Named(name); ok {
		return container.NewWriter(w, codec), nil
	}
	return deflate.NewWriter(w, options)
}

func newDecompressor(in *input, options deflate.ReaderOptions) (io.Reader, error) {
	switch contained, err := in.isContainer(options.Format); {
	case err != nil:
		return nil, err
	case contained:
		return container.NewReader(in)
	}
	return deflate.NewReader(in, options), nil
}

// isContainer tells the formats apart. Raw Deflate has no mark, and must be named.
func (in *input) isContainer(format deflate.Format) (bool, error) {
	start, err := in.Peek(len(container.Magic))
	switch {
	case err != nil && err != io.EOF:
		return false, err
	case len(start) == 0:
		return false, errors.New("it is empty, which no compressed file is")
	case format == deflate.Raw, strings.HasPrefix(string(start), gzipMagic):
		return false, nil
	case strings.HasPrefix(container.Magic, string(start)):
		return true, nil
	}
	return false, errors.New("it is neither gzip nor a lossless container; if it is raw Deflate, add --raw")
}

type rawFlag struct {
	Raw bool `group:"Deflate" help:"Raw Deflate, without gzip's header and checksum."`
}

func (f rawFlag) format() deflate.Format {
	if f.Raw {
		return deflate.Raw
	}
	return deflate.Gzip
}

type workersFlag struct {
	Workers *int `group:"Deflate" short:"j" placeholder:"N" help:"Segments to work on at once (default: one a core)."`
}

// workers returns 0 for the default.
func (f workersFlag) workers() (int, error) {
	if f.Workers == nil {
		return 0, nil
	}
	if *f.Workers < 1 || *f.Workers > maxWorkers {
		return 0, cli.Usagef("--workers: %d is not from 1 to %d", *f.Workers, maxWorkers)
	}
	return *f.Workers, nil
}
