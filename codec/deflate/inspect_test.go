package deflate

import (
	"bytes"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tilthuff/tilthuff/codec/internal/codectest"
)

func TestInspect(t *testing.T) {
	first, last := stored(false, 0, "ab"), stored(true, 0, "c")
	for name, test := range map[string]struct {
		packed  []byte
		indexes []Index
		hidden  []Padding
	}{
		"nothing": {packed: last},
		"valid index": {
			packed:  slices.Concat(appendIndex(nil, []int{7, 6}), first, last),
			indexes: []Index{{0, []int{7, 6}, true}},
		},
		"data beside an index": {
			packed:  slices.Concat(appendIndex(nil, []int{6}), stored(true, 21, "c")),
			indexes: []Index{{0, []int{6}, true}},
			hidden:  []Padding{{40, 5, 21}},
		},
		"false index": {
			packed:  slices.Concat(appendIndex(nil, []int{9}), stored(false, 2, "ab"), last),
			indexes: []Index{{0, []int{9}, false}},
			hidden:  []Padding{{10, 5, 1}, {35, 5, 9}, {40, 5, 2}},
		},
		"index that outlasts the stream": {
			packed:  slices.Concat(appendIndex(nil, []int{6, 1}), last),
			indexes: []Index{{0, []int{6, 1}, false}},
			hidden:  []Padding{{10, 5, 2}, {35, 5, 6}, {60, 5, 1}},
		},
		"empty blocks that are no index": {
			packed: slices.Concat(stored(false, 31, ""), stored(false, 0, ""), stored(false, 4, ""), last),
			hidden: []Padding{{0, 5, 31}, {10, 5, 4}},
		},
		// An empty fixed block takes 10 bits.
		"header in mid-byte": {
			packed: []byte("\x02" + "\xa4" + blockTail),
			hidden: []Padding{{1, 3, 0b101}},
		},
		"header across bytes": {
			packed: []byte("\x02\x08\x20\x40" + "\xfe" + blockTail),
			hidden: []Padding{{4, 7, 0x7f}},
		},
		"after the final block": {
			packed: []byte("\x03\x84"),
			hidden: []Padding{{1, 6, 0b100001}},
		},
	} {
		report := inspect(t, test.packed, Raw)
		if diff := cmp.Diff(test.indexes, report.Indexes) + cmp.Diff(test.hidden, report.Hidden); diff != "" || report.HiddenCount != int64(len(test.hidden)) {
			t.Errorf("%s: count %d\n%s", name, report.HiddenCount, diff)
		}
	}
}

func TestOurOutputHidesNothingElse(t *testing.T) {
	for seed := range uint64(30) {
		report := inspect(t, smallGzip.Compress(t, codectest.Mixture(seed, 50_000)), Gzip)
		if report.HiddenCount != 0 || len(report.Indexes) == 0 || slices.ContainsFunc(report.Indexes, func(i Index) bool { return !i.Valid }) {
			t.Errorf("seed %d: %+v", seed, report)
		}
	}
}

// The inflater reads ahead of the end of a Huffman block.
func TestPaddingAfterHuffmanBlocks(t *testing.T) {
	for length := range 100 {
		packed, sizes := flushed(codectest.Text(1, 300+length), nil)
		if report := inspect(t, packed, Raw); report.HiddenCount != 0 {
			t.Fatalf("length %d: found %v in a clean stream", length, report.Hidden)
		}
		// The top bit is padding, unless the flush's header reaches it.
		at := sizes[0] - len(blockTail) - 1
		packed[at] |= 0x80
		if _, err := smallRaw.Decompress(packed); err != nil {
			continue
		}
		hidden := inspect(t, packed, Raw).Hidden
		if len(hidden) != 1 || hidden[0].Offset != int64(at) || hidden[0].Value != 1<<(hidden[0].Width-1) {
			t.Errorf("length %d: found %v, want the top bit of byte %d", length, hidden, at)
		}
	}
}

func TestHiddenListIsBounded(t *testing.T) {
	report := inspect(t, append(bytes.Repeat(stored(false, 1, "x"), 5000), stored(true, 0, "")...), Raw)
	if report.HiddenCount != 5000 || len(report.Hidden) != maxListed || report.Blocks != 5001 || report.StoredBlocks != 5001 {
		t.Errorf("%d found and %d listed in %d blocks", report.HiddenCount, len(report.Hidden), report.Blocks)
	}
}
