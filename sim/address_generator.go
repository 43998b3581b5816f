package sim

// addressGenerator forms the paper loop's next address.
type addressGenerator struct {
	rootBits uint32
}

func (*addressGenerator) linked(halfBase, index uint32) uint32 { return 2*halfBase + index }

// rooted takes the index from the front of a left-aligned window.
func (g *addressGenerator) rooted(root uint32, ahead uint64) uint32 {
	return root<<(g.rootBits&31) | uint32(ahead>>((64-g.rootBits)&63))
}
