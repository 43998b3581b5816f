package progressive

import (
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// inOrder gives each of three positions its own number.
const inOrder = 0b10_01_00

// passControl stands between the standalone decoder's records and the frame control, and starts the passes.
type passControl struct {
	steps pixel.RAM[uint32]
	passState
}

type passState struct {
	heading, sizing, showing, judging, listening, ending bool
	clearing, scanning, replaying, starting, settling    bool

	columns, rows, frameHighest, scanHighest uint32
	members, tables, first, last             uint32
	blocksLeft, total, scans, failure        uint32

	inScan, hasDC                           uint32
	hasTable, copiedPlane, index, lastIndex uint32
	copying, copied                         bool
}

// passWires are the signals that follow from the registers and the record on offer.
type passWires struct{ opensScan, stops, shows, ready bool }

func (r *passControl) wires(in *standalone.Outputs, band *common.Band, outReady bool) (w passWires) {
	w.opensScan = in.InfoValid && band.IsGathered && in.Info.Kind() == standalone.ScanStart
	w.stops = in.Info.Kind() == standalone.FrameEnd || w.opensScan && (in.Warnings&codes.UndefinedQuantiser != 0 || r.scans == work.MostScans-1)
	w.shows = (r.heading && !w.opensScan || r.showing || r.ending) && !r.copying
	w.ready = w.shows && outReady || r.listening && !(w.stops || r.copying)
	return w
}

// outInfo is the record that the frame control sees.
func (r *passControl) outInfo(in standalone.Record) standalone.Record {
	if r.ending {
		return in&0xFFFFE0 | standalone.Record(standalone.FrameEnd)<<24 | standalone.Record(r.failure)
	}
	return in
}

func (r *passControl) pass() workPass {
	if r.scanning {
		return workPass{r.clearing, r.replaying, true, r.scanHighest, r.members, r.first, r.last}
	}
	return workPass{r.clearing, r.replaying, false, r.frameHighest, inOrder, r.first, r.last}
}

func (r *passControl) clock(w *passWires, in *Inputs, band *common.Band, mcus uint32, finished bool) {
	was, info := r.passState, in.Entropy.Info
	taken := in.Entropy.InfoValid && w.ready
	sized, done, clears := was.sizing && was.blocksLeft == 1, was.settling && in.Reply.isStored, was.judging && !in.IsPreparing
	addsScan := was.clearing && done || was.listening && taken && w.opensScan
	replays := was.listening && in.Entropy.InfoValid && w.stops && !was.copying

	r.heading, r.sizing = was.heading && !w.opensScan, was.heading && w.opensScan || was.sizing && !sized
	r.showing, r.judging = sized || was.showing && !taken, was.showing && taken || was.judging && !clears
	r.clearing, r.scanning = clears || was.clearing && !done, addsScan || was.scanning && !done
	r.listening = was.scanning && done || was.listening && !(addsScan || replays)
	r.replaying, r.ending = replays || was.replaying && !done, was.replaying && done || was.ending && !taken
	r.starting, r.settling = clears || addsScan || replays, finished || was.settling && !done
	r.first, r.last = common.OnlyIf(was.scanning, band.First), band.Last|common.OnlyIf(!was.scanning, 63)

	if was.heading {
		r.blocksLeft = low(in.Frame.Blocks, 4)
	}
	if sum := was.total + mcus; was.sizing {
		r.total, r.blocksLeft = low(sum, NumberBits)|common.Bit(sum>>NumberBits != 0)<<NumberBits, low(was.blocksLeft-1, 4)
	}
	switch {
	case !replays:
	case !w.opensScan && low(uint32(info.Value()), 5) == 0 && was.hasDC != 1|common.OnlyIf(was.frameHighest >= 2, 6):
		r.failure = uint32(codes.IncompleteFrame) // a component has had no scan of DC
	case !w.opensScan:
		r.failure = low(uint32(info.Value()), 5)
	case in.Entropy.Warnings&codes.UndefinedQuantiser != 0:
		r.failure = uint32(codes.MissingQuantiser)
	default:
		r.failure = uint32(codes.TooManyScans)
	}

	if was.scanning && done {
		r.hasDC, r.inScan = was.hasDC|common.OnlyIf(was.first == 0, was.inScan), 0
	}

	r.steps.Read(was.copying, field(was.tables, was.copiedPlane)<<6|was.index)
	r.steps.Write(taken && info.Kind() == standalone.Quantiser, uint32(info.Index()), uint32(info.Value()))
	if r.copied, r.lastIndex = was.copying, was.index; was.copying {
		r.index, r.copying = low(was.index+1, 6), was.index != 63
	}
	if taken {
		r.take(info, was.listening, band.IsGathered)
	}

	if in.Reset {
		r.heading, r.sizing, r.showing, r.judging, r.listening, r.ending = true, false, false, false, false, false
		r.clearing, r.scanning, r.replaying, r.starting, r.settling, r.copying = false, false, false, false, false, false
		r.index, r.hasTable, r.hasDC, r.inScan, r.total, r.scans = 0, 0, 0, 0, 0, 0
	}
}

func (r *passControl) take(info standalone.Record, isListening, isGathered bool) {
	index, value, side := uint32(info.Index()&3), uint32(info.Value()&3), low(uint32(info.Value()-1), 16)
	with := func(fields uint32) uint32 { return low(fields&^(3<<(2*index))|value<<(2*index), 6) }
	switch info.Kind() {
	case standalone.FrameWidth:
		r.columns = side >> 3
	case standalone.FrameHeight:
		r.rows = side >> 3
	case standalone.FrameComponents:
		r.frameHighest = side & 3
	case standalone.ScanStart:
		r.scanHighest, r.scans = (index-1)&3, low(r.scans+common.Bit(isListening), 8)
	case standalone.ComponentFormat:
		r.tables = with(r.tables)
	case standalone.ScanComponent:
		r.inScan |= 1 << value & 7
		if r.members = with(r.members); isGathered && value < 3 && r.hasTable>>value&1 == 0 {
			r.hasTable, r.copiedPlane, r.copying = r.hasTable|1<<value, value, true
		}
	}
}

func (r *passControl) list(l probe.List) {
	l.Flag("heading", &r.heading)
	l.Flag("sizing", &r.sizing)
	l.Flag("showing", &r.showing)
	l.Flag("judging", &r.judging)
	l.Flag("listening", &r.listening)
	l.Flag("ending", &r.ending)
	l.Flag("clearing", &r.clearing)
	l.Flag("scanning", &r.scanning)
	l.Flag("replaying", &r.replaying)
	l.Flag("starting", &r.starting)
	l.Flag("settling", &r.settling)
	probe.Register(l, "columns", 13, &r.columns)
	probe.Register(l, "rows", 13, &r.rows)
	probe.Register(l, "frame_highest", 2, &r.frameHighest)
	probe.Register(l, "scan_highest", 2, &r.scanHighest)
	probe.Register(l, "members", 6, &r.members)
	probe.Register(l, "tables", 6, &r.tables)
	probe.Register(l, "first", 6, &r.first)
	probe.Register(l, "last", 6, &r.last)
	probe.Register(l, "blocks_left", 4, &r.blocksLeft)
	probe.Register(l, "total", NumberBits+1, &r.total)
	probe.Register(l, "scans", 8, &r.scans)
	probe.Register(l, "failure", 5, &r.failure)
	probe.Register(l, "has_table", 3, &r.hasTable)
	probe.Register(l, "in_scan", 3, &r.inScan)
	probe.Register(l, "has_dc", 3, &r.hasDC)
	l.Flag("copying", &r.copying)
	l.Flag("copied", &r.copied)
	probe.Register(l, "copied_plane", 2, &r.copiedPlane)
	probe.Register(l, "index", 6, &r.index)
	probe.Register(l, "last_index", 6, &r.lastIndex)
	probe.Register(l, "steps.word", 16, &r.steps.Word)
}
