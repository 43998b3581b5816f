package common

// A PairWord is a word of the table of pairs; see pair_pkg.vhd.
type PairWord uint16

// The lowest bits of its fields, and its flags.
const (
	IsPair   PairWord = 1 << 4
	PairEnds PairWord = 1 << 5

	PairSkipLow = 6
	PairSizeLow = 9
	PairRawLow  = 12
)

// Count is 1 if the word is a pair, and otherwise 0.
func (w PairWord) Count() uint8 { return uint8(w/IsPair) & 1 }

func (w PairWord) Step() uint8 { return uint8(w & 15) }
func (w PairWord) Skip() uint8 { return uint8(w >> PairSkipLow & 7) }
func (w PairWord) Size() uint8 { return uint8(w >> PairSizeLow & 7) }
func (w PairWord) Raw() uint8  { return uint8(w >> PairRawLow) }

// A Lead is the first coefficient of a pair, as m_axis_tuser has it. It is 0 if there is none.
type Lead uint16

func (l Lead) Value() int16 { return int16(int8(l)) }
func (l Lead) Index() int   { return int(l >> 8) }

// Bits is the lead as the output buffer holds it.
func (l Lead) Bits() uint64 { return uint64(l.Index()<<5) | uint64(l&31) }

// Before is the beat that the lead of this one would be, with a run of 0.
func (l Lead) Before(second Beat) Beat {
	if l == 0 {
		return 0
	}
	return second&(3<<BeatComponentLow) | Beat(l.Index())<<BeatIndexLow | Beat(uint16(l.Value()))
}
