package sim

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/tablegen"
)

// stream runs one scan to its end through the public ports, errors or not.
func stream(t testing.TB, core *Core, setup *design.Setup, data []byte) (beats []Beat, code ErrorCode) {
	t.Helper()
	for address, word := range setup.Image.Words {
		core.Step(&Inputs{TableWrite: true, Address: uint32(address), Data: word})
	}
	for address, value := range setup.Registers {
		core.Step(&Inputs{ScanWrite: true, Address: uint32(address), Data: value})
	}
	core.Step(&Inputs{Start: true})
	limit := 1000 + pairs.BuildClocks(pairs.Pages) + 200*len(data) + 600*int(setup.Registers[design.MCUsRegister])
	for out := core.Outputs(); out.Busy; out = core.Outputs() {
		if limit--; limit == 0 {
			t.Fatal("the core hangs")
		}
		in := Inputs{OutReady: true}
		if len(data) != 0 {
			if in.InValid, in.InData, in.InLast = true, data[0], len(data) == 1; out.InReady {
				data = data[1:]
			}
		}
		if out.OutValid && out.Lead != 0 {
			beats = append(beats, out.Lead)
		}
		if out.OutValid {
			beats = append(beats, out.Out)
		}
		core.Step(&in)
	}
	if len(data) != 0 {
		t.Fatalf("%d bytes were left for the next scan", len(data))
	}
	return beats, core.Outputs().Error
}

// blockValues gives each block's DC value, or -1 if it was damaged.
func blockValues(beats []Beat) (values []int) {
	dc := 0
	for _, beat := range beats {
		switch {
		case beat.Damaged():
			values = append(values, -1)
		case beat.EndOfBlock():
			values = append(values, dc)
		case beat.Index() == 0:
			dc = int(beat.Value())
		}
	}
	return values
}

// Five intervals of one block each, in the standard luminance tables. DC 1 is
// 010 1, DC 2 is 011 10, EOB is 1010 and ZRL is 11111111001.
func TestErrorsAndRecovery(t *testing.T) {
	one, two := []byte{0x5A}, []byte{0x75, 0x7F}
	rst := func(n byte) []byte { return []byte{0xFF, 0xD0 + n} }
	fourZRL := []byte{0x5F, 0xF3, 0xFE, 0x7F, 0xCF, 0xF9, 0xAA, 0xAA}
	cases := []struct {
		name string
		data [][]byte
		code ErrorCode
		want []int
	}{
		{"sound", [][]byte{one, rst(0), two, rst(1), one, rst(2), two, rst(3), one}, NoError, []int{1, 2, 1, 2, 1}},
		{"sloppy", [][]byte{one, {0xFF, 0xFF}, rst(0), two, {0xFF, 0}, rst(1), one, {7, 0xFF, 0x01}, rst(2), two, rst(3), one, rst(4), {0xFF, 0xD9, 1}},
			NoError, []int{1, 2, 1, 2, 1}},
		{"unassigned DC", [][]byte{one, rst(0), {0xFF, 0, 0xFF, 0, 0}, rst(1), one, rst(2), two, rst(3), one}, UnassignedCode, []int{1, -1, 1, 2, 1}},
		{"unassigned AC", [][]byte{one, rst(0), {0x5F, 0xFF, 0, 0xF0}, rst(1), one, rst(2), two, rst(3), one}, UnassignedCode, []int{1, -1, 1, 2, 1}},
		{"run past 63", [][]byte{one, rst(0), two, rst(1), fourZRL, rst(2), two, rst(3), one}, RunPastEnd, []int{1, 2, -1, 2, 1}},
		{"garbled number", [][]byte{one, rst(0), two, rst(5), one, rst(2), two, rst(3), one}, WrongRestart, []int{1, 2, 1, 2, 1}},
		{"repeated marker", [][]byte{one, rst(0), two, rst(0), two, rst(1), one, rst(2), two, rst(3), one}, WrongRestart, []int{1, 2, 1, 2, 1}},
		{"two repeated markers", [][]byte{one, rst(0), two, rst(1), one, rst(0), two, rst(1), one, rst(2), two, rst(3), one}, WrongRestart, []int{1, 2, 1, 2, 1}},
		{"cut at a repeated marker", [][]byte{one, rst(0), two, rst(0)}, WrongRestart, []int{1, 2, -1, -1, -1}},
		{"lost marker", [][]byte{one, rst(0), two, one, rst(2), two, rst(3), one}, WrongRestart, []int{1, 2, -1, 2, 1}},
		{"two lost markers", [][]byte{one, rst(2), two, rst(3), one}, WrongRestart, []int{1, -1, -1, 2, 1}},
		{"short interval", [][]byte{one, rst(0), two[:1], rst(1), one, rst(2), two, rst(3), one}, EndedEarly, []int{1, -1, 1, 2, 1}},
		{"cut scan", [][]byte{one, rst(0), two}, EndedEarly, []int{1, 2, -1, -1, -1}},
		{"cut at a marker", [][]byte{one, rst(0)}, EndedEarly, []int{1, -1, -1, -1, -1}},
	}
	for _, arch := range architectures {
		circuit := buildCircuit(t, design.Design{Arch: arch}, nil)
		setup := *circuit.Preload
		setup.Registers = [4]uint32{5, 1, 1<<16 | 1, 0x10}
		core := NewCore(circuit) // one core for all: an error must not outlive its scan
		for _, c := range slices.Concat(cases, cases[:1]) {
			beats, code := stream(t, core, &setup, slices.Concat(c.data...))
			if got := blockValues(beats); code != c.code || !slices.Equal(got, c.want) || !beats[len(beats)-1].Last() {
				t.Errorf("%s, %s: %q with blocks %v, want %q with %v", arch, c.name, code, got, c.code, c.want)
			}
		}
	}
}

