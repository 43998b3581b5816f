package sim_test

import (
	_ "embed"
	"encoding/binary"
	"fmt"
	"os"
	"slices"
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
	g.run("sh", "-c", "g++ -x c++ "+strictC+" -c *.c && cc -std=c99 -fno-stack-protector "+strictC+" -c *.c && cc -nostdlib -r -o linked *.o")
	for _, object := range []string{"cam_dma.o", "linked"} {
		if needs := g.run("nm", "-u", object); needs != "" {
			t.Errorf("%s needs\n%s", object, needs)
		}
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
unknown scale: bad job
unknown orientation: bad job
`

// The file asks for a quarter turn. The screens are 40 x 30, 12 x 18, 10 x 18 to be covered, and 6 x 2 in nv12.
const plainScreenStory = `empty crop: bad job
large screen: no error, 38x21+1+4, unturned
small screen: no room, 0x0+0+0
covered screen: no room, 0x0+0+0
tiny screen: no room, 0x0+0+0
no file: no JPEG, 0x0+0+0
`

// The circuit's limit of 20 pixels rules out the full size.
const scaledScreenStory = `empty crop: empty crop
large screen: no error, 11x19+14+5
small screen: no error, 6x10+3+4
covered screen: no error, 10x18+0+0
tiny screen: no error, 3x2+0+0
no file: no JPEG, 0x0+0+0
`

// A driverRun is what the harness has left.
type driverRun struct {
	*generated
	printed string
	memory  []byte
}

// runDriver plays the harness's screens, and before them its jobs if the argument is "jobs".
func runDriver(t *testing.T, d design.Design, story string) driverRun {
	testenv.Need(t, "ghdl", "awk", "verilator", "make", "cc", "g++", "jpegtran")
	t.Parallel()
	g := generate(t, d, nil)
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
	file := g.file("picture.jpg")
	g.put(rtlgen.File{Name: "picture.jpg", Data: slices.Concat(file[:2], markerSegment(0xE1, exifPayload(binary.BigEndian, 6)), file[2:])})
	g.run("sh", "-c", "cc -std=c99 -O2 -nostdlib -r -o driver.o *.c")
	g.run("verilator", "--cc", "--exe", "--build", "--top-module", "cam_dma", "-MAKEFLAGS", "VM_PARALLEL_BUILDS=0 OPT_FAST=-O0 OPT_GLOBAL=-O0",
		netlist.Name, "harness.cpp", g.folder.Path("driver.o"))
	printed := g.run(g.folder.Path("obj_dir/Vcam_dma"), story, "38", "21")
	return driverRun{g, printed, g.file("memory.bin")}
}

func (r driverRun) mustPrint(want string) {
	if r.printed != want {
		r.t.Errorf("the harness printed\n%s\nand not\n%s", r.printed, want)
	}
}

// mustHold requires the 100,000 bytes of a buffer to be 0 but for the picture at x, y. The chroma plane is the next buffer.
func (r driverRun) mustHold(address, x, y int, layout jobmap.Layout, view jobmap.View) {
	r.t.Helper()
	const stride, size = 1000, 100000
	frame := parseSample(r.t, r.file("picture.jpg"))
	coefficients, err := frame.Decode()
	if err != nil {
		r.t.Fatal(err)
	}
	buffer, want := picture.ExpectedBuffer(r.circuit, frame, coefficients, layout, view), make([]byte, size)
	for i, line := range buffer.Lines {
		copy(want[stride*(y+i)+x*layout.PixelBytes():], line)
	}
	if layout == jobmap.NV12 {
		want = append(want, make([]byte, size)...)
	}
	for i, line := range buffer.Chroma {
		copy(want[size+stride*(y/2+i)+x:], line)
	}
	for i, value := range want {
		if got := r.memory[address+i]; got != value {
			r.t.Errorf("%s: byte %d after %d is %02X, not %02X", layout, i, address, got, value)
			return
		}
	}
}

func TestSlowMemoryDriverRunsTheNetlist(t *testing.T) {
	r := runDriver(t, design.Design{Memory: true, Prefix: "cam"}, "jobs")
	r.mustPrint(fmt.Sprintf(memoryDriverStory, len(r.file("picture.jpg"))) + plainScreenStory)
	for layout, address := range map[jobmap.Layout]int{jobmap.XRGB8888: 100000, jobmap.NV12: 200000, jobmap.RGB565: 400000} {
		r.mustHold(address, 0, 0, layout, jobmap.View{})
	}
	r.mustHold(1000000, 1, 4, jobmap.XRGB8888, jobmap.View{})
}

func TestSlowMemoryDriverFitsAPhotoToAScreen(t *testing.T) {
	r := runDriver(t, design.Design{Memory: true, Scaler: true, MaxWidth: 20, Prefix: "cam"}, "screens")
	r.mustPrint(scaledScreenStory)
	const quarterTurn = 6 - 1
	r.mustHold(1000000, 14, 5, jobmap.XRGB8888, jobmap.View{Scale: 1, Orientation: quarterTurn})
	r.mustHold(1100000, 3, 4, jobmap.RGB565, jobmap.View{Scale: 2, Orientation: quarterTurn})
	r.mustHold(1200000, 0, 0, jobmap.YUYV, jobmap.View{Scale: 1, Crop: &jobmap.Rectangle{Width: 18, Height: 10}, Orientation: quarterTurn})
	r.mustHold(1300000, 0, 0, jobmap.NV12, jobmap.View{Scale: 3, Crop: &jobmap.Rectangle{X: 1, Width: 2, Height: 3}, Orientation: quarterTurn})
}
