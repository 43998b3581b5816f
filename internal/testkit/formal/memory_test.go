package formal

import (
	"errors"
	"testing"

	"github.com/tilthuff/tilthuff/design"
)

func TestSlowMemoryProofs(t *testing.T) {
	for name, d := range map[string]design.Design{
		"32 mcu":     {Memory: true, BusWidth: 32},
		"128 raster": {Memory: true, BusWidth: 128, Order: design.RasterOrder, MaxWidth: 16},
		"64 scaler":  {Memory: true, Scaler: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, spans := subject(t, d), SpanBound
			if d.Scaler {
				spans = BoxBound
			}
			for _, property := range []Property{ReadRules, WriteRules, spans, StrobeBound} {
				t.Run(string(property), func(t *testing.T) {
					if err := s.Prove(t.Context(), property); err != nil {
						t.Error(err)
					}
				})
			}
		})
	}
}

// The rules of reads are not proved for a design with a work buffer.
func TestSlowProgressiveProofs(t *testing.T) {
	t.Parallel()
	s := subject(t, design.Design{Memory: true, Progressive: true, BusWidth: 32})
	for _, property := range []Property{WorkBound, WriteRules, SpanBound, StrobeBound} {
		t.Run(string(property), func(t *testing.T) {
			if err := s.Prove(t.Context(), property); err != nil {
				t.Error(err)
			}
		})
	}
}

// A short check lets a trace reach the bus in a few clocks.
var shortCheck = edit{"job_check", "flag(step = judged)", "flag(step = 1)"}

func TestSlowBrokenMemoryFormsFail(t *testing.T) {
	for name, c := range map[string]struct {
		property Property
		fault    edit
	}{
		"a read crosses 4 KB":       {ReadRules, edit{"source_reader", ") - ordered(3 downto 0);", ");"}},
		"the data waits for wready": {WriteRules, edit{"burst_writer", "wready or not out_valid", "wready"}},
		"there is a line too many":  {SpanBound, edit{"line_walker", ">= job.room_height", "> job.room_height"}},
		"a pair leaves the room":    {BoxBound, edit{"box_walker", "(right_x(0) or traits.is_paired)", "right_x(0)"}},
		"a strobe before the span":  {StrobeBound, edit{"burst_writer", "first_byte > i)", "first_byte > i + 1)"}},
		"there is a block too many": {WorkBound, edit{"work_writer", "stored < work_blocks", "stored <= work_blocks"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := subject(t, design.Design{Memory: true, BusWidth: 32, Cropper: c.property == BoxBound, Progressive: c.property == WorkBound}, shortCheck, c.fault)
			err := s.Refute(t.Context(), c.property, 16)
			if _, refuted := errors.AsType[*Failure](err); !refuted {
				t.Errorf("no trace breaks %s: %v", c.property, err)
			}
			err = s.Prove(t.Context(), c.property)
			if _, failed := errors.AsType[*Failure](err); !failed {
				t.Errorf("the proof of %s does not fail: %v", c.property, err)
			}
		})
	}
}
