package progressive

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/idct"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// A Gatherer gathers a frame of several scans in the work buffer, and then gives it to the inverse DCT.
type Gatherer struct {
	control  passControl
	walker   workWalker
	tags     workQueue[blockTag]
	decoder  bandDecoder
	inFlight uint32

	// Wires, from Settle
	Request   Request
	InReady   bool
	band      common.Band
	pass      workPass
	answer    common.BandAnswer
	passWires passWires
	bandWires bandWires
	taken     bool
}

// Inputs are its input ports but the band and the core's answer, which it takes from the standalone decoder.
type Inputs struct {
	Entropy                                 *standalone.Outputs
	Frame                                   *pixel.Frame
	Reply                                   *Reply
	OutReady, IsPreparing, BeatReady, Reset bool
}

// NewGatherer returns it as it is at power-up.
func NewGatherer(c *design.Circuit) *Gatherer {
	return &Gatherer{
		control: passControl{steps: pixel.NewRAM[uint32](256)}, tags: newWorkQueue[blockTag](aheadBlockBits), decoder: bandDecoder{config: configOf(c)},
	}
}

// Settle works out the wires before an edge, and gives the core its orders.
func (g *Gatherer) Settle(entropy *standalone.Standalone, in *Inputs) {
	d, w, tag := &g.decoder, &g.bandWires, g.tags.ram.Word
	g.band, g.pass = *entropy.Band(), g.control.pass()
	g.passWires, *w = g.control.wires(in.Entropy, &g.band, in.OutReady), d.wires(&g.pass, &g.band, in.Reply)
	orders := d.orders(w, &g.band, tag)
	entropy.Core().Steer(&orders, &g.answer)
	g.InReady, g.taken = g.passWires.ready, g.walker.offering && in.Reply.canFetch && g.inFlight>>aheadBlockBits == 0
	g.Request = Request{
		firstWord: g.pass.first >> d.laneWidth, lastWord: g.pass.last >> d.laneWidth, fetches: g.taken && !g.pass.clears, fetched: g.walker.number,
		pops: w.loads && !g.pass.clears, pushes: w.leaves && !g.pass.replays, word: d.word, stores: w.isClosed && !g.pass.replays, stored: tag.number(),
	}
}

// Show changes the standalone decoder's outputs to what the rest of the pixel path sees.
func (g *Gatherer) Show(out *standalone.Outputs) {
	out.Info, out.InfoValid = g.control.outInfo(out.Info), out.InfoValid && g.passWires.shows
	d := &g.decoder
	if out.OutValid = out.OutValid || d.beatValid; g.band.IsGathered {
		out.Out = common.Beat(uint32(d.beatValue) | d.beatIndex<<common.BeatIndexLow | d.beatPosition<<common.BeatComponentLow | common.OnlyIf(d.beatEnds, uint32(common.BeatEnds)))
	}
}

// CopiedStep is the port of that name.
func (g *Gatherer) CopiedStep() idct.StepWrite {
	c := &g.control
	return idct.StepWrite{Enable: c.copied, Address: c.copiedPlane<<6 | c.lastIndex, Value: c.steps.Word}
}

// Needed is the blocks of work buffer that the frame needs.
func (g *Gatherer) Needed() uint32 { return g.control.total }

// Work tells what a gathered frame is waiting for, until its pixels begin: a pass, and within that the bus.
func (g *Gatherer) Work(reply *Reply) (isGathering, inPass, forBus bool) {
	c, d := &g.control, &g.decoder
	forBus = c.clearing || c.settling || d.loading && !reply.hasWord || d.closing && !reply.canStore || d.opening && !g.tags.valid
	return !(c.heading || c.replaying || c.ending), c.clearing || c.scanning, forBus
}

// Clock is one edge, after Settle.
func (g *Gatherer) Clock(in *Inputs) {
	c, named, tag, closes := &g.control, g.walker.tag(), g.tags.ram.Word, g.bandWires.isClosed
	g.decoder.clock(&g.bandWires, &bandInputs{&g.pass, &g.band, in.Reply, &g.answer, tag, g.tags.valid, in.BeatReady, in.Reset})
	g.tags.clock(in.Reset, g.taken, &named, closes)
	g.walker.clock(c.starting, &g.pass, in.Frame, c.columns, c.rows, g.taken, in.Reset)
	c.clock(&g.passWires, in, &g.band, g.answer.MCUs, closes && tag.endsPass())
	g.inFlight = common.OnlyIf(!in.Reset, low(g.inFlight+common.Bit(g.taken)-common.Bit(closes), aheadBlockBits+1))
}

// List adds the registers.
func (g *Gatherer) List(l probe.List) {
	g.control.list(l.In("pass_control"))
	g.walker.list(l.In("work_walker"))
	g.tags.list(l.In("tags"))
	probe.Register(l, "tags.ram.word", NumberBits+4, &g.tags.ram.Word)
	g.decoder.list(l.In("band_decoder"))
	probe.Register(l, "in_flight", aheadBlockBits+1, &g.inFlight)
}
