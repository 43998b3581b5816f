package tilthuff_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Decode a picture to pixels clock by clock, and generate the same decoder.
func Example() {
	data := must(os.ReadFile("examples/landscape.jpg"))
	frame := must(jpeg.Parse(data))
	circuit := must(design.Design{Pixels: design.RGB, PixelsPerClock: 2}.Build(frame))

	bench := must(sim.NewPixelBench(circuit))
	result := must(bench.Run(context.Background(), frame, sim.PixelOptions{}))
	fmt.Println(frame.Width*frame.Height, "pixels in", result.Clocks, "clocks")

	vhdl := must(rtlgen.Sources(circuit))
	fmt.Println("the top is in", vhdl[len(vhdl)-1].Name)
	// Output:
	// 76800 pixels in 43722 clocks
	// the top is in tilthuff_decoder.vhd
}

// Write the standard tables as a RAM image for $readmemh.
func Example_ramImage() {
	circuit, err := design.Design{}.Build(nil)
	if err != nil {
		log.Fatal(err)
	}
	files, err := rtlgen.RAMImages(circuit, "mem")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %d words of %d bits, %d in use\n", files[0].Name, circuit.RAMWords, circuit.Layout.WordBits, len(circuit.Preload.Image.Words))
	// Output: tilthuff_tables.mem: 1024 words of 13 bits, 706 in use
}

// Decode a picture clock by clock, and see whether the next stage ever has to wait.
func Example_simulation() {
	data, err := os.ReadFile("examples/block.jpg")
	if err != nil {
		log.Fatal(err)
	}
	frame, err := jpeg.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	circuit, err := design.Design{}.Build(frame)
	if err != nil {
		log.Fatal(err)
	}
	result, err := sim.Run(context.Background(), circuit, frame, sim.Options{Sink: sim.CoefficientSink})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Symbols, "symbols,", result.Lookups, "lookups,", result.Underflows, "underflows")
	// Output: 6 symbols, 7 lookups, 0 underflows
}

// Generate a standalone decoder. Project gives the whole folder, with its testbench and datasheet.
func Example_vhdl() {
	circuit, err := design.Design{Arch: design.Fast, Standalone: true, Prefix: "camera"}.Build(nil)
	if err != nil {
		log.Fatal(err)
	}
	sources, err := rtlgen.Sources(circuit)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("compile from", sources[0].Name, "to", sources[len(sources)-1].Name)
	fmt.Println("instantiate", rtlgen.Top(circuit))
	// Output:
	// compile from camera_config_pkg.vhd to camera_standalone.vhd
	// instantiate camera_standalone
}

// Find the most words that one AC table of 162 symbols can need.
func Example_bounds() {
	for _, class := range []bounds.Class{bounds.Encoder, bounds.Any} {
		worst, err := bounds.Worst(tablegen.Tuple{6, 6, 4}, 162, class)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(class, worst.Words)
	}
	// Output:
	// encoder 358
	// any 440
}