func TestResetInMidScanLeavesNothingBehind(t *testing.T) {
	frame := exampleFrame(t, "webcam.mjpeg")
	data := frame.Scans[0].Data
	for _, arch := range architectures {
		circuit := buildCircuit(t, design.Design{Arch: arch}, frame)
		want, _ := stream(t, NewCore(circuit), circuit.Preload, data)
		preloaded := &design.Setup{Image: &tablegen.Image{}, Registers: circuit.Preload.Registers} // no table word is written
		last := 900 + int(common.Bit(arch == design.Pair))*pairs.BuildClocks(pairs.Pages)
		for clocks := 1; clocks < last; clocks += 13 {
			core := NewCore(circuit)
			for i := range clocks {
				core.Step(&Inputs{Start: i == 0, InValid: true, InData: data[i%len(data)], OutReady: i%3 == 0})
			}
			core.Step(&Inputs{Reset: true, InValid: true, InData: 0xFF})
			if got, code := stream(t, core, preloaded, data); code != NoError || !slices.Equal(got, want) {
				t.Fatalf("%s: after a reset on clock %d: %q\n%s", arch, clocks, code, cmp.Diff(want, got))
			}
		}
	}
}

// checkAgainstReference requires of any frame that the core ends, puts out every
// block, and gives the reference decoder's coefficients or finds its fault.
func checkAgainstReference(t *testing.T, d design.Design, frame *jpeg.Frame) (outcome ErrorCode) {
	circuit, err := d.Build(frame)
	if err != nil {
		return NoError
	}
	want, damage := frame.Decode()
	got, core := jpeg.NewCoefficients(frame), NewCore(circuit)
	for i := range frame.Scans {
		scan := &frame.Scans[i]
		setup, err := circuit.Setup(frame, scan)
		if err != nil || len(scan.Data) == 0 {
			return NoError
		}
		beats, code := stream(t, core, setup, scan.Data)
		if blocks := len(blockValues(beats)); blocks != scan.MCUs*scan.BlocksPerMCU() {
			t.Fatalf("%+v: scan %d gave %d blocks, want %d", d, i, blocks, scan.MCUs*scan.BlocksPerMCU())
		}
		collector := NewCollector(got, frame, scan)
		for _, beat := range beats {
			collector.Add(beat)
		}
		if outcome == NoError {
			outcome = code
		}
	}
	wantCode := NoError
	if fault := (*jpeg.Error)(nil); errors.As(damage, &fault) {
		wantCode = map[jpeg.Cause]ErrorCode{
			jpeg.UnassignedCode: UnassignedCode, jpeg.RunPastEnd: RunPastEnd, jpeg.WrongRestart: WrongRestart, jpeg.EndedEarly: EndedEarly,
		}[fault.Cause]
	}
	// A symbol that is both bad and cut short may be blamed on either.
	cutShort := wantCode != NoError && outcome != NoError && (wantCode == EndedEarly || outcome == EndedEarly)
	if outcome != wantCode && !cutShort {
		t.Fatalf("%+v: the core raised %q, but the reference decoder says: %v", d, outcome, damage)
	}
	if damage == nil && !bytes.Equal(dumpCoefficients(got), dumpCoefficients(want)) {
		t.Fatalf("%+v: wrong coefficients", d)
	}
	return outcome
}

func TestRandomDamage(t *testing.T) {
	outcomes := map[ErrorCode]int{}
	for seed := range uint64(1500) {
		frame := parseFrame(t, jpegenc.Random(seed, jpegenc.Options{MaxSide: 32}).Data)
		random := rand.New(rand.NewPCG(seed, 1))
		scan := &frame.Scans[random.IntN(len(frame.Scans))]
		at := random.IntN(len(scan.Data))
		switch random.IntN(4) {
		case 0:
			scan.Data = scan.Data[:at+1]
		case 1:
			scan.Data = slices.Insert(slices.Clone(scan.Data), at, 0xFF, 0xD0+byte(random.IntN(8)))
		case 2:
			scan.Data = bytes.Replace(scan.Data, []byte{0xFF, 0xD0}, []byte{0xFF, byte(0xCE + random.IntN(12))}, 1)
		default:
			scan.Data[at] ^= 1 << random.IntN(8)
		}
		d := anyDesign(seed)
		d.InputBytes = 1
		outcomes[checkAgainstReference(t, d, frame)]++
	}
	for code := NoError; code <= EndedEarly; code++ {
		if outcomes[code] < 10 {
			t.Errorf("only %d cases of %q", outcomes[code], code)
		}
	}
}

func FuzzModel(f *testing.F) {
	for seed := range uint64(24) {
		f.Add(jpegenc.Random(seed, jpegenc.Options{MaxSide: 17}).Data, uint16(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte, designSeed uint16) {
		if frame, err := jpeg.Parse(data); err == nil && len(data) < 1<<14 {
			checkAgainstReference(t, seededDesign(uint64(designSeed)), frame)
		}
	})
}
