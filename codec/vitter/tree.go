package vitter

const (
	root   = 0
	unseen = 0 // in leafOf; the root is never a symbol's leaf
	none   = -1
)

// A node is a leaf, or the parent of a pair.
type node struct {
	// rank is twice the weight, and one more for a parent. Vitter's invariant, that
	// leaves come below parents of equal weight, is then that ranks are sorted.
	rank   uint64
	pair   int // 0 for a leaf
	symbol byte
}

// A tree keeps its nodes in level order, heaviest first, so that the escape leaf
// is last. Pair k is positions 2k−1 (bit 1) and 2k (bit 0). A node that moves
// takes its subtree along.
type tree struct {
	nodes    []node
	parentOf [257]int // by pair
	leafOf   [256]int // by symbol
}

func newTree() *tree {
	t := &tree{nodes: make([]node, 1)}
	t.parentOf[0] = none
	return t
}

func (t *tree) escape() int             { return len(t.nodes) - 1 }
func (t *tree) parent(position int) int { return t.parentOf[(position+1)/2] }

// count adds one to a symbol's weight and restores the invariant.
func (t *tree) count(symbol byte) {
	position := t.leafOf[symbol]
	if position == unseen {
		position = t.splitEscape(symbol)
	} else {
		position = t.leadBlock(position)
	}
	// The escape's sibling weighs as much as its parent, and must not slide past it.
	waiting := none
	if position == t.escape()-1 {
		waiting, position = position, t.parent(position)
	}
	for position != none {
		position = t.slideAndIncrement(position)
	}
	if waiting != none {
		t.slideAndIncrement(waiting)
	}
}

func (t *tree) splitEscape(symbol byte) (leaf int) {
	old := t.escape()
	t.nodes = append(t.nodes, node{}, node{})
	t.place(old, node{rank: 1, pair: old/2 + 1})
	t.place(old+1, node{symbol: symbol})
	return old + 1
}

// leadBlock swaps a leaf with the first leaf of its weight.
func (t *tree) leadBlock(position int) (leader int) {
	leaf := t.nodes[position]
	for leader = position; t.nodes[leader-1].rank == leaf.rank; {
		leader--
	}
	if leader != position {
		t.place(position, t.nodes[leader])
		t.place(leader, leaf)
	}
	return leader
}

// slideAndIncrement makes the first node of a block heavier, moves it ahead of
// the block of the next rank, and returns the parent whose weight that changes.
func (t *tree) slideAndIncrement(from int) (parent int) {
	moved, to := t.nodes[from], from
	for ; to > root && t.nodes[to-1].rank == moved.rank+1; to-- {
		t.place(to, t.nodes[to-1])
	}
	if to != from {
		t.place(to, moved)
	}
	t.nodes[to].rank += 2
	if moved.pair == 0 {
		return t.parent(to)
	}
	return t.parent(from)
}

func (t *tree) place(position int, n node) {
	t.nodes[position] = n
	if n.pair == 0 {
		t.leafOf[n.symbol] = position
	} else {
		t.parentOf[n.pair] = position
	}
}
