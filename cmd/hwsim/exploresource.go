package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/tilthuff/tilthuff/explore"
	"github.com/tilthuff/tilthuff/internal/cli"
	"github.com/tilthuff/tilthuff/internal/outfile"
)

// A sweepSource lets a sweep read the inputs several times.
type sweepSource struct {
	console  *cli.Console
	inputs   *cli.Inputs
	paths    []string          // all that are read
	copies   map[string]string // the name of each pipe, by the path of its copy
	files    []*os.File
	progress *cli.Progress

	failure  error // the first, already printed
	failures []failureJSON
}

func openSweepSource(flags *cli.InputFlags, args []string, console *cli.Console) (s *sweepSource, err error) {
	s = &sweepSource{console: console, copies: map[string]string{}, failures: []failureJSON{}}
	if s.inputs, err = flags.Open(args...); err != nil {
		return nil, err
	}
	s.paths, args = s.inputs.Paths(), slices.Clone(args)
	for i, arg := range args {
		if info, err := os.Stat(arg); arg != outfile.Standard && (err != nil || info.Mode()&os.ModeNamedPipe == 0) {
			continue
		}
		if args[i], err = s.copyPipe(arg); err != nil {
			s.close()
			return nil, fmt.Errorf("%s: cannot keep a copy to read again: %w", cli.FileName(arg), err)
		}
	}
	if len(s.copies) > 0 {
		if s.inputs, err = flags.Open(args...); err != nil {
			s.close()
			return nil, err
		}
	}
	return s, nil
}

// copyPipe saves a pipe in a temporary file, and returns a path to it.
func (s *sweepSource) copyPipe(name string) (path string, err error) {
	pipe, err := cli.Open(name)
	if err != nil {
		return "", err
	}
	defer pipe.Close()
	file, err := os.CreateTemp("", "hwsim-*")
	if err != nil {
		return "", err
	}
	s.files, path = append(s.files, file), file.Name()
	// Where an open file can be reopened without its name, not even a kill leaves the copy behind.
	if reopened := fmt.Sprintf("/proc/self/fd/%d", file.Fd()); exists(reopened) && os.Remove(path) == nil {
		path = reopened
	}
	s.copies[path] = name
	_, err = io.Copy(file, pipe)
	return path, err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (s *sweepSource) close() {
	for _, file := range s.files {
		file.Close()
		if _, named := s.copies[file.Name()]; named {
			os.Remove(file.Name())
		}
	}
}

func (s *sweepSource) images(yield func(explore.Image) bool) {
	for in := range s.inputs.Frames() {
		in.File = cmp.Or(s.copies[in.File], in.File)
		checked := func(err error) {
			if s.console.Announce(in, err); err != nil {
				s.failure, s.failures = cmp.Or(s.failure, err), append(s.failures, describeFailure(in, err))
			}
		}
		if !yield(explore.Image{Name: in.Name(), Load: in.Frame, Checked: checked}) {
			return
		}
	}
}

func (s *sweepSource) begin(pass string, units int64) func(int) {
	s.progress.Close()
	s.progress = s.console.Progress(pass, cmp.Or(units, s.inputs.Size()))
	return s.progress.Add
}
