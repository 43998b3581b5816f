package sim_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A mishap is what a link does to the packet from one byte of a file to another.
type mishap struct {
	name  string
	apply func(file []byte, from, to int) []byte
}

var (
	repeated = mishap{"repeated", func(file []byte, from, to int) []byte { return slices.Concat(file[:to], file[from:]) }}
	dropped  = mishap{"dropped", func(file []byte, from, to int) []byte { return slices.Concat(file[:from], file[to:]) }}
	cutShort = mishap{"cut", func(file []byte, from, to int) []byte { return slices.Concat(file[:(from+to)/2], file[to:]) }}
)

// libjpeg runs one of libjpeg-turbo's programs, which may well complain.
func libjpeg(t *testing.T, file []byte, program string, args ...string) (output []byte, messages string) {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin, command.Stderr = bytes.NewReader(file), &stderr
	output, err := command.Output()
	if _, complained := errors.AsType[*exec.ExitError](err); err != nil && !complained {
		t.Fatal(err)
	}
	return output, stderr.String()
}

var scanComplaint = regexp.MustCompile(`Corrupt JPEG data: (?:(\d+) extraneous bytes before marker 0xd9|.*)`)

// djpegWarnsOfScan tells whether djpeg finds more wrong after the SOS header than padding
// before EOI, or an EOI that is missing.
func djpegWarnsOfScan(t *testing.T, file []byte) bool {
	_, trace := libjpeg(t, file, "djpeg", "-verbose", "-verbose", "-verbose")
	_, afterSOS, _ := strings.Cut(trace, "Start Of Scan")
	return slices.ContainsFunc(scanComplaint.FindAllStringSubmatch(afterSOS, -1), func(match []string) bool {
		count, err := strconv.Atoi(match[1])
		return err != nil || count > jpeg.MaxPadding
	})
}

// lossyFiles are pictures, with and without restart markers, of which one packet has had a mishap.
func lossyFiles(t *testing.T, seed uint64, count, side, packetBytes int) (files [][]byte) {
	random := rand.New(rand.NewPCG(seed, 4))
	for i := range count {
		file := noisePicture(t, random.Uint64(), side, side, 2, [][]jpegenc.Table{nil, jpegenc.StandardTables()}[i%2])
		if i%4 >= 2 {
			file, _ = libjpeg(t, file, "jpegtran", "-optimize")
		}
		from := packetBytes * random.IntN(len(file)/packetBytes+1)
		files = append(files, []mishap{repeated, dropped, cutShort}[i%3].apply(file, from, min(from+packetBytes, len(file))))
	}
	return files
}

// checkLossyLink sends each file and then a sound one, and returns how many gave a warning and no error.
func checkLossyLink(t *testing.T, arch design.Arch, vhdl bool, files [][]byte) (onlyWarned int) {
	t.Helper()
	sound := noisePicture(t, 0, 16, 16, 2, nil)
	want := mustDecode(t, parseSample(t, sound))
	var packets []cosim.Packet
	for _, file := range files {
		packets = append(packets, cosim.Packet{Data: file, Last: true}, cosim.Packet{Data: sound, Last: true})
	}
	frames, start := receive(t, design.Design{Arch: arch, MaxWidth: 256, MaxHeight: 256}, vhdl, packets...), 0
	for i, file := range files {
		failed, warned := false, false
		for ; len(frames) > 0 && frames[0].Sent < start+len(file)+3; frames = frames[1:] { // a frame starts on its third byte
			failed, warned = failed || frames[0].Error != 0, warned || frames[0].Warnings != 0
		}
		if !failed && !warned && djpegWarnsOfScan(t, file) {
			t.Errorf("%s, file %d: djpeg warns, and the hardware does not", arch, i)
		}
		if len(frames) == 0 || frames[0].Error != 0 || frames[0].Warnings != 0 || testenv.Hash(frames[0].Coefficients) != testenv.Hash(want) {
			t.Fatalf("%s: the frame after file %d does not decode", arch, i)
		}
		frames, start = frames[1:], start+len(file)+len(sound)
		onlyWarned += int(axiBit(warned && !failed))
	}
	return onlyWarned
}

