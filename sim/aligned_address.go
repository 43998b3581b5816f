package sim

import "math/bits"

// alignedAddress forms the fast loop's next address.
type alignedAddress struct {
	rootBits uint32
	rootMask uint32
	linkMask uint32
}

// index is the next bits of a left-aligned window, the first in bit 0.
func (*alignedAddress) index(ahead uint64) uint32 {
	return uint32(bits.Reverse16(uint16(ahead >> 48)))
}

func (a *alignedAddress) rooted(root, index uint32) uint32 {
	return root<<(a.rootBits&31) | index&a.rootMask
}

// linked takes the bits up to the pointer's lowest one from the index.
func (a *alignedAddress) linked(pointer, index uint32) uint32 {
	inTable := (pointer ^ (pointer - 1)) & a.linkMask
	return pointer&^inTable | index&inTable
}
