package sim

import "github.com/tilthuff/tilthuff/sim/internal/common"

// Inputs are the core's input ports during one clock.
type Inputs struct {
	Reset      bool   // aresetn is low
	TableWrite bool   // table_we
	ScanWrite  bool   // scan_we
	Address    uint32 // cfg_addr
	Data       uint32 // cfg_data
	Start      bool
	InData     byte // s_axis_*
	InLast     bool
	InValid    bool
	OutReady   bool // m_axis_tready
	// With an input of several bytes, InUpper is those above InData, and InKeep is s_axis_tkeep.
	InUpper [3]byte
	InKeep  uint8
}

// Outputs are the core's output ports during one clock. They depend on no
// input, except that InReady and OutValid are low in the VHDL during reset.
type Outputs struct {
	Busy     bool
	HalfFull bool
	Error    ErrorCode
	InReady  bool
	Out      Beat // m_axis_tdata and m_axis_tlast
	OutValid bool
	Warnings Warnings
	// Lead is m_axis_tuser of architecture pair: a beat of the same block that comes before Out, or 0. Its run is not given.
	Lead Beat
}

func outputsOf(out common.Outputs) Outputs {
	return Outputs{out.Busy, out.HalfFull, ErrorCode(out.Error), out.InReady, Beat(out.Out), out.OutValid, Warnings(out.Warnings), Beat(out.Lead.Before(out.Out))}
}

// A Beat is one transfer of the output stream: bits 29 to 0 of m_axis_tdata,
// and m_axis_tlast in bit 30.
type Beat uint32

// Value is the coefficient at Index; a DC value is absolute.
func (b Beat) Value() int16 { return common.Beat(b).Value() }

// Index is the zig-zag index. The coefficients since the last beat's are zero.
func (b Beat) Index() int { return common.Beat(b).Index() }

// Component counts the components of the scan from 0.
func (b Beat) Component() int { return common.Beat(b).Component() }

// Run is the symbol's run of zeros; 0 for EOB.
func (b Beat) Run() int { return common.Beat(b).Run() }

// EndOfBlock marks the last beat of every block.
func (b Beat) EndOfBlock() bool { return common.Beat(b).EndOfBlock() }

// Damaged marks a beat that ends a block in place of lost data.
func (b Beat) Damaged() bool { return common.Beat(b).Damaged() }

// Symbol and Raw are the only fields of a code book decoder's beat.
func (b Beat) Symbol() int { return common.Beat(b).Symbol() }

// Raw is the bits that followed the symbol's code.
func (b Beat) Raw() int { return common.Beat(b).Raw() }

// Last marks the last beat of the scan.
func (b Beat) Last() bool { return common.Beat(b).Last() }
