// Command deflatespeed times parallel Deflate against its own single thread and
// against pigz, and prints a Markdown table. Run it from the repository's root,
// on an idle machine:
//
//	go run ./scripts/deflatespeed [-workers 2] [-rounds 5] [FILE]
//
// Without a file it takes the first 200 MB of the Go installation.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// patience ends the rounds early on a slow machine.
const patience = 60 * time.Second

// A contender is one command, from file to file.
type contender struct {
	name     string
	args     []string
	output   string
	toStdout bool

	wall, cpu []float64 // seconds, for each round
}

func main() {
	workers := flag.Int("workers", 2, "threads of the parallel runs")
	rounds := flag.Int("rounds", 5, "runs of each command")
	flag.Parse()
	if err := run(flag.Arg(0), *workers, max(*rounds, 1)); err != nil {
		fmt.Fprintln(os.Stderr, "deflatespeed:", err)
		os.Exit(1)
	}
}

func run(input string, workers, rounds int) error {
	folder, err := os.MkdirTemp("", "deflatespeed")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := func(name string) string { return filepath.Join(folder, name) }
	if log, err := exec.Command("go", "build", "-o", path("lossless"), "./cmd/lossless").CombinedOutput(); err != nil {
		return fmt.Errorf("building lossless: %w\n%s", err, log)
	}
	data, source, err := loadInput(input)
	if err != nil {
		return err
	}
	if err := os.WriteFile(path("in"), data, 0o666); err != nil {
		return err
	}

	threads := strconv.Itoa(workers)
	lossless := func(verb, threads, in, out string) *contender {
		return &contender{
			name: "lossless " + verb + " -j " + threads, output: path(out),
			args: []string{path("lossless"), verb, "-j", threads, path(in), "-o", path(out)},
		}
	}
	pigz := func(mode, in, out string) *contender {
		return &contender{
			name: "pigz " + mode + " -p " + threads, output: path(out), toStdout: true,
			args: []string{"pigz", mode, "-p", threads, "-c", path(in)},
		}
	}
	r := race{
		source: source, data: data,
		compress:   trio{lossless("compress", "1", "in", "one.gz"), lossless("compress", threads, "in", "many.gz"), pigz("-6", "in", "pigz.gz")},
		decompress: trio{lossless("decompress", "1", "many.gz", "one"), lossless("decompress", threads, "many.gz", "many"), pigz("-d", "many.gz", "pigz")},
	}
	// The commands take turns, so that a change of load hits all alike.
	for start := time.Now(); rounds > 0 && time.Since(start) < patience; rounds-- {
		for _, c := range slices.Concat(r.compress.all(), r.decompress.all()) {
			if err := c.time(); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
		}
	}
	return r.report(os.Stdout)
}

func (c *contender) time() error {
	os.Remove(c.output)
	command := exec.Command(c.args[0], c.args[1:]...)
	if c.toStdout {
		file, err := os.Create(c.output)
		if err != nil {
			return err
		}
		defer file.Close()
		command.Stdout = file
	}
	start := time.Now()
	var log strings.Builder
	command.Stderr = &log
	if err := command.Run(); err != nil {
		return fmt.Errorf("%w %s", err, &log)
	}
	c.wall = append(c.wall, time.Since(start).Seconds())
	c.cpu = append(c.cpu, (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds())
	return nil
}
