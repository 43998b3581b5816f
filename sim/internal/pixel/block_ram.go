package pixel

// A RAM has a write port and a registered read port. On an edge, Read comes before Write.
type RAM[T comparable] struct {
	Word   T
	memory []T
}

// NewRAM returns a RAM of zeros.
func NewRAM[T comparable](depth int) RAM[T] { return RAM[T]{memory: make([]T, depth)} }

// Read loads Word.
func (r *RAM[T]) Read(enable bool, address uint32) {
	if enable {
		r.Word = r.memory[address]
	}
}

// Write stores data.
func (r *RAM[T]) Write(enable bool, address uint32, data T) {
	if enable {
		r.memory[address] = data
	}
}

// Stored is no port. It lets one RAM stand for several that share their addresses, and are not all written.
func (r *RAM[T]) Stored(address uint32) T { return r.memory[address] }
