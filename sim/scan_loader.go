package sim

import "github.com/tilthuff/tilthuff/design"

// The steps of the scan loader, one-hot. The first four write a scan register each.
const (
	loaderAnnouncing = 1 << (iota + 4)
	loaderWaiting
	loaderStarting

	loaderWriting = loaderAnnouncing - 1
)

// driComplete is the one-hot length of a DRI payload after two bytes.
const driComplete = 1 << 2

// scanLoader drives the core's write port and starts it. It also reads DRI.
type scanLoader struct {
	step, length, interval, address, data uint32
	toTable, toScan                       bool
}

func (s *scanLoader) clock(old *standaloneParts, c *design.Circuit, reset bool) {
	step, builder, scan := s.step, &old.builder, &old.scan
	if step != loaderWaiting || !old.info.valid {
		s.step = step<<1&(2*loaderStarting-1) | bit(old.counter.finished)
	}
	s.step = onlyIf(!reset, s.step)

	s.toTable, s.toScan = builder.writes, step&loaderWriting != 0
	if s.toTable {
		s.address, s.data = builder.address, builder.word
	} else if s.toScan {
		s.address = numberOf(step)
		s.data = [...]uint32{
			design.MCUsRegister: old.counter.mcus, design.RestartRegister: s.interval,
			design.LayoutRegister: scan.count<<16 | scan.blocks, design.SlotsRegister: scan.slotsRegister(c.SlotBits()),
		}[s.address]
	}

	if old.parser.strobes(driSegment) {
		s.interval, s.length = old.input.pair, s.length<<1&7
	}
	if old.parser.opens() {
		s.length = 1
	}
	if old.parser.cleared {
		s.interval = 0
	}
}

func (s *scanLoader) list(l *signalList, addressBits int) {
	l.scope = "scan_loader."
	register(l, "step", 7, &s.step)
	register(l, "length", 3, &s.length)
	register(l, "interval", 16, &s.interval)
	register(l, "address", addressBits, &s.address)
	register(l, "data", 32, &s.data)
	l.flag("to_table", &s.toTable)
	l.flag("to_scan", &s.toScan)
}
