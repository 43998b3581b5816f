package explore

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/tablegen"
)

// An Estimate is what screening knows of a tuple.
type Estimate struct {
	Tuple tablegen.Tuple
	RAM   RAM // exact
	// ClocksPerSymbol counts the loop's own clocks. The model adds stalls and latency.
	ClocksPerSymbol float64

	arch    design.Arch
	words   int // of the images' tables, or the standard ones
	backlog int // in clocks, which the buffer must bridge
	clockHz float64
}

func (e *Estimate) merit(buffer int) merit { return merit{e.arch, e.RAM, buffer, e.ClocksPerSymbol} }

// designFor settles every capacity of the base design but the RAM.
func (s *sweep) designFor(tuple tablegen.Tuple) design.Design {
	d := s.Base
	d.Tuple, d.Precision, d.TableCount = tuple, s.survey.precision, s.survey.tableCount
	return d
}

// classRAM is the RAM for the worst case of a class. It has no words if that is
// more than a design can have.
func (s *sweep) classRAM(tuple tablegen.Tuple, class design.RAMClass) (RAM, error) {
	d := s.designFor(tuple)
	d.RAMWords, d.RAMClass, d.Tables = 0, class, design.Writable
	circuit, err := d.Build(nil)
	if _, tooLarge := errors.AsType[*design.SettingError](err); tooLarge {
		return RAM{}, nil
	} else if err != nil {
		return RAM{}, err
	}
	return RAM{circuit.RAMWords, circuit.Layout.WordBits}, nil
}

// estimates are in order of RAM bits.
func (s *sweep) estimates(ctx context.Context) ([]Estimate, error) {
	v, style := s.survey, s.Base.Arch.Style()
	// Without a file, vhdlgen preloads the standard tables: as many pairs as have slots.
	v.hold(jpeg.StandardTables()[:min(4, v.tableCount&^1)], style)

	all := make([]Estimate, len(v.tuples))
	advance := s.begin("sizing", int64(len(all)))
	err := parallel(ctx, len(all), func(_ context.Context, i int) (err error) {
		defer advance(1)
		tuple, costs := v.tuples[i], costsOf(s.Base.Arch, v.tuples[i])
		words := cmp.Or(s.Base.RAMWords, v.words[i])
		all[i] = Estimate{
			Tuple: tuple, RAM: RAM{words, s.Base.Arch.Layout(tuple, words).WordBits},
			ClocksPerSymbol: float64(costs.total(&v.counts)-v.pairs.saved(s.Base.Arch, tuple)) / float64(v.symbols),
			words:           v.words[i], backlog: v.bursts.backlog(costs), clockHz: v.clockHz[i], arch: s.Base.Arch,
		}
		if s.Base.RAMClass != "" {
			all[i].RAM, err = s.classRAM(tuple, s.Base.RAMClass)
		}
		return err
	})
	all = slices.DeleteFunc(all, func(e Estimate) bool { return e.RAM.Words == 0 || e.RAM.Words > design.MaxRAMWords })
	slices.SortStableFunc(all, func(a, b Estimate) int {
		return cmp.Or(a.RAM.Bits()-b.RAM.Bits(), cmp.Compare(a.ClocksPerSymbol, b.ClocksPerSymbol), a.backlog-b.backlog, a.words-b.words)
	})
	return all, err
}

// parallel does so many jobs on all cores.
func parallel(ctx context.Context, jobs int, do func(ctx context.Context, job int) error) error {
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for job := 0; job < jobs && inner.Err() == nil; job++ {
		group.Go(func() error { return do(inner, job) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
