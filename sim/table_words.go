package sim

import "github.com/tilthuff/tilthuff/tablegen"

// tableWords makes the builder's words, as aligned_words.vhd and packed_words.vhd do.
type tableWords struct{ *tablegen.Layout }

func (w tableWords) aligned() bool { return w.Style == tablegen.Aligned }

func placed(f tablegen.Field, value uint32) uint32 { return value & lowOnes(f.Bits) << f.Low }

func (w tableWords) symbolWord(q, run, size uint32) uint32 {
	word := placed(w.Value, run) | placed(w.Size, size)
	if !w.aligned() {
		return word | placed(w.Q, q)
	}
	step := q&15 + size
	long := bit(step > tablegen.MaxStep)
	return word | placed(w.Assigned, 1) | placed(w.Long, long) | placed(w.Step, step-long*tablegen.MaxStep)
}

// linkWord names the table at base, which has span + 1 words.
func (w tableWords) linkWord(base, span, m, lookup uint32) uint32 {
	if w.aligned() {
		return placed(w.Link, 1) | placed(w.Pointer, base|span&^(span>>1)) | lookup
	}
	return placed(w.Link, 1) | placed(w.M, m) | placed(w.Base, base>>1)
}

func (w tableWords) errorWord(lookup uint32) uint32 { return onlyIf(w.aligned(), lookup) }
