package dma

import "github.com/tilthuff/tilthuff/sim/internal/probe"

// strips is the parts between the pixel path and the burst planner: one of the two generate statements of the top.
type strips interface {
	// settle sets what they give the other parts until the next edge.
	settle(control *jobControl, path *pathOutputs, out *stripOutputs)
	clock(control *jobControl, path *pathOutputs, spanReady, freed bool)
	list(l probe.List)
}

type stripOutputs struct {
	store                                              stripWrite
	span                                               lineSpan
	beatReady, holding, stripReady, spanValid, overrun bool
}

type wholeStrips struct {
	packer  stripPacker
	walker  lineWalker
	packing packerWires
}

func (s *wholeStrips) settle(control *jobControl, path *pathOutputs, out *stripOutputs) {
	s.packing = s.packer.wires(control.writing, control.traits, path)
	s.packer.store(&out.store)
	out.span, out.beatReady, out.holding = s.walker.span(control.traits), s.packing.inReady(), s.packer.closed
	out.stripReady, out.spanValid, out.overrun = s.walker.idle, s.walker.offering, s.walker.stopped
}

func (s *wholeStrips) clock(control *jobControl, path *pathOutputs, spanReady, freed bool) {
	taken := s.walker.idle
	s.walker.clock(control.writing, &control.job, control.traits, s.packer.shape, s.packer.closed, spanReady)
	s.packer.clock(s.packing, control.writing, control.job.layout, control.traits, path, taken, freed)
}

func (s *wholeStrips) list(l probe.List) {
	s.packer.list(l.In("whole").In("packer"))
	s.walker.list(l.In("whole").In("walker"))
}

type croppedStrips struct {
	locator pixelLocator
	placer  pixelPlacer
	walker  boxWalker
	placing placerWires
}

func (s *croppedStrips) settle(control *jobControl, _ *pathOutputs, out *stripOutputs) {
	s.placing = s.placer.wires(control, &s.locator.located)
	s.placer.store(&out.store)
	out.span, out.beatReady, out.holding = s.walker.span(control.traits), s.placing.inReady() || !s.locator.valid, s.locator.valid || s.placer.closed
	out.stripReady, out.spanValid, out.overrun = s.walker.idle, s.walker.offering, s.walker.stopped
}

func (s *croppedStrips) clock(control *jobControl, path *pathOutputs, spanReady, freed bool) {
	taken := s.walker.idle
	s.walker.clock(control.writing, &control.job, control.traits, &s.placer.box, s.placer.closed, spanReady)
	s.placer.clock(s.placing, control, &s.locator.located, s.locator.valid, taken, freed)
	s.locator.clock(control.writing, &control.job.view, control.traits, path, s.placing.inReady())
}

func (s *croppedStrips) list(l probe.List) {
	s.locator.list(l.In("cropped").In("locator"))
	s.placer.list(l.In("cropped").In("placer"))
	s.walker.list(l.In("cropped").In("walker"))
}
