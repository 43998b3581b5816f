package synth

import (
	"encoding/json"
	"errors"
	"os"
	"regexp"
	"strings"

	"github.com/tilthuff/tilthuff/internal/tools"
)

// report is the part of nextpnr's JSON report that we read.
type report struct {
	Fmax map[string]struct { // by clock net
		Achieved float64
	}
	Utilization   map[string]struct{ Used, Available int } // by kind of cell
	CriticalPaths []struct {
		From, To string
		Path     []struct {
			Type  string
			Delay float64
			To    struct{ Cell string }
		}
	} `json:"critical_paths"`
}

func (d Device) readReport(path string) (*report, error) {
	var r report
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &r)
	}
	if err == nil && r.Utilization[d.logicCell].Used == 0 {
		err = errors.New("it lacks the logic cells")
	}
	if err != nil {
		return nil, tools.Failure(d.Placer(), errors.New("its report cannot be used"), []byte(err.Error()))
	}
	return &r, nil
}

func (d Device) placement(r *report) (*Placement, error) {
	p := &Placement{
		Device: d.Name, SpeedGrade: d.SpeedGrade,
		LogicCells: r.Utilization[d.logicCell].Used, FlipFlops: r.Utilization[d.register].Used,
		BlockRAMs: r.Utilization[d.blockRAM].Used, Multipliers: r.Utilization[d.multiplier].Used,
	}
	for _, cell := range d.alsoLogic {
		p.LogicCells += cell.luts * r.Utilization[cell.prefix].Used
	}
	if d.AreaOnly != "" {
		p.FmaxBySeed, p.CriticalPath = []float64{}, []PathStep{}
		return p, nil
	}
	for _, clock := range r.Fmax {
		p.FmaxMHz = new(float64(int(clock.Achieved*100)) / 100)
	}
	for _, path := range r.CriticalPaths {
		if path.From != path.To || path.From == "<async>" {
			continue
		}
		arrival := 0.0
		for _, step := range path.Path {
			if arrival += step.Delay; step.Type != "routing" {
				p.CriticalPath = append(p.CriticalPath, PathStep{cellName(step.To.Cell), float64(int(arrival*100+0.5)) / 100})
			}
		}
	}
	if len(r.Fmax) != 1 || len(p.CriticalPath) == 0 {
		return nil, tools.Failure(d.Placer(), errors.New("its report does not give the Fmax and the critical path of one clock"), nil)
	}
	return p, nil
}

// cellTypes matches the chain of cell types that Yosys appends to a name.
var cellTypes = regexp.MustCompile(`_(SB_|LUT4|TRELLIS_|CCU2C|PFUMX|L6MUX21|DP16KD|MULT18X18D).*`)

func cellName(name string) string {
	return cellTypes.ReplaceAllString(strings.TrimPrefix(name, "core."), "")
}
