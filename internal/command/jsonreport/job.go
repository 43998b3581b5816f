package jsonreport

import (
	"slices"

	"github.com/tilthuff/tilthuff/internal/command/cli"
	"github.com/tilthuff/tilthuff/internal/command/result"
	"github.com/tilthuff/tilthuff/sim"
)

type jobJSON struct {
	frameJSON
	Output
	EndedEarly     bool          `json:"ended_early,omitzero"`
	Symbols        *int64        `json:"symbols"`
	Lookups        *int64        `json:"lookups"`
	Clocks         int64         `json:"clocks"`
	ClocksPerPixel float64       `json:"clocks_per_pixel"`
	Stages         jobStagesJSON `json:"stages"`
	Layout         string        `json:"layout"`
	BytesRead      int64         `json:"bytes_read"`
	BytesWritten   int64         `json:"bytes_written"`
	ReadBursts     int64         `json:"read_bursts"`
	WriteBursts    int64         `json:"write_bursts"`
	WorkBytes      uint32        `json:"work_bytes,omitzero"`
	Underflows     int           `json:"underflows"` // 1 if the picture is late
	MinBuffer      *int          `json:"min_buffer"` // always null: there is no search
	TableWords     int           `json:"table_words"`
	ClockHz        float64       `json:"clock_hz,omitzero"`
	Design         jobDesignJSON `json:"design"`
	Warnings       []string      `json:"warnings,omitempty"`
}

type jobStagesJSON struct {
	Headers    int64 `json:"headers"`
	Entropy    int64 `json:"entropy"`
	IDCT       int64 `json:"idct"`
	Reordering int64 `json:"reordering"`
	Delivering int64 `json:"delivering"`
	Bus        int64 `json:"bus"`
}

type jobDesignJSON struct {
	pixelDesignJSON
	BusWidth    int  `json:"bus_width"`
	Cropper     bool `json:"cropper"`
	Progressive bool `json:"progressive"`
}

// AddJob prints a frame through the memory form.
func (b *Batch) AddJob(in *cli.Input, r *result.Job, late bool) error {
	s, uncounted := &r.Stages, r.EndedEarly() || r.WorkNeeded != 0
	described := jobJSON{
		frameJSON: describeFrame(in, r.Frame), Output: OutputOf(r.Frame, r.View), EndedEarly: r.EndedEarly(),
		Symbols: ScanCount(r.Core.Symbols, uncounted), Lookups: ScanCount(r.Core.Lookups, uncounted), Clocks: r.Clocks, ClocksPerPixel: r.PerPixel(r.Clocks),
		Stages: jobStagesJSON{s[sim.Headers], s[sim.Entropy], s[sim.Transform], s[sim.Reordering], s[sim.Delivering], s[sim.SinkStage]},
		Layout: r.Layout.String(), BytesRead: r.BytesRead, BytesWritten: r.BytesWritten, ReadBursts: r.ReadBursts, WriteBursts: r.WriteBursts,
		WorkBytes: r.WorkNeeded, TableWords: r.Core.TableWords, ClockHz: r.ClockHz(), Warnings: slices.Concat(in.Warnings, in.Advice),
		Design: jobDesignJSON{describePixelDesign(r.Circuit), r.Circuit.BusWidth, r.Circuit.Cropper, r.Circuit.Progressive},
	}
	if late {
		described.Underflows = 1
	}
	return addRun(b, described)
}
