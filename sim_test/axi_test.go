package sim_test

import (
	"bytes"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/ports"
	"github.com/tilthuff/tilthuff/internal/reference/jpegenc"
	"github.com/tilthuff/tilthuff/internal/testkit/testenv"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/rtlgen"
	"github.com/tilthuff/tilthuff/sim"
	"github.com/tilthuff/tilthuff/tablegen"
)

// Offsets of the wrapper's registers, as released.
const (
	axiID = 4 * iota
	axiConfig
	axiRAMWords
	axiTuple
	axiROMCRC
	axiControl
	axiStatus
	axiIRQEnable
	axiMCUs
	axiRestart
	axiLayout
	axiSlots
	axiTableAddress
	axiTableData
)

const axiOkay, axiSlaveError = 0, 2

// axiAbandoned is a bit of STATUS.
const axiAbandoned = 1 << 3

// axiScript collects phases, with the answers that the datasheet promises.
type axiScript struct {
	*generated
	phases []axiPhase
}

func (s *axiScript) write(response uint32, writes ...axiWrite) {
	s.phases = append(s.phases, axiPhase{writes: writes, check: func(a axiAnswers) {
		for i, w := range writes {
			if a.writeResponses[i] != response {
				s.t.Errorf("write of %#x to %#x: response %d, want %d", w.value, w.offset, a.writeResponses[i], response)
			}
		}
	}})
}

func (s *axiScript) read(offset, response, value uint32) {
	s.phases = append(s.phases, axiPhase{reads: []uint32{offset}, check: func(a axiAnswers) {
		if a.readResponses[0] != response || a.readData[0] != value {
			s.t.Errorf("read of %#x: %#x with response %d, want %#x with %d", offset, a.readData[0], a.readResponses[0], value, response)
		}
	}})
}

// badWrites are refused even while the core is idle.
func (s *axiScript) badWrites() []axiWrite {
	c := s.circuit
	return []axiWrite{
		{axiID, 0, 0}, {axiROMCRC, 0, 0}, {0x38, 0, 0}, {0x40 + axiMCUs, 1, 0}, {0x800 + axiControl, 1, 0},
		{axiControl, 0, 0}, {axiControl, 3, 0}, {axiControl, 1, 8}, {axiIRQEnable, 0, 1},
		{axiMCUs, 0, 0}, {axiMCUs, 1<<26 + 1, 0}, {axiMCUs, 1<<27 + 1, 0}, {axiRestart, 1 << 16, 0},
		{axiLayout, 0x1111, 0}, {axiLayout, 0x51111, 0}, {axiLayout, 0x30104, 0}, {axiLayout, 0x90001, 0},
		{axiSlots, uint32(c.TableCount), 0}, {axiSlots, uint32(c.TableCount) << 28, 0},
		{axiTableAddress, uint32(c.RAMWords), 0}, {axiTableAddress, 1 << 31, 0}, {axiTableData, 1 << c.Layout.WordBits, 0},
	}
}

// axiIdentity works out the first five registers from the datasheet's words.
func axiIdentity(c *design.Circuit) [5]uint32 {
	fixed := c.Tables == design.Fixed
	var tuple uint32
	for length := 1; length <= 16; length++ {
		tuple |= axiBit(length == 16 || c.Tuple.Lookups(length) != c.Tuple.Lookups(length+1)) << (length - 1)
	}
	width := (c.Layout.WordBits + 7) / 8
	rom := make([]byte, width*c.RAMWords)
	for i := range width * len(c.Preload.Image.Words) {
		rom[i] = byte(c.Preload.Image.Words[i/width] >> (i % width * 8))
	}
	config := map[design.Arch]uint32{design.Fast: 1, design.Pair: 1 | 1<<3}[c.Arch] | axiBit(fixed)<<1 | axiBit(c.Expander)<<2 |
		uint32(c.TableCount<<4|c.Precision<<8|c.Layout.WordBits<<16)
	return [5]uint32{'T'<<24 | 'H'<<16 | 1, config, uint32(c.RAMWords), tuple, crc32.ChecksumIEEE(rom) * axiBit(fixed)}
}

func (s *axiScript) registerMap() {
	for i, value := range axiIdentity(s.circuit) {
		s.read(uint32(4*i), axiOkay, value)
	}
	s.read(axiSlots, axiOkay, 0)
	s.read(0x38, axiSlaveError, 0)
	s.read(0x400, axiSlaveError, 0)
	s.write(axiOkay, axiWrite{axiMCUs, 1 << 26, 0}, axiWrite{axiRestart, 0xffff, 0}, axiWrite{axiLayout, 0x41234, 0})
	last := uint32(s.circuit.RAMWords - 1)
	if s.circuit.Tables == design.Fixed {
		s.write(axiSlaveError, axiWrite{axiTableAddress, 0, 0})
	} else {
		s.write(axiOkay, axiWrite{axiTableAddress, last, 0}, axiWrite{axiTableData, 0, 0})
		s.read(axiTableAddress, axiOkay, last+1)
	}
	s.write(axiSlaveError, axiWrite{axiTableData, 0, 0})
}

