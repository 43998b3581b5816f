// Package mcu is the twin of hdl/mcu: the sample store of MCU order.
package mcu

import (
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Store holds a few MCUs, and gives each out line by line.
type Store struct {
	pixel.Config
	walker  pixel.BlockWalker
	planes  []plane
	samples pixel.Samples // the planes' last registers

	written, started, inUse uint32
	bigMCUs, room           bool
	writePlace, lost        uint32
	x, y                    uint32
	marks                   pixel.Marks // three stages, the oldest on the left
}

type plane struct {
	ram               pixel.RAM[uint64]
	readAddress       uint32
	earlyPicks, picks [pixel.MaxPixels]uint32
}

// New returns it as it is at power-up.
func New(c pixel.Config) *Store {
	s := &Store{Config: c}
	for range c.Planes {
		s.planes = append(s.planes, plane{ram: pixel.NewRAM[uint64](16 * c.BlockWords())})
	}
	return s
}

// Measured is at once, and any width fits.
func (*Store) Measured(_ *pixel.Frame, measure bool) (measured, tooWide bool) { return measure, false }

// MCURoom is high while another MCU has a place.
func (s *Store) MCURoom() bool { return s.room }

// Out is the beat on offer.
func (s *Store) Out() (*pixel.Samples, pixel.Marks) {
	return &s.samples, s.marks >> (2 * pixel.MarkBits) & 15
}

func (s *Store) addressOf(count, column, row, place uint32) uint32 {
	slot := count & 3
	if s.bigMCUs {
		slot = (column|row)&2 | count&1
	}
	return (slot<<7 | (column^row<<1&2^row>>1)<<5 | place) >> s.LaneBits()
}

// Clock is one edge.
func (s *Store) Clock(frame *pixel.Frame, rows *pixel.Rows, _, flow, reset bool) {
	writePlane := s.walker.Plane(&s.Config, frame)
	for p := range s.planes {
		if flow {
			s.read(p, &frame.Plane[p], frame.Scale)
		}
		if rows.Valid && writePlane == uint32(p) {
			s.planes[p].ram.Write(true, s.addressOf(s.written, s.walker.Column, s.walker.Row, s.writePlace), rows.Samples.Bytes())
		}
	}

	s.room = s.inUse&4 == 0 && !(s.inUse&2 != 0 && s.bigMCUs)
	s.bigMCUs = frame.LargestH >= 2 && frame.LargestV != 0 || frame.LargestV >= 2 && frame.LargestH != 0
	frees := flow && s.marks.Has(pixel.ValidMark) && s.marks.Has(pixel.TileMark)
	s.inUse = (s.inUse + common.Bit(rows.Reserve) - common.Bit(frees)) & 7

	valid := s.written != s.started
	farX, farY := s.x|pixel.GapOf(frame.Scale)&^(s.PixelsPerClock-1), s.y|pixel.GapOf(frame.Scale)
	endsLine := farX == frame.LargestH<<3|(8-s.PixelsPerClock)
	endsTile := endsLine && farY == frame.LargestV<<3|7
	if flow {
		s.marks = s.marks<<pixel.MarkBits | pixel.ValidMark.If(valid) | pixel.LineMark.If(endsLine) |
			pixel.TileMark.If(endsTile) | pixel.LostMark.If(pixel.At(s.lost, int(s.started&3)))
		if valid {
			s.x = common.OnlyIf(!endsLine, (farX+s.PixelsPerClock)&31)
			if endsLine {
				s.y = common.OnlyIf(!endsTile, (farY+1)&31)
			}
			s.started = (s.started + common.Bit(endsTile)) & 7
		}
	}

	rowGap := pixel.GapOf(rows.Reduction)
	endsBlock := rows.Valid && s.IsLast(s.writePlace, rowGap)
	s.writePlace = (s.writePlace + common.OnlyIf(rows.Valid, s.StepFrom(s.writePlace, rowGap))) & 31
	if slot := s.written & 3; endsBlock && s.walker.EndsMCU() {
		s.lost = s.lost&^(1<<slot) | common.Bit(rows.Lost)<<slot
		s.written = (s.written + 1) & 7
	}
	s.walker.Clock(&s.Config, frame, endsBlock, reset)

	if reset {
		s.written, s.started, s.inUse, s.writePlace, s.x, s.y, s.marks = 0, 0, 0, 0, 0, 0, 0
	}
}

// read is an edge of one plane's read stages.
func (s *Store) read(index int, format *pixel.PlaneFormat, scale uint32) {
	p := &s.planes[index]
	for i := range s.PixelsPerClock {
		if s.samples[index][i] = 128; format.Present {
			s.samples[index][i] = uint32(p.ram.Word>>(8*p.picks[i])) & 255
		}
		p.picks[i] = p.earlyPicks[i]
		p.earlyPicks[i] = pixel.RankOf(pixel.SampleAt(s.x|i<<(scale&3)&(s.PixelsPerClock-1), format.HRatio), format.Reduction) & (2*s.Lanes - 1)
	}
	p.ram.Read(true, p.readAddress)
	x, y := pixel.SampleAt(s.x, format.HRatio), pixel.SampleAt(s.y, format.VRatio)&^pixel.GapOf(format.Reduction)
	p.readAddress = s.addressOf(s.started, x>>3, y>>3, y&7<<2|pixel.RankOf(x, format.Reduction)>>1)
}

// List adds the registers.
func (s *Store) List(l probe.List) {
	s.walker.List(l.In("block_walker"))
	probe.Register(l, "written", 3, &s.written)
	probe.Register(l, "started", 3, &s.started)
	probe.Register(l, "in_use", 3, &s.inUse)
	l.Flag("big_mcus", &s.bigMCUs)
	l.Flag("room", &s.room)
	probe.Register(l, "write_place", 5, &s.writePlace)
	probe.Register(l, "lost", 4, &s.lost)
	probe.Register(l, "x", 5, &s.x)
	probe.Register(l, "y", 5, &s.y)
	probe.Register(l, "marks", 3*pixel.MarkBits, &s.marks)
	for index := range s.planes {
		p, l := &s.planes[index], l.At("plane", index)
		probe.Register(l, "read_address", 9-s.LaneBits(), &p.readAddress)
		probe.Array(l, "early_picks", 1+s.LaneBits(), p.earlyPicks[:s.PixelsPerClock])
		probe.Array(l, "picks", 1+s.LaneBits(), p.picks[:s.PixelsPerClock])
		probe.Register(l, "ram.word", 8*s.WordValues(), &p.ram.Word)
		probe.Array(l, "samples", 8, s.samples[index][:s.PixelsPerClock])
	}
}