func TestLossyLinkIsNeverSilent(t *testing.T) {
	testenv.Need(t, "djpeg", "jpegtran")
	t.Parallel()
	for seed, arch := range everyArchitecture {
		for _, run := range []struct {
			vhdl                     bool
			count, side, packetBytes int
		}{{false, 120, 96, 512}, {false, 120, 48, 16}, {true, 24, 48, 64}} {
			files := lossyFiles(t, uint64(min(seed, 1)), run.count, run.side, run.packetBytes) // pair gets the files of fast
			if checkLossyLink(t, arch, run.vhdl, files) == 0 {
				t.Errorf("%s, %+v: no file needed the warning", arch, run)
			}
		}
	}
}

// coreCoefficients streams any bytes through the core's model, in place of a frame's only scan.
func coreCoefficients(t *testing.T, c *design.Circuit, frame *jpeg.Frame, data []byte) *jpeg.Coefficients {
	t.Helper()
	got := jpeg.NewCoefficients(frame)
	collector := sim.NewCollector(got, frame, &frame.Scans[0])
	core := sim.NewCore(c)
	core.Step(&sim.Inputs{Start: true})
	for out := core.Outputs(); out.Busy; out = core.Outputs() {
		in := sim.Inputs{OutReady: true, InValid: len(data) > 0, InLast: len(data) == 1}
		if in.InValid {
			if in.InData = data[0]; out.InReady {
				data = data[1:]
			}
		}
		if out.OutValid {
			collector.AddPair(out.Lead, out.Out)
		}
		core.Step(&in)
	}
	return got
}

// shareRight is the percentage of blocks that are as they should be.
func shareRight(frame *jpeg.Frame, got, want *jpeg.Coefficients) float64 {
	right, all := 0, 0
	for i, c := range frame.Components {
		for block := range c.BlocksWide * c.BlocksHigh {
			x, y := block%c.BlocksWide, block/c.BlocksWide
			right, all = right+int(axiBit(*got.Block(i, x, y) == *want.Block(i, x, y))), all+1
		}
	}
	return 100 * float64(right) / float64(all)
}

func mustDecode(t *testing.T, frame *jpeg.Frame) *jpeg.Coefficients {
	t.Helper()
	coefficients, err := frame.Decode()
	if err != nil {
		t.Fatal(err)
	}
	return coefficients
}

// compareResync gives a mishap to each 512-byte packet of scan data in turn. jpegtran
// writes out the coefficients that libjpeg-turbo makes of the damaged file.
func compareResync(t *testing.T, picture *jpeg.Frame, m mishap) {
	const packetBytes = 512
	file, _ := libjpeg(t, picture.Data, "jpegtran", "-restart", "1")
	frame := parseSample(t, file)
	want, start := mustDecode(t, frame), int(frame.Scans[0].Offset)
	var theirs, packets float64
	ours := map[design.Arch]float64{}
	for from := (start/packetBytes + 1) * packetBytes; from+packetBytes < len(file)-2; from += packetBytes {
		damaged := m.apply(file, from, from+packetBytes)
		repaired, _ := libjpeg(t, damaged, "jpegtran")
		if len(repaired) == 0 { // the joint has forged a marker that it refuses
			continue
		}
		theirs, packets = theirs+shareRight(frame, mustDecode(t, parseSample(t, repaired)), want), packets+1
		for _, arch := range everyArchitecture {
			ours[arch] += shareRight(frame, coreCoefficients(t, mustBuild(t, design.Design{Arch: arch}, frame), frame, damaged[start:]), want)
		}
	}
	for _, arch := range everyArchitecture {
		result := fmt.Sprintf("%s: %.2f%% of blocks right over %.0f packets, and %.2f%% with libjpeg-turbo", arch, ours[arch]/packets, packets, theirs/packets)
		if t.Log(result); packets < 10 || ours[arch] < theirs-packets {
			t.Error("more than a point behind, or too few packets")
		}
	}
}

func TestResyncKeepsAsManyBlocksAsLibjpeg(t *testing.T) {
	testenv.Need(t, "jpegtran")
	t.Parallel()
	for _, m := range []mishap{repeated, dropped} {
		for _, name := range []string{"landscape.jpg", "detail_q95.jpg"} {
			t.Run(name+"/"+m.name, func(t *testing.T) { compareResync(t, exampleImage(t, name), m) })
		}
		t.Run("photograph/"+m.name, func(t *testing.T) { compareResync(t, corpusPhotos(t, "kodim23_q75.jpg")["kodim23_q75.jpg"], m) })
	}
}
