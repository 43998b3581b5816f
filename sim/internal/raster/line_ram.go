package raster

import (
	"github.com/tilthuff/tilthuff/internal/hardware/lineram"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
)

const noBank = ^uint32(0)

// lineRAM is the line buffer's memory. In the VHDL every bank has the registers was_read
// and held. They are zero in all banks but one, so here they are that bank's number and value.
type lineRAM struct {
	hasScaler       bool
	bankBits, width int // of an address within a bank, and of a bank's word
	banks           []pixel.RAM[uint64]
	top             pixel.RAM[uint8]

	wasRead, holder uint32
	held            uint64
	topHeld         uint8
}

func newLineRAM(l lineram.Layout, hasScaler bool) lineRAM {
	r := lineRAM{
		hasScaler: hasScaler, bankBits: l.BankBits, width: lineram.BankWidth + int(common.Bit(hasScaler)),
		top: pixel.NewRAM[uint8](l.Words), wasRead: noBank, holder: noBank,
	}
	for _, depth := range l.Depths() {
		r.banks = append(r.banks, pixel.NewRAM[uint64](depth))
	}
	return r
}

func (r *lineRAM) out() lineWord {
	if r.hasScaler {
		return lineWord{r.held, r.topHeld != 0}
	}
	return lineWord{uint64(r.topHeld)<<lineram.BankWidth | r.held, r.topHeld&2 != 0}
}

func (r *lineRAM) split(address uint32) (bank, inBank uint32) {
	return address >> r.bankBits, address & (1<<r.bankBits - 1)
}

func (r *lineRAM) clock(write lineWrite, read lineRead, advance bool) {
	if advance {
		r.holder, r.held, r.topHeld = r.wasRead, 0, r.top.Word
		if r.wasRead != noBank {
			r.held = r.banks[r.wasRead].Word
		}
		if r.wasRead = noBank; read.valid {
			bank, inBank := r.split(read.address)
			r.wasRead = bank
			r.banks[bank].Read(true, inBank)
			r.top.Read(true, read.address)
		}
	}
	if write.enable {
		r.write(&write)
	}
}

func (r *lineRAM) write(write *lineWrite) {
	bank, inBank := r.split(write.address)
	samples, lost := write.data.samples, uint8(common.Bit(write.data.lost))
	if r.hasScaler {
		stays := uint64(1)<<(8*write.first) - 1
		r.banks[bank].Write(true, inBank, r.banks[bank].Stored(inBank)&stays|samples&^stays)
		r.top.Write(lost != 0 || write.first == 0, write.address, lost)
	} else {
		r.banks[bank].Write(true, inBank, samples&(1<<lineram.BankWidth-1))
		r.top.Write(true, write.address, lost<<1|uint8(samples>>lineram.BankWidth))
	}
}

func (r *lineRAM) list(l probe.List) {
	for b := range uint32(len(r.banks)) {
		l := l.At("bank", int(b))
		if r.hasScaler {
			probe.Register(l, "ram.word", 8, &r.banks[b].Word)
			for i := 1; i < 8; i++ {
				l.At("later", i-1).Computed("sample_ram.word", 8, func() uint64 { return r.banks[b].Word >> (8 * i) })
			}
		} else {
			probe.Register(l, "ram.word", r.width, &r.banks[b].Word)
		}
		l.Condition("was_read", func() bool { return r.wasRead == b })
		l.Computed("held", r.width, func() uint64 {
			if r.holder == b {
				return r.held
			}
			return 0
		})
	}
	probe.Register(l, "top.word", 65-r.width, &r.top.Word)
	probe.Register(l, "top_held", 65-r.width, &r.topHeld)
}
