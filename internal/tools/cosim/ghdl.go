package cosim

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/tilthuff/tilthuff/internal/tools"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
)

// A Simulator runs one piece of hardware through a scenario, and returns a
// *Mismatch if it ever differs from the model.
type Simulator interface {
	Compare(ctx context.Context, scenario Scenario) error
}

// GHDL simulates VHDL. Registers are read from its waveform, so the VHDL needs
// no probes and is exactly what users get.
type GHDL struct {
	Sources []rtlgen.File // in compile order
}

// Compare checks every register and output port on every clock.
func (g GHDL) Compare(ctx context.Context, scenario Scenario) error {
	session := scenario()
	bench, err := renderBench("replay.vhd", newBenchView(session))
	if err != nil {
		return err
	}
	sources := append(slices.Clone(g.Sources), bench)
	_, paths := probes(session)
	waves := waveOptions(paths)
	folder, err := tools.NewFolder(append(slices.Clone(sources), rtlgen.File{Name: "waves.txt", Data: []byte(waves)})...)
	if err != nil {
		return err
	}
	defer folder.Remove()
	if _, err := folder.Run(ctx, "ghdl", append([]string{"-a", "--std=93"}, tools.Names(sources)...)...); err != nil {
		return err
	}
	if err := record(ctx, folder, session); err != nil {
		return err
	}
	compare := func(r *bufio.Reader) error { return compareWaveform(r, scenario()) }
	return stream(ctx, folder, compare, "ghdl", "--elab-run", "--std=93", "replay",
		"--vcd="+standardOutput(), "--read-wave-opt=waves.txt", "--assert-level=warning")
}

// generateIndex matches the round of a for-generate statement in a path.
var generateIndex = regexp.MustCompile(`\(\d+\)`)

// sampleStore lies in a generate statement that picks its order. The model's names leave that level out.
const sampleStore = "sample_store"

var orderLevel = regexp.MustCompile(`/\w+/` + sampleStore + `/`)

// waveOptions asks GHDL for these signals. It cannot be asked for one round of a generate statement.
func waveOptions(paths []string) string {
	all := strings.ReplaceAll(strings.Join(paths, " "), "/"+sampleStore+"/", "/*/"+sampleStore+"/")
	lines := strings.Fields(generateIndex.ReplaceAllString(all, ""))
	slices.Sort(lines)
	return "$ version 1.1\n/replay/aclk\n" + strings.Join(slices.Compact(lines), "\n") + "\n"
}

// standardOutput avoids "-" where it can: GHDL writes that one character at a time.
func standardOutput() string {
	if runtime.GOOS == "windows" {
		return "-"
	}
	return "/dev/stdout"
}

// probes lists what is compared, registers first, with each one's path in the testbench.
func probes(s *Session) (signals []sim.Signal, paths []string) {
	for _, register := range s.Registers {
		paths = append(paths, "/replay/dut/"+strings.ReplaceAll(register.Name, ".", "/"))
	}
	outputs := s.outputs()
	for _, port := range outputs {
		paths = append(paths, "/replay/"+port.Name)
	}
	return slices.Concat(s.Registers, outputs), paths
}

func compareWaveform(r *bufio.Reader, s *Session) error {
	signals, paths := probes(s)
	wave, err := openWaveform(r, signals, paths)
	if err != nil {
		return err
	}
	if err := wave.nextEdge(); err != nil { // the reset clock
		return err
	}
	for clock := int64(0); s.Drive(); clock++ {
		if err := wave.nextEdge(); err != nil {
			return fmt.Errorf("the simulation stopped at clock %d: %w", clock, err)
		}
		for i, signal := range signals {
			if want := signal.Value(); wave.values[i] != want || wave.unknown[i] != "" {
				return &Mismatch{clock, sliceName(signal), wave.text(i, signal.Bits), binaryText(want, signal.Bits)}
			}
		}
		if s.Observe != nil {
			s.Observe(wave.values[len(s.Registers):])
		}
		s.Step()
	}
	if err := wave.nextEdge(); !errors.Is(err, io.EOF) {
		return errors.Join(errors.New("the simulation did not end with the model"), err)
	}
	return nil
}
