package arithmetic

const (
	symbols   = 256
	increment = 16
	// At maxTotal all counts are halved, which lets them follow the data.
	maxTotal = 1 << 16
)

// frequencies counts symbols. The sums are a Fenwick tree: sums[i] covers the
// i&-i counts that end with counts[i-1], so sums[symbols] is the total.
type frequencies struct {
	counts [symbols]uint32
	sums   [symbols + 1]uint32
}

func newFrequencies() *frequencies {
	f := new(frequencies)
	f.halve()
	return f
}

// halve leaves no count at zero.
func (f *frequencies) halve() {
	for i, count := range f.counts {
		f.counts[i] = max(1, count/2)
	}
	copy(f.sums[1:], f.counts[:])
	for i := 1; i < symbols; i++ {
		f.sums[i+i&-i] += f.sums[i]
	}
}

func (f *frequencies) learn(symbol int) {
	f.counts[symbol] += increment
	for i := symbol + 1; i <= symbols; i += i & -i {
		f.sums[i] += increment
	}
	if f.sums[symbols] >= maxTotal {
		f.halve()
	}
}

func (f *frequencies) encode(e *intervalEncoder, symbol byte) {
	var below uint32
	for i := symbol; i > 0; i &= i - 1 {
		below += f.sums[i]
	}
	unit := e.width / f.sums[symbols]
	e.narrow(below*unit, f.counts[symbol]*unit)
	f.learn(int(symbol))
}

func (f *frequencies) decode(d *intervalDecoder) byte {
	unit := d.width / f.sums[symbols]
	target := d.value / unit
	if target >= f.sums[symbols] {
		d.outside()
		return 0
	}
	symbol, below := 0, uint32(0)
	for step := symbols / 2; step > 0; step /= 2 {
		if sum := below + f.sums[symbol+step]; sum <= target {
			symbol, below = symbol+step, sum
		}
	}
	d.narrow(below*unit, f.counts[symbol]*unit)
	f.learn(symbol)
	return byte(symbol)
}
