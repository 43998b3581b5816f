package jpeg

import (
	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pair"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// paired is the core's generate statement of that name.
type paired struct {
	builder pair.Builder
	lead    pair.LeadStage
}

// takePair follows the tracker's hold on an edge with room. wasDamaged is that one's register before the edge.
func (c *Core) takePair(wasDamaged, isDamaged bool) {
	t, table, builder := &c.tracker, c.loop.Pairs, &c.paired.builder
	fits := !t.expectDC && !wasDamaged && t.position < pairs.FirstUnpaired
	table.InUse, table.Page = fits && builder.HasPage && table.AtRoot && !c.loop.Stalled, builder.Page(c.bases.heldAC)
	word := table.Stored
	if !table.InUse {
		word &^= common.IsPair
	}
	c.paired.lead.Clock(word, &c.loop.RAM.NDR, t.position, isDamaged)
	t.holdSecond(word)
}

// clockBuilder comes after the loop's edge, since it may read the table RAM in that one's place.
func (c *Core) clockBuilder(start bool) {
	builder := &c.paired.builder
	if builder.Clock(&c.loop.LoopPorts); start && c.control.state == idle {
		builder.Start([pairs.Pages]uint8{c.scan.acSlots[0], c.scan.acSlots[common.Bit(c.scan.componentCount() != 1)]})
	}
}

func (p *paired) configure(in *common.Inputs, isWarm bool) {
	if in.TableWrite {
		p.builder.TableWritten()
	}
	if in.Reset {
		p.builder.Reset(isWarm)
	}
}

func (p *paired) list(l probe.List) {
	p.builder.List(l.In("pair_builder"))
	p.lead.List(l.In("lead_stage"))
}
