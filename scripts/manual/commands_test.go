package main

import (
	"errors"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
)

// slow lists the commands that take minutes, install something or run other tests.
// Their flags, make targets and paths are still checked.
var slow = []string{
	"sudo apt-get install make ghdl yosys nextpnr-ice40 libjpeg-turbo-progs",
	"scripts/test.sh",
	"scripts/test.sh --all",
	"scripts/clients.sh",
	"scripts/debian13.sh",
	"scripts/codec-results.sh",
	"go test ./...",
	"go test ./internal/testkit/formal",
	"go test ./sim_test -run Resync -v",
	"go test ./sim_test -run PortsOfItsDescription",
	"go test ./sim_test -run 'TestEveryForm///plain/flip-flops'",
	"go run ./scripts/manual PHOTOS",
	"scripts/measure.sh PHOTOS",
	"vhdlgen synth --pixels rgb --device ecp5 --speed-grade 8",
	"make -C decoder place", // TestSlowPackageGettingStarted runs it
	"make -C decoder place-ecp5 SPEED_GRADE=8",
	"make -C core cocotb",
	"scripts/without-go.sh",
	"go generate ./rtlgen",
	// of examples/litex
	"make ulx3s DEVICE=45",
	"make load DEVICE=45",
	"make send FILES=own.jpg",
	"make viewer",
	// of examples/vga
	"make",
	"make PINS=board.lpf",
	"make PICTURE=own.jpg",
}

func TestTheSlowCommandsAreStillShown(t *testing.T) {
	pages := readPages(t)
	for _, command := range slow {
		if !slices.ContainsFunc(pages, func(p page) bool { return slices.Contains(p.commands, command) }) {
			t.Errorf("no page shows %q; take it off the list", command)
		}
	}
}

// Each page's commands run in order, in a folder of their own.
func TestCommandsRun(t *testing.T) {
	testenv.Need(t, "sh", "make", "ghdl", "iverilog", "verilator", "djpeg", "cjpeg")
	bin := t.TempDir()
	reader{t, root, bin}.run("go install ./cmd/...")
	for _, p := range readPages(t) {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			r := newReader(t, p, bin)
			for _, command := range p.commands {
				if slices.Contains(slow, command) {
					r.rehearse(command)
				} else {
					r.run(command)
				}
			}
			for _, mention := range p.mentions {
				r.rehearse(mention)
			}
		})
	}
}

// A reader types commands in a folder, with the tools installed in bin.
type reader struct {
	t           *testing.T
	folder, bin string
}

// newReader starts with the files of a clone that the pages name, and those that they ask the reader to bring.
func newReader(t *testing.T, p page, bin string) reader {
	clone := t.TempDir()
	folder := clone
	if strings.HasPrefix(p.name, "examples/") {
		folder = filepath.Join(clone, path.Dir(p.name))
	}
	photo := readFile(t, "examples/landscape.jpg")
	if err := errors.Join(
		os.CopyFS(filepath.Join(clone, "examples"), os.DirFS(filepath.Join(root, "examples"))),
		os.WriteFile(filepath.Join(clone, "README.md"), readFile(t, "README.md"), 0o666),
		os.WriteFile(filepath.Join(folder, "photo.jpg"), photo, 0o666),
		os.WriteFile(filepath.Join(folder, "own.jpg"), photo, 0o666),
		os.WriteFile(filepath.Join(folder, "board.lpf"), nil, 0o666),
	); err != nil {
		t.Fatal(err)
	}
	return reader{t, folder, bin}
}

func (r reader) run(command string) {
	// The installed tool stands in for go run, so that its outputs stay out of the repository.
	shell := exec.CommandContext(r.t.Context(), "sh", "-c", strings.TrimPrefix(command, "go run ./cmd/"))
	shell.Dir = r.folder
	if strings.HasPrefix(shell.Args[2], "go ") {
		shell.Dir = root
	}
	shell.Env = append(shell.Environ(), "GOBIN="+r.bin, "PATH="+r.bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	if output, err := shell.CombinedOutput(); err != nil {
		r.t.Errorf("%s: %v\n%s", command, err, output)
	}
}

// rehearse checks what it can of a command without doing its work.
func (r reader) rehearse(command string) {
	words := strings.Fields(command)
	switch {
	case toolCall.MatchString(command):
		r.run(command + " --help")
	case words[0] == "make":
		r.run(command + " --dry-run")
	default:
		for _, word := range words {
			if !strings.HasPrefix(word, "./") && !strings.HasPrefix(word, "scripts/") {
				continue
			}
			if _, err := os.Stat(filepath.Join(root, strings.TrimSuffix(word, "..."))); err != nil {
				r.t.Errorf("%s: %v", command, err)
			}
		}
	}
}
