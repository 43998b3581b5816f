package bounds_test

import (
	"math/rand/v2"
	"testing"

	"github.com/tilthuff/tilthuff/bounds"
	"github.com/tilthuff/tilthuff/tablegen"
)

var classes = []bounds.Class{bounds.Full, bounds.Encoder, bounds.Any}

// must unwraps the result of a call that a test has given valid input.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func seeded(t *testing.T) *rand.Rand {
	return rand.New(rand.NewPCG(1, uint64(len(t.Name()))))
}

func canonical(counts ...int) tablegen.Code {
	return must(tablegen.Canonical(counts, nil))
}

func reduce(counts []int, tuple tablegen.Tuple) *tablegen.Tables {
	return must(tablegen.Reduce(canonical(counts...), tuple))
}

func mirror(code tablegen.Code) tablegen.Code {
	words := code.Words()
	for i := range words {
		words[i].Bits ^= 1<<words[i].Length - 1
	}
	return must(tablegen.Explicit(words))
}

func randomTuple(r *rand.Rand, sum, widest int) (tuple tablegen.Tuple) {
	for sum > 0 {
		bits := 1 + r.IntN(min(sum, widest))
		tuple, sum = append(tuple, bits), sum-bits
	}
	return tuple
}

// allTuples lists every tuple of the given sum.
func allTuples(sum int) []tablegen.Tuple {
	tuples := []tablegen.Tuple{{sum}}
	for last := 1; last < sum; last++ {
		for _, head := range allTuples(sum - last) {
			tuples = append(tuples, append(head, last))
		}
	}
	return tuples
}

// allCodes lists every canonical code within the limits, the empty one too.
func allCodes(longest, symbols int) (codes []tablegen.Code) {
	counts := make([]int, longest)
	var choose func(level, room, symbols int)
	choose = func(level, room, symbols int) {
		if level == longest {
			codes = append(codes, canonical(counts...))
			return
		}
		for count := range min(room, symbols) + 1 {
			counts[level] = count
			choose(level+1, 2*(room-count), symbols-count)
		}
	}
	choose(0, 2, symbols)
	return codes
}
