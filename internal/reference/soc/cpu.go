package soc

import (
	"fmt"

	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/regmap"
	"github.com/tilthuff/tilthuff/sim"
)

// An access is one transfer on s_axi. It is a read if it has a then.
type access struct {
	register regmap.Number
	data     uint32
	then     func(value uint32)
}

// cpu keeps a second job waiting behind the first, and takes each one's results at its interrupt.
type cpu struct {
	todo    []access
	sent    bool // the first one's address has been taken
	enabled bool
	started int // jobs
}

// plan is the CPU's program: it chooses what to do next.
func (s *System) plan(irq bool) {
	c := &s.cpu
	switch inFlight := c.started - len(s.Results); {
	case !c.enabled:
		c.todo, c.enabled = []access{{register: jobmap.IRQEnable, data: 1}}, true
	case s.AbortAt != 0 && s.Clock >= s.AbortAt:
		c.todo, s.AbortAt = []access{{register: jobmap.Control, data: jobmap.Abort}}, 0
	case irq && len(s.finished) == 0:
		s.fail("an interrupt comes with no job finished")
	case irq:
		s.collect()
	case c.started < len(s.Jobs) && inFlight < 2:
		job := &s.Jobs[c.started]
		mode := uint32(job.Layout) | job.View.Mode()
		if job.HeadersOnly {
			mode |= 1 << jobmap.HeadersOnlyBit
		}
		s.Memory.Store(job.Source, job.File)
		c.started, c.todo = c.started+1, []access{
			{register: jobmap.Source, data: job.Source}, {register: jobmap.SourceBytes, data: uint32(len(job.File))},
			{register: jobmap.Destination, data: job.Destination}, {register: jobmap.Chroma, data: job.Chroma}, {register: jobmap.Stride, data: job.Stride},
			{register: jobmap.Room, data: uint32(job.RoomHeight<<16 | job.RoomWidth)}, {register: jobmap.Mode, data: mode},
		}
		if r := job.View.Crop; r != nil {
			c.todo = append(c.todo, access{register: jobmap.CropStart, data: uint32(r.Y<<16 | r.X)}, access{register: jobmap.CropSize, data: uint32(r.Height<<16 | r.Width)})
		}
		if s.gathers {
			c.todo = append(c.todo, access{register: jobmap.Work, data: job.Work}, access{register: jobmap.WorkBytes, data: job.WorkBytes})
		}
		c.todo = append(c.todo, access{register: jobmap.Control, data: jobmap.Start})
	}
}

func (s *System) collect() {
	var r Result
	if s.gathers {
		s.cpu.todo = []access{{register: jobmap.WorkNeeded, then: func(v uint32) { r.WorkNeeded = v }}}
	}
	s.cpu.todo = append(s.cpu.todo, []access{
		{register: jobmap.Result, then: func(v uint32) { r.Error, r.Warnings = codes.Error(v), sim.Warnings(v>>8) }},
		{register: jobmap.Size, then: func(v uint32) { r.Width, r.Height = int(v&0xFFFF), int(v>>16) }},
		{register: jobmap.BytesUsed, then: func(v uint32) { r.BytesUsed = int64(v) }},
		{register: jobmap.Clocks, then: func(v uint32) {
			r.Clocks, r.Traffic, s.finished = int64(v), s.finished[0], s.finished[1:]
			s.Results = append(s.Results, r)
		}},
		{register: jobmap.Control, data: jobmap.Acknowledge},
	}...)
}

func (s *System) driveCPU() {
	c, in := &s.cpu, &s.In.Host
	if len(c.todo) == 0 {
		s.plan(s.Model.Host().IRQ)
	}
	if *in = (sim.HostInputs{}); len(c.todo) == 0 {
		return
	}
	if next := &c.todo[0]; next.then != nil {
		in.ReadAddress, in.ReadValid, in.ReadDataReady = 4*uint32(next.register), !c.sent, s.moves(5)
	} else {
		in.WriteAddress, in.WriteData, in.WriteStrobes = 4*uint32(next.register), next.data, 15
		in.WriteValid, in.WriteDataValid, in.ResponseReady = !c.sent, !c.sent, s.moves(5)
	}
}

func (s *System) stepCPU() {
	c, in := &s.cpu, &s.In.Host
	if len(c.todo) == 0 {
		return
	}
	out := s.Model.Host()
	wrote, read := out.ResponseValid && in.ResponseReady, out.ReadDataValid && in.ReadDataReady
	if wrote && out.WriteRefused || read && out.ReadRefused {
		s.fail(fmt.Sprintf("the register at %#x refuses an access", 4*c.todo[0].register))
	}
	if read {
		c.todo[0].then(out.ReadData)
	}
	if c.sent = c.sent || in.WriteValid && out.WriteReady || in.ReadValid && out.ReadReady; wrote || read {
		c.todo, c.sent = c.todo[1:], false
	}
}
