package rtlgen

import (
	"context"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

const datasheetName = "DATASHEET.md"

type datasheetView struct {
	hostView
	Fields []wordField
	Slots  []slotMap
	// Run is the model's account of the testbench's picture.
	Run       *sim.Result
	FirstBeat int64 // clocks from start
}

func (datasheetView) QueueWords() int { return 1 << design.QueueBits }

func (v datasheetView) HalfBuffer() int { return (v.Buffer + 1) / 2 }

func datasheet(c *design.Circuit, sample *jpeg.Frame) (File, error) {
	if c.Codebook != nil {
		return codebookDatasheet(c)
	}
	if c.Standalone {
		return render(datasheetName, "standalone_datasheet.md.tmpl", configView{c})
	}
	view := datasheetView{hostView: hostView{configView{c}}, Fields: wordFields(c), Slots: slotMaps(c)}
	options := sim.Options{Sink: sim.SymbolSink, Observe: func(clock *sim.Clock) {
		if view.FirstBeat == 0 && clock.Core.Outputs().OutValid {
			view.FirstBeat = clock.Number + 1
		}
	}}
	if c.Expander {
		options.Sink = sim.CoefficientSink
	}
	var err error
	if view.Run, err = sim.Run(context.Background(), c, sample, options); err != nil {
		return File{}, err
	}
	return render(datasheetName, "datasheet.md.tmpl", view)
}
