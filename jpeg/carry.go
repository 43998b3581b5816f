package jpeg

import (
	"cmp"
	"hash/crc32"
	"slices"
)

// tableHistory holds the tables that a frame may mean by those it does not define.
type tableHistory struct {
	latest    tableSet    // the last definition of each, as libjpeg keeps them
	declared  huffmanSet  // by tables-only streams, over preloaded
	preloaded huffmanSet  // by the caller
	lastFit   *huffmanSet // suited the last frame that borrowed any
}

func (h *tableHistory) preload(tables []*Table) {
	if len(tables) == 0 {
		return
	}
	h.latest.huffman.define(tables)
	h.declared.define(tables)
	h.preloaded.define(tables)
	h.lastFit = new(h.preloaded)
}

// keep passes on what a frame or tables-only stream defined, even if it was
// damaged further on.
func (h *tableHistory) keep(p *parser) {
	h.latest.huffman.define(p.frame.Tables)
	for id, table := range p.own.quant {
		h.latest.quant[id] = cmp.Or(table, h.latest.quant[id])
	}
	if p.tablesOnly() {
		h.declared.define(p.frame.Tables)
	} else if len(p.borrowed) > 0 && !p.misfit {
		h.lastFit = new(p.given.huffman)
	}
}

// A reading is a frame parsed with one set of Huffman tables.
type reading struct {
	*parser
	err      *Error
	fit      fit
	familiar bool // the set suited the last frame that borrowed tables
}

// parse reads a frame with the Huffman tables that suit it. Nothing in a frame
// says whether it leaves them out because they have not changed or because they
// are those of Annex K, so where that matters each set is tried on its data.
func (h *tableHistory) parse(raw *rawFrame) (*parser, *Error) {
	p, err := parse(raw, h.latest)
	readings := []reading{{parser: p, err: err}}
	for _, set := range []*huffmanSet{h.lastFit, &h.declared, &h.preloaded} {
		if set != nil && !slices.ContainsFunc(readings, func(r reading) bool { return r.borrowsSameFrom(set) }) {
			p, err := parse(raw, tableSet{*set, h.latest.quant})
			readings = append(readings, reading{parser: p, err: err})
		}
	}
	best := readings[0]
	if len(readings) > 1 {
		best = h.choose(readings)
	}
	best.misfit = best.misfit || best.err != nil
	best.frame.Inherits = best.borrowsQuant || !best.borrowsSameFrom(&h.preloaded)
	best.frame.Displaced = !best.borrowsSameFrom(&h.latest.huffman)
	return best.parser, best.err
}

// choose takes the reading that fits best, and warns if the choice is a guess.
func (h *tableHistory) choose(readings []reading) reading {
	for i := range readings {
		r := &readings[i]
		if r.fit.failed = r.err != nil; !r.fit.failed {
			r.fit = r.frame.measure()
		}
		r.familiar = h.lastFit != nil && r.borrowsSameFrom(h.lastFit)
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return slices.Compare(h.merit(b), h.merit(a)) })
	best, second := readings[0], readings[1]
	best.misfit = best.fit.flawed()
	source := "the default ones"
	if !best.borrowsSameFrom(&h.preloaded) {
		source = "those of an earlier frame"
	}
	switch {
	case best.misfit || best.fit.padded && !best.familiar:
		best.warn("the frame leaves out Huffman tables, and no known set decodes it exactly to its end; %s are used", source)
	case best.fit.grade() == second.fit.grade() && !sameCoefficients(best.frame, second.frame):
		best.warn("the frame leaves out Huffman tables, and two known sets decode it differently; %s are used", source)
	}
	return best
}

// merit ranks a reading, by its first element that differs.
func (h *tableHistory) merit(r reading) []int64 {
	if !r.fit.flawed() {
		// A stream that has relied on the defaults goes on doing so. In any other, the newest tables hold.
		return []int64{r.fit.grade(), oneIf(r.familiar && r.borrowsSameFrom(&h.preloaded))}
	}
	return []int64{0, int64(r.fit.exactIntervals), oneIf(r.familiar), oneIf(r.fit.endsInFiller(r.frame)), r.fit.first}
}

func (t *fit) grade() int64 {
	if t.flawed() {
		return 0
	}
	return 1 + 2*oneIf(!t.padded) + oneIf(!t.strayBits)
}

// endsInFiller reports whether all that is left over is one byte repeated, as
// when a camera rounds its frames up to a packet.
func (t *fit) endsInFiller(f *Frame) bool {
	if t.failed || t.beforeRST > 0 {
		return false
	}
	data := f.Scans[len(f.Scans)-1].Data
	tail := data[max(len(data)-t.afterMCU, 0):]
	return !slices.ContainsFunc(tail, func(b byte) bool { return b != tail[0] })
}

func oneIf(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}

func sameCoefficients(a, b *Frame) bool {
	digest := func(f *Frame) uint32 {
		hash := crc32.NewIEEE()
		if coefficients, err := f.Decode(); err == nil {
			_, _ = coefficients.WriteTo(hash) // writing to a hash cannot fail
		}
		return hash.Sum32()
	}
	return digest(a) == digest(b)
}

// borrowsSameFrom reports whether the frame would get the same Huffman tables from another set.
func (p *parser) borrowsSameFrom(set *huffmanSet) bool {
	return !slices.ContainsFunc(p.borrowed, func(s slot) bool { return !p.given.huffman.orStandard(s).equal(set.orStandard(s)) })
}
