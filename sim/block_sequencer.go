package sim

// blockSequencer counts blocks, components, MCUs and restart intervals, one
// block ahead of the lookup loop.
type blockSequencer struct {
	nextComponent, nextBlock, nextMCU, sinceRestart uint32
	matches                                         sequenceMatches

	thisComponent                               uint32
	closesComponent, closesInterval, closesScan bool
}

// sequenceMatches are the registered comparisons of counters and scan registers.
type sequenceMatches struct {
	lastBlock, lastOfMCU, lastMCU, restartDue bool
}

func (s *blockSequencer) compare(scan *scanRegisters) sequenceMatches {
	lastBlock := s.nextBlock == scan.blockCount(s.nextComponent)
	return sequenceMatches{
		lastBlock:  lastBlock,
		lastOfMCU:  lastBlock && (s.nextComponent+1)&3 == scan.componentCount(),
		lastMCU:    s.nextMCU == scan.mcus,
		restartDue: s.sinceRestart == scan.interval && scan.interval != 0,
	}
}

func (s *blockSequencer) clock(scan *scanRegisters, advance bool) {
	m := s.matches
	s.matches = s.compare(scan)
	if !advance {
		return
	}
	s.thisComponent = s.nextComponent
	s.closesComponent = m.lastBlock
	s.closesInterval = m.lastOfMCU && (m.lastMCU || m.restartDue)
	s.closesScan = m.lastOfMCU && m.lastMCU
	s.nextBlock = (s.nextBlock + 1) & 15
	if m.lastBlock {
		s.nextBlock = 1
		s.nextComponent = (s.nextComponent + 1) & 3
	}
	if m.lastOfMCU {
		s.nextComponent = 0
		s.nextMCU = (s.nextMCU + 1) & mcuMask
		s.sinceRestart = (s.sinceRestart + 1) & 0xFFFF
	}
}

func (s *blockSequencer) clear(idle bool) {
	s.nextComponent, s.nextBlock, s.sinceRestart, s.closesInterval = 0, 1, 1, false
	if idle {
		s.nextMCU = 1
	}
}
