// Package loop picks the architecture of the entity lookup_loop.
package loop

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/fast"
	"github.com/tilthuff/tilthuff/sim/internal/paper"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

var architectures = map[design.Arch]func(*design.Circuit) common.Loop{
	design.Paper: paper.New,
	design.Fast:  fast.New,
	design.Pair:  fast.New,
}

// Has tells whether an architecture has a model.
func Has(arch design.Arch) bool { return architectures[arch] != nil }

// A Loop is the lookup loop of a core.
type Loop struct {
	common.LoopPorts
	arch common.Loop
}

// New returns the loop at power-up. The circuit's architecture must have a model.
func New(c *design.Circuit) Loop {
	arch := architectures[c.Arch](c)
	l := Loop{common.LoopPorts{RAM: common.NewTableRAM(c, arch.Split)}, arch}
	if c.Arch == design.Pair {
		l.Pairs = new(common.PairTable)
	}
	return l
}

// Clock is an edge with the loop enabled and a word on offer. take is 1 if it took the word.
func (l *Loop) Clock(word uint16, root uint8) (done bool, take uint8) {
	return l.arch.Clock(&l.LoopPorts, word, root)
}

// Raw is the loop of architecture fast.
func (l *Loop) Raw() common.RawLoop { return l.arch.(common.RawLoop) }

func (l *Loop) Clear() { l.arch.Clear(&l.LoopPorts) }

// Unread is the whole bytes that the loop has taken but not consumed.
func (l *Loop) Unread() uint8 { return l.arch.Unread() }

func (l *Loop) List(list probe.List) {
	l.arch.List(list, &l.LoopPorts)
	l.RAM.List(list.In("table_ram"))
}
