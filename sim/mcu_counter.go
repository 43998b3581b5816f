package sim

// restBits is the width of the MCU counter's adder, sign included.
const restBits = 19

// mcuCounter counts the MCUs of a scan by adding and subtracting.
type mcuCounter struct {
	rest, term, times, columns, mcus              uint32
	loading, adding, dividing, vertical, finished bool
}

func (m *mcuCounter) clock(old *standaloneParts, reset bool) {
	o, start := &old.counter, old.parser.starts
	samples, side := old.frame.width, uint32(1)
	if o.vertical {
		samples, side = old.frame.height, 0
	}
	multiplied, divided := o.adding && o.times == 0, o.dividing && o.rest>>(restBits-1) != 0
	m.loading = (start || divided && !o.vertical) && !reset
	m.adding = (o.loading || o.adding && !multiplied) && !reset
	m.dividing = (multiplied || o.dividing && !divided) && !reset
	m.finished = divided && o.vertical && !reset
	m.vertical = (o.vertical || divided) && !start

	if o.adding || o.dividing {
		m.rest, m.times = (o.rest+o.term)&lowOnes(restBits), (o.times-1)&3
	}
	if multiplied {
		m.term = lowOnes(restBits) &^ (fieldOf(old.frame.largest, side, 2)<<3 | 7)
	}
	if o.loading {
		m.rest, m.term, m.times = lowOnes(restBits), samples, onlyIf(old.scan.count == 1, fieldOf(old.scan.sampling, side, 2))
	}
	switch {
	case start:
		m.columns, m.mcus = 0, 0
	case !o.dividing || divided:
	case o.vertical:
		m.mcus = (o.mcus + o.columns) & lowOnes(26)
	default:
		m.columns++
	}
}

func (m *mcuCounter) list(l *signalList) {
	l.scope = "mcu_counter."
	register(l, "rest", restBits, &m.rest)
	register(l, "term", restBits, &m.term)
	register(l, "times", 2, &m.times)
	register(l, "columns", 14, &m.columns)
	register(l, "mcus", 26, &m.mcus)
	l.flag("loading", &m.loading)
	l.flag("adding", &m.adding)
	l.flag("dividing", &m.dividing)
	l.flag("vertical", &m.vertical)
	l.flag("finished", &m.finished)
}