// noise is random traffic, which only the model can judge, and then a reset.
func (s *axiScript) noise() {
	random := rand.New(rand.NewPCG(1, 1))
	var p axiPhase
	for range 1500 {
		value := []uint32{1, 2, random.Uint32() >> random.IntN(32), random.Uint32() & 0x73333}[random.IntN(4)]
		p.writes = append(p.writes, axiWrite{random.Uint32N(0x44), value, uint32(random.IntN(18) / 17 << random.IntN(4))})
		p.reads = append(p.reads, random.Uint32N(0x44))
	}
	s.phases = append(s.phases, p, axiPhase{reset: true})
	s.read(axiIRQEnable, axiOkay, 0)
	s.write(axiOkay, axiWrite{axiIRQEnable, 1, 0})
}

// decode replays what the C driver wrote for a file. Refused writes come before
// and during each scan, and must leave the coefficients right.
func (s *axiScript) decode(sample jpegenc.Sample) {
	frame := parseSample(s.t, sample.Data)
	coefficients := jpeg.NewCoefficients(frame)
	for i, scan := range s.drive(sample.Data)[0].Scans {
		writes := scan.writes()
		s.write(axiOkay, writes[:len(writes)-1]...)
		s.write(axiSlaveError, s.badWrites()...)
		s.write(axiOkay, writes[len(writes)-1])
		s.read(axiStatus, axiOkay, 1)
		s.write(axiSlaveError, axiWrite{axiControl, 1, 0}, axiWrite{axiMCUs, 1, 0}, axiWrite{axiSlots, 0, 0},
			axiWrite{axiTableAddress, 0, 0}, axiWrite{axiTableData, 0, 0})
		s.phases = append(s.phases, axiPhase{
			data: sample.Data[scan.Offset:][:scan.Size], reads: slices.Repeat([]uint32{axiStatus}, 20),
			check: func(a axiAnswers) {
				collector := sim.NewCollector(coefficients, frame, &frame.Scans[i])
				for _, beat := range a.beats {
					collector.Add(beat)
				}
			}})
		s.read(axiStatus, axiOkay, 2)
		s.write(axiOkay, axiWrite{axiStatus, 2, 0})
		s.read(axiStatus, axiOkay, 0)
	}
	s.phases = append(s.phases, axiPhase{check: func(axiAnswers) {
		var got bytes.Buffer
		if _, err := coefficients.WriteTo(&got); err != nil || !bytes.Equal(got.Bytes(), sample.Coefs) {
			s.t.Errorf("the hardware's coefficients are not those that were encoded (%v)", err)
		}
	}})
}

// mishaps abandons a scan half way, cuts one short, and sends one too much data.
func (s *axiScript) mishaps(sample jpegenc.Sample) {
	scan := s.drive(sample.Data)[0].Scans[0]
	half := sample.Data[scan.Offset:][:scan.Size/2]
	s.write(axiOkay, scan.writes()...)
	s.phases = append(s.phases, axiPhase{data: half, cut: true})
	s.write(axiOkay, axiWrite{axiControl, 2, 0})
	s.read(axiStatus, axiOkay, axiAbandoned)
	s.write(axiOkay, scan.writes()[len(scan.writes())-5:]...)
	s.phases = append(s.phases, axiPhase{data: half})
	s.read(axiStatus, axiOkay, 2|uint32(sim.EndedEarly)<<4)
	s.write(axiOkay, axiWrite{axiControl, 1, 0})
	s.phases = append(s.phases, axiPhase{data: slices.Concat(sample.Data[scan.Offset:][:scan.Size], make([]byte, 20))})
	s.read(axiStatus, axiOkay, 2|uint32(sim.LeftoverData)<<8)
}

func (g *generated) axiPhases() []axiPhase {
	s := axiScript{generated: g}
	options := jpegenc.Options{MaxSide: 24, Precision: 8, StandardTables: g.circuit.Tables == design.Fixed}
	s.registerMap()
	s.noise()
	s.mishaps(jpegenc.Random(2, options))
	for seed := range uint64(3) {
		s.decode(jpegenc.Random(10+seed, options))
		options.Precision = g.circuit.Precision
	}
	return s.phases
}

func TestAXIWrapper(t *testing.T) {
	testenv.Need(t, "ghdl", "cc")
	for name, d := range map[string]design.Design{
		"paper": {RAMWords: 3000, TableCount: 8, Precision: 12},
		"fast":  {Arch: design.Fast, Tuple: tablegen.Tuple{5, 6, 5}, RAMWords: 4096, TableCount: 7, Prefix: "Other"},
		"fixed": {Tables: design.Fixed, Expander: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := generate(t, d, nil)
			runAXI(t, cosim.GHDL{Sources: g.sources()}, g.circuit, 1, g.axiPhases())
		})
	}
}

func (g *generated) checkAXINetlist(netlist ...rtlgen.File) {
	signals, _ := newAXIModel(g.circuit).signals()
	hardware, err := cosim.NewVerilator(g.t.Context(), netlist, &cosim.Session{Top: ports.AXI(g.circuit), Ports: signals}, cosim.QuickBuild)
	if err != nil {
		g.t.Fatal(err)
	}
	defer hardware.Close()
	phases := g.axiPhases()
	for seed := range uint64(4) {
		runAXI(g.t, hardware, g.circuit, 2+seed, phases)
	}
}
