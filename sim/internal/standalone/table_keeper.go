package standalone

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

// tableKeeper knows which tables the table RAM holds, and has the builder make only those that it lacks.
type tableKeeper struct {
	comparing, choosing, starting, building bool
	built, keys, key, sources               uint32
}

func (k *tableKeeper) working() bool { return k.comparing || k.choosing || k.starting || k.building }

func (k *tableKeeper) clock(old *parts, c *design.Circuit, reset, isWarm bool) {
	o, named, wantedSlot := &old.keeper, old.scan.key, old.scan.taken&lowOnes(c.SlotBits())
	isHeld, ended, hasFailed := o.built > wantedSlot, o.building && !old.builder.working, old.builder.fault != 0
	sources := common.Bit(old.frame.is12Bit || old.band.IsProgressive)<<8 | old.store.defined
	differs := sources != o.sources || isHeld && fieldOf(o.keys, wantedSlot, 3) != named
	if o.comparing {
		k.keys, k.sources = withField(o.keys, wantedSlot, 3, named), sources
	}
	if o.choosing && int(o.built) < c.TableCount {
		k.key = fieldOf(o.keys, o.built, 3)
	}

	k.comparing = old.scan.step == sosStarting && !reset
	k.choosing = (o.comparing || ended && !hasFailed) && !reset
	k.starting = o.choosing && !isHeld && !reset
	k.building = (o.starting || o.building && old.builder.working) && !reset

	k.built += common.Bit(ended)
	if old.store.changed || o.comparing && differs || ended && hasFailed || reset && (o.working() || !isWarm) {
		k.built = 0
	}
}

func (k *tableKeeper) list(l probe.List, c *design.Circuit) {
	l.Flag("comparing", &k.comparing)
	l.Flag("choosing", &k.choosing)
	l.Flag("starting", &k.starting)
	l.Flag("building", &k.building)
	probe.Register(l, "built", c.SlotBits()+1, &k.built)
	probe.Register(l, "keys", 3*c.TableCount, &k.keys)
	probe.Register(l, "key", 3, &k.key)
	probe.Register(l, "sources", 9, &k.sources)
}
