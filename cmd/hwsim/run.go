package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/outfile"
	"github.com/tilthuff/tilthuff/internal/command/simulate"
	"github.com/tilthuff/tilthuff/internal/command/video"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/sim"
)

type runCommand struct {
	Files []string `arg:"" name:"file" help:"JPEG, MJPEG, AVI or MPO files, folders of them, or - for standard input."`

	cli.DesignFlags
	cli.InputFlags
	cli.JobFlags
	Latency   *int     `group:"Memory form" placeholder:"CLOCKS" help:"Of the simulated memory, for reads and for write responses (default: 30)."`
	Bandwidth *float64 `group:"Memory form" placeholder:"BYTES" help:"That it moves in a clock, reads and writes together (default: a word each way)."`

	Sink            *string     `group:"Check" enum:"coefficient,symbol" placeholder:"coefficient|symbol" help:"What the next stage takes on each clock. The default, coefficient, is the real-time check; symbol never stalls the core."`
	RequireRealtime bool        `group:"Check" help:"Exit with 1 if any frame underflows, or with --pixels if any line is late."`
	NoMinBuffer     bool        `group:"Check" help:"Skip the search for the smallest buffer."`
	Video           *video.Mode `group:"Check" placeholder:"WxH@FPS" help:"Give the clock for this video, such as 1280x720@50, 1080p60, 1080i50 or pal."`
	Clock           video.Clock `group:"Check" placeholder:"MHZ" help:"Exit with 1 if that video needs more than this clock, such as 74.25 or 100MHz. With --pixels, play the video at this clock."`

	JSON   bool   `group:"Output" help:"Print the results as JSON."`
	Coefs  string `group:"Output" placeholder:"OUT" help:"Write the model's coefficients, as little-endian int16."`
	PNG    string `group:"Output" placeholder:"OUT" help:"Write the picture made from them, or with --pixels the model's own (one frame)."`
	PPM    string `group:"Output" placeholder:"OUT" help:"With --pixels, write the model's pictures one after another."`
	Report string `group:"Output" placeholder:"OUT.html" help:"Write a page with the heat map, the buffer level and the tables, or with --pixels the clocks by stage (one frame)."`
	VCD    string `group:"Output" placeholder:"OUT" help:"Write a waveform of all ports and registers (one frame)."`
	Trace  int64  `group:"Output" placeholder:"N" help:"Print the main registers on the first N clocks (one frame)."`
	cli.ForceFlag

	Count   uint32 `group:"Code book" placeholder:"N" help:"Symbols to decode (default: until the data ends)."`
	Symbols string `group:"Code book" placeholder:"OUT" help:"Write a line with the symbol and the raw bits of each."`
}

func (*runCommand) Help() string {
	return `Examples:

	hwsim photo.jpg
	hwsim --config fast.hcl --require-realtime photos/
	hwsim --require-realtime --video 720p30 --clock 74.25 webcam.mjpeg
	hwsim --frame 2 --vcd wave.vcd --png frame.png webcam.mjpeg
	hwsim --report photo.html photo.jpg
	hwsim --pixels rgb --ppm photo.ppm photo.jpg
	hwsim --pixels rgb --video 1080p60 --clock 100 clip.mjpeg
	hwsim --memory --layout rgb565 --raw photo.raw photo.jpg
	hwsim --memory --scale 1/4 --crop 320x480+40+0 --orient exif --png small.png photo.jpg
	hwsim --trace 30 block.jpg
	cat webcam.mjpeg | hwsim --json -`
}

func (c *runCommand) sink() sim.Sink {
	if c.Sink != nil && *c.Sink == "symbol" {
		return sim.SymbolSink
	}
	return sim.CoefficientSink
}

// The simulated memory's limits
const mostLatency, leastBandwidth, mostBandwidth = 10_000, 0.1, 1024

func (c *runCommand) timing() soc.Timing {
	return soc.Timing{Latency: *cmp.Or(c.Latency, new(soc.DefaultLatency)), Bandwidth: *cmp.Or(c.Bandwidth, new(0.0))}
}

var errClockWithoutVideo = cli.Usagef("--clock needs the video that it must keep up with; add --video, such as --video 1080p60")

