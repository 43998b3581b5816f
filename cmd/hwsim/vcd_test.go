package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/testenv"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// samples holds each signal's value on every clock, by its path below the core.
type samples map[string][]uint64

func TestGTKWaveReadsTheModelsValues(t *testing.T) {
	testenv.Need(t, "vcd2fst", "fst2vcd")
	for _, arch := range []design.Arch{design.Paper, design.Fast} {
		vcd, fst := filepath.Join(t.TempDir(), "w.vcd"), filepath.Join(t.TempDir(), "w.fst")
		output(t, nil, "hwsim", "--arch", string(arch), "--vcd", vcd, examples+"/block.jpg")
		output(t, nil, "vcd2fst", vcd, fst)
		got := sampleVCD(t, string(output(t, nil, "fst2vcd", fst)))
		delete(got, "aclk")
		if diff := cmp.Diff(sampleModel(t, arch), got); diff != "" {
			t.Errorf("%s (-model +waveform):\n%s", arch, diff)
		}
	}
}

func sampleModel(t *testing.T, arch design.Arch) samples {
	data, err := os.ReadFile(examples + "/block.jpg")
	must(t, err)
	frame, err := jpeg.Parse(data)
	must(t, err)
	circuit, err := design.Design{Arch: arch}.Build(frame)
	must(t, err)
	values := samples{}
	_, err = sim.Run(t.Context(), circuit, frame, sim.Options{Observe: func(clock *sim.Clock) {
		for _, signal := range append(clock.Core.Ports(clock.Inputs), clock.Core.Registers()...) {
			values[signal.Name] = append(values[signal.Name], signal.Value())
		}
	}})
	must(t, err)
	return values
}

// sampleVCD reads every signal at each falling edge of aclk.
func sampleVCD(t *testing.T, text string) samples {
	var scope []string
	names, now, values := map[string]string{}, map[string]uint64{}, samples{}
	header, changes, _ := strings.Cut(text, "$enddefinitions")
	for line := range strings.Lines(header) {
		switch f := append(strings.Fields(line), ""); f[0] {
		case "$scope":
			scope = append(scope, f[2])
		case "$upscope":
			scope = scope[:len(scope)-1]
		case "$var":
			names[f[3]] = strings.TrimPrefix(strings.Join(scope, ".")+"."+f[4], "core.")
		}
	}
	for line := range strings.Lines(changes) {
		digits, code := line[:1], strings.TrimSpace(line[1:])
		if digits == "b" {
			digits, code, _ = strings.Cut(code, " ")
		} else if !strings.Contains("01xz", digits) {
			continue
		}
		value, err := strconv.ParseUint(digits, 2, 64)
		must(t, err)
		if now[names[code]] = value; names[code] == "aclk" && value == 0 {
			for name, value := range now {
				values[name] = append(values[name], value)
			}
		}
	}
	return values
}
