package main

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/soc"
	"github.com/tilthuff/tilthuff/jpeg"
)

var (
	inputRows = []row{
		{name: "s_axis_tdata", valid: "s_axis_tvalid", format: "%02X"}, {name: "s_axis_tlast"}, {name: "s_axis_tvalid"}, {name: "s_axis_tready"},
	}
	pixelRows = []row{
		{name: "m_axis_tdata", valid: "m_axis_tvalid", format: "%02X"},
		{name: "pixel_x", valid: "m_axis_tvalid", format: "%d"}, {name: "pixel_y", valid: "m_axis_tvalid", format: "%d"},
		{name: "m_axis_tuser", valid: "m_axis_tvalid"}, {name: "m_axis_tlast", valid: "m_axis_tvalid"}, {name: "m_axis_tvalid"}, {name: "m_axis_tready"},
	}
	statusRows = []row{{name: "busy"}, {name: "frame_done"}, {name: "error_code", format: "%d"}}
)

// recordBlock sends these files, and then the example block, to a small decoder.
func recordBlock(s *sources, stalls [2]int, before ...[]byte) (*recording, error) {
	block, err := s.example("block.jpg")
	if err != nil {
		return nil, err
	}
	return stream{design: design.Design{Pixels: design.Grey, Order: design.MCUOrder}, files: append(before, block), clocks: 10_000, stalls: stalls}.record()
}

var noStall [2]int

func frameWaveform(s *sources) (string, error) {
	r, err := recordBlock(s, noStall)
	if err != nil {
		return "", err
	}
	first, last := r.next("m_axis_tvalid", 1, 0), r.last("m_axis_tvalid")
	return diagram{"A frame's start and end", r, [][]row{inputRows, pixelRows, statusRows}, []window{
		{"The file starts", 0, r.next("busy", 1, 0)},
		{"The first line", first - 1, first + 8},
		{"The end", last - 1, r.next("frame_done", 1, 0) + 1},
	}}.svg()
}

func stallWaveform(s *sources) (string, error) {
	r, err := recordBlock(s, noStall)
	if err != nil {
		return "", err
	}
	first := r.next("m_axis_tvalid", 1, 0)
	if r, err = recordBlock(s, [2]int{first + 3, first + 7}); err != nil {
		return "", err
	}
	return diagram{"A stall", r, [][]row{pixelRows}, []window{{"The receiver pauses for four clocks", first - 1, first + 14}}}.svg()
}

func refusalWaveform(s *sources) (string, error) {
	progressive, err := work.Sample()
	if err != nil {
		return "", err
	}
	r, err := recordBlock(s, noStall, progressive.Data)
	if err != nil {
		return "", err
	}
	refused, first, done := r.next("frame_done", 1, 0), r.next("m_axis_tvalid", 1, 0), r.last("frame_done")
	return diagram{"A refused frame", r, [][]row{inputRows, {{name: "m_axis_tuser", valid: "m_axis_tvalid"}, {name: "m_axis_tvalid"}}, statusRows}, []window{
		{"The refused file ends, and the next starts", r.next("s_axis_tlast", 1, 0) - 2, refused + 4},
		{"The next file's pixels", first - 1, first + 2},
		{"Its end", done - 1, done + 1},
	}}.svg()
}

func recordJob(s *sources) (*recording, error) {
	block, err := s.example("block.jpg")
	if err != nil {
		return nil, err
	}
	frame, err := jpeg.Parse(block)
	if err != nil {
		return nil, err
	}
	circuit, err := design.Design{Memory: true}.Build(frame)
	if err != nil {
		return nil, err
	}
	job, err := soc.PlainJob(frame, jobmap.RGB565, jobmap.View{})
	if err != nil {
		return nil, err
	}
	system, err := soc.New(circuit, soc.Plan{Jobs: []soc.Job{job}, Timing: soc.Timing{Latency: 2}})
	if err != nil {
		return nil, err
	}
	r := &recording{signals: system.Model.Ports(&system.In)}
	return r, system.Run(s.ctx, r.sample)
}

func jobWaveform(s *sources) (string, error) {
	r, err := recordJob(s)
	if err != nil {
		return "", err
	}
	start := r.next("s_axi_awaddr", 4*uint64(jobmap.Control), 0)
	read, write, done := r.next("m_axi_arvalid", 1, 0), r.next("m_axi_awvalid", 1, 0), r.next("irq", 1, 0)
	cleared := r.next("irq", 0, done)
	payload := func(channel, name string) row {
		return row{name: channel + name, valid: channel + "valid", format: "%X"}
	}
	return diagram{"A job of the memory form", r, [][]row{
		{payload("s_axi_aw", "addr"), payload("s_axi_w", "data"), {name: "s_axi_awvalid"}, {name: "s_axi_awready"}},
		{payload("m_axi_ar", "addr"), payload("m_axi_ar", "len"), {name: "m_axi_arvalid"}, {name: "m_axi_rvalid"}},
		{payload("m_axi_aw", "addr"), payload("m_axi_aw", "len"), {name: "m_axi_awvalid"}, {name: "m_axi_wvalid"}, {name: "m_axi_wlast", valid: "m_axi_wvalid"}, {name: "m_axi_bvalid"}},
		{{name: "irq"}},
	}, []window{
		{"Start", start, start + 1},
		{"The first read", read, read + 3},
		{"The first write", write, r.next("m_axi_bvalid", 1, write)},
		{"The last response", r.last("m_axi_bvalid"), done},
		{"Acknowledge", cleared - 2, cleared},
	}}.svg()
}
