package sim_test

import (
	_ "embed"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/synth"
	"github.com/tilthuff/tilthuff/rtlgen"
)

//go:embed testdata/memory_driver_harness.cpp
var memoryDriverHarness []byte

const strictC = "-Wall -Wextra -Werror -pedantic -Wconversion -Wshadow -O2 -ffreestanding"

func TestMemoryDriverCompilesStrictlyAndNeedsNoLibrary(t *testing.T) {
	testenv.Need(t, "cc", "g++", "nm")
	t.Parallel()
	g := generate(t, design.Design{Memory: true, Prefix: "cam", BusWidth: 128}, nil)
	g.run("sh", "-c", "g++ -x c++ "+strictC+" -c cam_dma.c && cc -std=c99 -fno-stack-protector "+strictC+" -c cam_dma.c")
	if needs := g.run("nm", "-u", "cam_dma.o"); needs != "" {
		t.Errorf("the driver needs\n%s", needs)
	}
	if core := string(g.file("cam_litex.py")); !strings.Contains(core, "\nBUS_WIDTH = 128\n") || strings.Contains(core, "tilthuff_") {
		t.Errorf("the LiteX core is not that of the circuit:\n%s", core)
	}
}

// The picture is 38 x 21, and the stride 1000. The argument is the length of the file.
const memoryDriverStory = `another ID: no decoder at this address
another version: the decoder's registers are of another version than the driver
probe: no error
clean 3+%[1]d
size: no error
38 x 21
clean 3+%[1]d
clean 200000+20038
invalidate 200000+20038
clean 300000+10038
invalidate 300000+10038
start: no error
invalidate 200000+20038
invalidate 300000+10038
wait: no error
38 x 21, %[1]d bytes, warnings 0
zeros: no JPEG
running: aborted
waiting: aborted
probe in mid-job: no error
first: no error
second: no error
third: two jobs are in flight already
interrupt: a job
interrupt: a job
second: no error
first: no error
interrupt: a job
short stride: bad job
unknown layout: bad job
4 GiB: a bus address or a length needs more than 32 bits
`

func TestSlowMemoryDriverRunsTheNetlist(t *testing.T) {
	testenv.Need(t, "ghdl", "awk", "verilator", "make", "cc", "g++", "jpegtran")
	t.Parallel()
	g := generate(t, design.Design{Memory: true, Prefix: "cam"}, nil)
	netlist, err := synth.CircuitVerilog(t.Context(), g.circuit)
	if err != nil {
		t.Fatal(err)
	}
	whole, err := os.ReadFile("../examples/landscape.jpg")
	if err != nil {
		t.Fatal(err)
	}
	g.put(netlist, rtlgen.File{Name: "harness.cpp", Data: memoryDriverHarness}, rtlgen.File{Name: "whole.jpg", Data: whole})
	g.run("jpegtran", "-crop", "38x21+160+112", "-outfile", "picture.jpg", "whole.jpg")
	g.run("cc", "-std=c99", "-O2", "-c", "cam_dma.c")
	g.run("verilator", "--cc", "--exe", "--build", "--top-module", "cam_dma", "-MAKEFLAGS", "VM_PARALLEL_BUILDS=0 OPT_FAST=-O0 OPT_GLOBAL=-O0",
		netlist.Name, "harness.cpp", g.folder.Path("cam_dma.o"))

	file := g.file("picture.jpg")
	if got, want := g.run(g.folder.Path("obj_dir/Vcam_dma"), "38", "21"), fmt.Sprintf(memoryDriverStory, len(file)); got != want {
		t.Errorf("the harness printed\n%s\nand not\n%s", got, want)
	}
	frame, memory := parseSample(t, file), g.file("memory.bin")
	coefficients, err := frame.Decode()
	if err != nil {
		t.Fatal(err)
	}
	for layout, address := range map[jobmap.Layout]int{jobmap.XRGB8888: 100000, jobmap.NV12: 200000, jobmap.RGB565: 400000} {
		got := picture.NewBuffer(layout, frame.Width, frame.Height)
		for y, line := range got.Lines {
			copy(line, memory[address+1000*y:])
		}
		for y, line := range got.Chroma {
			copy(line, memory[300000+1000*y:])
		}
		if difference := got.Difference(picture.ExpectedBuffer(g.circuit, frame, coefficients, layout, jobmap.View{})); difference != "" {
			t.Errorf("%s: %s", layout, difference)
		}
	}
}
