package bounds

import "github.com/tilthuff/tilthuff/tablegen"

// A forest finds the full rightist trees with the largest tables, by dynamic
// programming over (depth, nodes at that depth, spare symbols). Every node is
// charged one symbol when it appears, so splitting a node costs one more.
type forest struct {
	tuple   tablegen.Tuple
	symbols int
	levels  []level // by depth
}

type level struct {
	height int // below the top of its stage; 0 in the root table, whose size is fixed
	grafts int // how many more trees may start here
	// best[nodes][spare] is the most words that the deeper levels can add.
	best [][]int32
}

// newForest solves every state. With graft, the rightmost table of each stage
// is left out of the forest: it has one entry for the rightmost table of the
// next stage, and each of its other entries may start a new tree.
func newForest(tuple tablegen.Tuple, symbols int, graft bool) *forest {
	f := &forest{tuple: tuple, symbols: symbols, levels: make([]level, tuple.Sum()+1)}
	top := 0
	for stage, bits := range tuple {
		for height := 1; stage > 0 && height <= bits; height++ {
			f.levels[top+height].height = height
		}
		top += bits
		if graft && stage < len(tuple)-1 {
			f.levels[top].grafts = 1<<bits - 1
		}
	}
	for depth := top - 1; depth > 0; depth-- {
		f.solve(depth)
	}
	return f
}

func (f *forest) solve(depth int) {
	// nodes + spare never exceeds symbols, and no more than spare nodes can split.
	rows := make([][]int32, min(f.symbols/2, 1<<min(depth, 16))+1)
	cells := make([]int32, len(rows)*(f.symbols+1))
	for nodes := range rows {
		row := cells[nodes*(f.symbols+1):][:f.symbols+1-nodes]
		if nodes > 0 {
			copy(row, rows[nodes-1])
		}
		for spare := nodes; spare < len(row); spare++ {
			words, _ := f.split(depth, nodes, spare)
			row[spare] = max(row[spare], words)
		}
		rows[nodes] = row
	}
	f.levels[depth].best = rows
}

func (l *level) bestOf(nodes, spare int) int32 {
	if l.best == nil {
		return 0
	}
	return l.best[min(nodes, spare, len(l.best)-1)][spare]
}

// split is the most words that the deeper levels add if exactly so many nodes
// at this depth are inner, and the trees to graft on the next level for that.
func (f *forest) split(depth, inner, spare int) (words int32, grafts int) {
	next := &f.levels[depth+1]
	nodes, spare := 2*inner, spare-inner
	words = next.bestOf(nodes, spare)
	// A graft pays only if it and all the nodes to its left can split.
	for n := 1; n <= next.grafts && nodes+n <= spare-n; n++ {
		if w := next.bestOf(nodes+n, spare-n); w > words {
			words, grafts = w, n
		}
	}
	return words + next.growth(nodes), grafts
}

// growth is the words that a level with so many nodes adds to its stage. The
// nodes lie against the right edge, and each table that they reach doubles.
func (l *level) growth(nodes int) int32 {
	if l.height == 0 {
		return 0
	}
	tables := (nodes + 1<<l.height - 1) >> l.height
	return int32(tables * max(2, 1<<(l.height-1)))
}

// worst traces the best choices down from depth 0, where the forest has one
// inner node, the root, or none if it is all grafts.
func (f *forest) worst(inner int) Witness {
	most, _ := f.split(0, inner, f.symbols-1)
	spare := inner
	for words, _ := f.split(0, inner, spare); words < most; words, _ = f.split(0, inner, spare) {
		spare++
	}
	counts := make([]int, len(f.levels)-1)
	for depth := range counts {
		_, grafts := f.split(depth, inner, spare)
		nodes := 2*inner + grafts
		spare -= inner + grafts
		next := &f.levels[depth+1]
		// The table is a running maximum, so its first best row is the choice.
		inner = 0
		for next.bestOf(inner, spare) < next.bestOf(nodes, spare) {
			inner++
		}
		counts[depth] = nodes - inner
	}
	return Witness{Words: 1<<f.tuple[0] + int(most), Counts: counts}
}
