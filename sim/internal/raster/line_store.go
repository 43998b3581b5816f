// Package raster is the twin of hdl/raster: the sample store of raster order.
package raster

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// A Store holds rows of MCUs, and gives them out line by line.
type Store struct {
	isSmooth, hasScaler bool
	scaled              scaledLayout
	planner             slicePlanner
	writer              lineWriter
	reader              lineReader
	buffer              lineBuffer
	unpacker            unpacker
	smoother            smoother
}

// New returns it as it is at power-up.
func New(c pixel.Config) *Store {
	l := new(newLayout(c))
	return &Store{
		isSmooth: c.IsSmooth, hasScaler: c.HasScaler,
		planner:  slicePlanner{layout: l},
		writer:   lineWriter{layout: l},
		reader:   lineReader{layout: l},
		buffer:   lineBuffer{layout: l, ram: newLineRAM(lineram.Of(int(c.LineWords)), c.HasScaler)},
		unpacker: unpacker{layout: l, planes: make([]planeWords, c.Planes)},
		smoother: smoother{layout: l, planes: make([]smoothedPlane, c.Planes)},
	}
}

// Measured is when the ring of slices is laid out.
func (s *Store) Measured(frame *pixel.Frame, _ bool) (measured, tooWide bool) {
	return s.planner.done, s.planner.free < slicesInRow(frame)+common.Bit(s.isSmooth)
}

// MCURoom is high while another MCU has a place.
func (s *Store) MCURoom() bool { return s.planner.room }

// Out is the beat on offer.
func (s *Store) Out() (*pixel.Samples, pixel.Marks) {
	if s.isSmooth {
		return &s.smoother.samples, s.smoother.marks
	}
	return &s.unpacker.values, s.unpacker.marks
}

// HasWork tells that a line is being read.
func (s *Store) HasWork() bool {
	return s.reader.reading || s.buffer.firstTarget|s.buffer.earlyTarget|s.buffer.target != 0
}

// Clock is one edge.
func (s *Store) Clock(frame *pixel.Frame, rows *pixel.Rows, measure, flow, reset bool) {
	ring, advance, frees := s.planner.ring(), s.buffer.moves(s.unpacker.room()), s.reader.freed
	stored := frame
	if s.hasScaler {
		stored = s.scaled.of(frame)
		s.scaled.clock(frame)
	}
	if s.isSmooth {
		s.smoother.clock(frame, &s.unpacker.values, s.unpacker.marks, flow, measure, reset)
	}
	s.unpacker.clock(stored, s.buffer.target, &s.buffer.out, flow, measure, reset)
	s.buffer.clock(s.writer.out(rows), s.reader.out(), advance, reset)
	s.reader.clock(stored, ring, s.writer.rowWritten(), advance, measure, reset)
	s.writer.clock(frame, stored, ring, rows, measure, reset)
	s.planner.clock(frame, stored, measure, rows.Reserve, frees, reset)
}

// List adds the registers.
func (s *Store) List(l probe.List) {
	if s.hasScaler {
		s.scaled.list(l.In("scaling").In("scaled_layout"))
	}
	s.planner.list(l.In("slice_planner"))
	s.writer.list(l.In("line_writer"))
	s.reader.list(l.In("line_reader"))
	s.buffer.list(l.In("line_buffer"))
	s.unpacker.list(l.In("unpacker"))
	if s.isSmooth {
		s.smoother.list(l.In("smoothed").In("smoother"))
	}
}
