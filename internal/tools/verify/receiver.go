package verify

import (
	"cmp"
	"fmt"

	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Receiver is what would follow a standalone decoder. It knows nothing but the
// decoder's ports, and puts frames together from the records and beats.
type Receiver struct {
	// KeepTables says that quantisation tables hold from frame to frame.
	KeepTables bool

	Frames []*Received
	// Problem is the first breach of the order that the datasheet promises.
	Problem string

	starved bool
	rules   beatRules
}

// Received is one frame as a standalone decoder reported it.
type Received struct {
	Frame        jpeg.Frame // its geometry and quantisation tables
	Coefficients *jpeg.Coefficients
	Error        sim.FrameError
	Warnings     sim.Warnings
	Ended        bool
	Sent         int   // bytes taken when it started
	Clocks       int64 // with busy high
	Underflows   int64

	quant     [4]*[64]uint16
	selectors []int // each component's quantisation table
	members   []jpeg.ScanComponent
	collector *sim.Collector // of the scan in progress
	blocks    int            // that it still owes
}

// Watch takes one clock.
func (r *Receiver) Watch(s *cosim.StandaloneClock) {
	problem := ""
	if s.InfoTaken && s.Info.Kind() == sim.FrameStart {
		problem = r.startFrame(s.Sent)
	}
	if len(r.Frames) != 0 && !r.Frames[len(r.Frames)-1].Ended {
		f := r.Frames[len(r.Frames)-1]
		if s.Starved && !r.starved {
			f.Underflows++
		}
		problem = cmp.Or(problem, f.watch(s))
	} else if s.OutValid || s.InfoTaken {
		problem = "there was output outside a frame"
	}
	r.Problem, r.starved = cmp.Or(r.Problem, problem), s.Starved
	if s.Reset {
		r.rules = beatRules{}
	} else {
		r.Problem = cmp.Or(r.Problem, r.rules.watch(s.Out, s.Lead, s.OutValid, s.OutTaken))
	}
}

func (r *Receiver) startFrame(sent int) (problem string) {
	next := &Received{Sent: sent}
	if len(r.Frames) != 0 {
		last := r.Frames[len(r.Frames)-1]
		if !last.Ended {
			problem = "a frame started before the last had ended"
		}
		if r.KeepTables {
			next.quant = last.quant
		}
	}
	r.Frames = append(r.Frames, next)
	return problem
}

func (f *Received) watch(s *cosim.StandaloneClock) (problem string) {
	if s.Busy {
		f.Clocks++
	}
	f.Warnings = s.Warnings
	switch {
	case f.collector == nil && s.OutValid:
		return "a beat came outside a scan"
	case f.collector != nil && s.InfoValid:
		return "an info record came during a scan"
	case s.InfoTaken && s.InfoEnd != (s.Info.Kind() == sim.FrameEnd):
		return "tlast of the info stream is not on the frame's end"
	case s.InfoTaken && s.InfoEnd && s.Info.Value() != int(s.Error):
		return "the last record differs from error_code"
	case s.InfoTaken:
		return f.record(s.Info)
	case s.OutTaken:
		f.collector.AddPair(s.Lead, s.Out)
		if s.Out.EndOfBlock() {
			f.blocks--
		}
		if s.Out.Last() != (f.blocks == 0) {
			problem = fmt.Sprintf("tlast is wrong with %d blocks of a scan to come", f.blocks)
		}
		if s.Out.Last() {
			f.collector = nil
		}
	}
	return problem
}

func (f *Received) record(r sim.Record) (problem string) {
	index, value, components := r.Index(), r.Value(), f.Frame.Components
	switch r.Kind() {
	case sim.FramePrecision:
		f.Frame.Precision = value
	case sim.FrameHeight:
		f.Frame.Height = value
	case sim.FrameWidth:
		f.Frame.Width = value
	case sim.FrameComponents:
		f.Frame.Components, f.selectors = make([]jpeg.Component, value), make([]int, value)
	case sim.ComponentID, sim.ComponentFormat:
		if index >= len(components) { // of a frame that is being refused
			break
		}
		if c := &components[index]; r.Kind() == sim.ComponentID {
			c.ID = value
		} else {
			c.H, c.V, f.selectors[index] = value>>12, value>>8&15, value&3
		}
	case sim.Quantiser:
		if index%64 == 0 || f.quant[index/64] == nil {
			f.quant[index/64] = new([64]uint16)
		}
		f.quant[index/64][jpeg.Natural(index%64)] = uint16(value)
	case sim.ScanComponent:
		if value >= len(components) || index > len(f.members) {
			return "a scan has a component that the frame lacks"
		}
		c := &components[value]
		c.Quant, f.members = f.quant[f.selectors[value]], append(f.members[:index:index], jpeg.ScanComponent{Index: value, Blocks: c.H * c.V})
	case sim.ScanStart:
		return f.startScan(index, value)
	case sim.FrameEnd:
		f.Error, f.Ended = sim.FrameError(value), true
	}
	return ""
}

// startScan works out the geometry as T.81 A.1.1 and A.2 do.
func (f *Received) startScan(members, columns int) (problem string) {
	frame := &f.Frame
	h, v := frame.MaxSampling()
	if members == 0 || members != len(f.members) || min(h, v, columns) == 0 {
		return "a scan started without its geometry"
	}
	blocks := func(samples, factor, largest int) int { return (samples*factor + 8*largest - 1) / (8 * largest) }
	if f.Coefficients == nil {
		for i := range frame.Components {
			c := &frame.Components[i]
			c.BlocksWide, c.BlocksHigh = blocks(frame.Width, c.H, h), blocks(frame.Height, c.V, v)
		}
		f.Coefficients = jpeg.NewCoefficients(frame)
	}
	scan := jpeg.Scan{Components: f.members, MCUsWide: columns, MCUs: columns * blocks(frame.Height, 1, v)}
	if members == 1 {
		scan.Components[0].Blocks, scan.MCUs = 1, columns*frame.Components[f.members[0].Index].BlocksHigh
	}
	frame.Scans, f.members = append(frame.Scans, scan), nil
	f.collector, f.blocks = sim.NewCollector(f.Coefficients, frame, &scan), scan.MCUs*scan.BlocksPerMCU()
	return ""
}