// checkFlags refuses those that clash, or that the design's form has no use for.
func (c *runCommand) checkFlags(form design.Form) error {
	pixels, book := form.GivesPixels(), form == design.CodebookForm
	if c.Clock != 0 && c.Video == nil {
		return errClockWithoutVideo
	}
	if form != design.MemoryForm {
		if err := c.Refuse(cli.Flag{Name: "--latency", Given: c.Latency != nil}, cli.Flag{Name: "--bandwidth", Given: c.Bandwidth != nil}); err != nil {
			return err
		}
	}
	timing := c.timing()
	for _, rule := range []struct {
		broken  bool
		problem string
	}{
		{c.RequireRealtime && c.sink() == sim.SymbolSink, "--require-realtime needs the coefficient sink; remove --sink symbol"},
		{c.Trace < 0, fmt.Sprintf("--trace: %d is out of range; give a number of clocks", c.Trace)},
		{c.Trace > 0 && c.JSON, "--trace prints text, so it cannot go with --json; remove one of them"},
		{timing.Latency < 1 || timing.Latency > mostLatency, fmt.Sprintf("--latency: %d is out of range; use 1 to %d clocks", timing.Latency, mostLatency)},
		{c.Bandwidth != nil && !(timing.Bandwidth >= leastBandwidth && timing.Bandwidth <= mostBandwidth),
			fmt.Sprintf("--bandwidth: %g is out of range; use %g to %d bytes a clock", timing.Bandwidth, leastBandwidth, mostBandwidth)},
		{form == design.MemoryForm && c.Report != "", "--report has no page for the memory form; use --json or --vcd"},
		{!pixels && c.PPM != "", "--ppm writes a pixel decoder's pictures; add --pixels rgb, or use --png"},
		{!book && (c.Count != 0 || c.Symbols != ""), "--count and --symbols need a design with a codebook block; for JPEG, use --coefs or --ppm"},
		{book && c.VCD != "" && len(c.Files) > 1, "--vcd takes one stream; name one file"},
		{pixels && c.Sink != nil, "--sink chooses what takes a core's coefficients, and a pixel decoder gives none; leave it out"},
		{pixels && c.NoMinBuffer, "--no-min-buffer skips a search that is not made for a pixel decoder; leave it out"},
		{pixels && c.Coefs != "", "--coefs writes coefficients, and a pixel decoder gives none; use --ppm, or leave out --pixels"},
		{pixels && c.Trace > 0, "--trace shows the core alone; use --vcd, or leave out --pixels"},
		{pixels && c.Tables != "", "--tables: a pixel decoder sees only the file's bytes; put the tables in front of the frames, and add --keep-tables"},
		{pixels && c.RequireRealtime && c.Clock == 0, "--require-realtime needs a display and a clock for a pixel decoder; add both, such as --video 1080p60 --clock 100"},
		{pixels && c.Video != nil && c.Video.FPS < video.LowestRate, fmt.Sprintf("--video: the frame rate is out of range; use %g or more", video.LowestRate)},
	} {
		if rule.broken {
			return cli.Usagef("%s", rule.problem)
		}
	}
	if !book {
		return nil
	}
	return cli.OnlyForJPEG(append(c.Given(), []cli.Flag{
		{Name: "--require-realtime", Given: c.RequireRealtime}, {Name: "--video", Given: c.Video != nil},
		{Name: "--coefs", Given: c.Coefs != ""}, {Name: "--png", Given: c.PNG != ""},
		{Name: "--report", Given: c.Report != ""}, {Name: "--trace", Given: c.Trace > 0},
	}...)...)
}

func (c *runCommand) Run(ctx context.Context, console *cli.Console) error {
	d, err := c.DesignFor(console, &c.JobFlags)
	if err == nil {
		err = c.checkFlags(d.Form())
	}
	if err != nil {
		return err
	}
	inputs, err := c.OpenFor(d, c.Files...)
	if err != nil {
		return err
	}
	files := c.Outputs(console, append(inputs.Paths(), c.Config)...)
	defer files.Discard()
	b := &simulate.Batch{
		Design: d, Console: console, Sink: c.sink(), MinBuffer: c.sink() == sim.CoefficientSink && !c.NoMinBuffer,
		RequireRealtime: c.RequireRealtime, Video: c.Video, Clock: c.Clock, Count: c.Count, Trace: c.Trace, JSON: c.JSON,
		Job: &c.JobFlags, Timing: c.timing(),
	}
	b.Results, err = console.Create(files, c.JSON,
		cli.To(c.Coefs, outfile.Coefficients, &b.Coefs), cli.To(c.PNG, outfile.PNG, &b.PNG), cli.To(c.PPM, outfile.PPM, &b.PPM), cli.To(c.Raw, outfile.Raw, &b.Raw),
		cli.To(c.Symbols, outfile.Symbols, &b.Symbols), cli.To(c.VCD, outfile.Waveform, &b.VCD), cli.To(c.Report, outfile.Report, &b.Report))
	if err != nil {
		return err
	}
	failedCheck, err := b.Run(ctx, inputs)
	if err == nil {
		return cmp.Or(files.Commit(ctx), failedCheck)
	}
	if path := cmp.Or(c.Coefs, c.PPM, c.Raw); cli.ExitCode(err) == cli.ExitInput && ctx.Err() == nil && b.Decoded > 0 && path != "" && path != outfile.Standard {
		console.Notef("%s was not written, since a frame failed", cli.FileName(path))
	}
	return err
}
