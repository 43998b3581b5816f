package main

import (
	"cmp"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/command/textreport"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

func paperTrace(s *sources) (string, error) { return trace(s, design.Paper, 28) }
func fastTrace(s *sources) (string, error)  { return trace(s, design.Fast, 16) }
func pairTrace(s *sources) (string, error)  { return trace(s, design.Pair, 9) }

// trace is what hwsim --trace prints for the example block.
func trace(s *sources, arch design.Arch, clocks int64) (string, error) {
	data, err := s.example("block.jpg")
	if err != nil {
		return "", err
	}
	frame, err := jpeg.Parse(data)
	if err != nil {
		return "", err
	}
	circuit, err := design.Design{Arch: arch}.Build(frame)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	tracer := textreport.NewTrace(&text, circuit, clocks)
	_, err = sim.Run(s.ctx, circuit, frame, sim.Options{Observe: tracer.Observe})
	err = cmp.Or(err, tracer.Flush())
	return "```\n" + strings.TrimRight(text.String(), "\n") + "\n```\n", err
}
