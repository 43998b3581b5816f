package soc

import (
	"fmt"
	"math"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/hardware/work"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// A Job is what the CPU writes to the job registers, and the file that it puts at the source.
type Job struct {
	File                                []byte
	Source, Destination, Chroma, Stride uint32
	RoomWidth, RoomHeight               int
	Layout                              jobmap.Layout
	HeadersOnly                         bool
	View                                jobmap.View
	Work, WorkBytes                     uint32
}

// PlainJob has the frame at address 0, and room for just the view's picture at the next 4 KB boundary, with
// nothing between its lines. Any work buffer follows that. It refuses a frame that no job can decode to that layout and view.
func PlainJob(f *jpeg.Frame, layout jobmap.Layout, view jobmap.View) (Job, error) {
	width, height := view.Size(f.Width, f.Height)
	width = layout.RoomWidth(width)
	stride, destination := int64(width*layout.PixelBytes()), int64(len(f.Data)+pageBytes-1)/pageBytes*pageBytes
	chroma := destination + stride*int64(height)
	end := chroma
	if layout == jobmap.NV12 {
		end += stride * int64((height+1)/2)
	}
	workStart, workBytes := (end+pageBytes-1)/pageBytes*pageBytes, work.Bytes(f)
	switch {
	case workBytes != 0 && workStart+workBytes > math.MaxUint32:
		return Job{}, codes.Refuse(f, "the frame needs a larger work buffer than a job can address; add --recode to convert it without loss first")
	case view.Crop != nil && (width == 0 || height == 0):
		return Job{}, codes.Refuse(f, fmt.Sprintf("the crop %v has no pixel of the picture, which is %dx%d at scale %v before it is turned; give --crop a rectangle that starts inside it",
			view.Crop, view.Scale.Of(f.Width), view.Scale.Of(f.Height), view.Scale))
	case f.ColorSpace == jpeg.RGB && !layout.IsRGB():
		return Job{}, codes.Refuse(f, fmt.Sprintf("the frame is coded as RGB, and layout %v needs Y, Cb and Cr; choose a layout of RGB", layout))
	case end > math.MaxUint32 || width > design.MaxSide:
		return Job{}, codes.Refuse(f, fmt.Sprintf("as %v the picture is larger than a job can address; choose --layout grey, or --pixels without --memory", layout))
	}
	return Job{
		File: f.Data, Destination: uint32(destination), Chroma: uint32(chroma), Stride: uint32(stride), RoomWidth: width, RoomHeight: height,
		Layout: layout, View: view, Work: uint32(workStart), WorkBytes: uint32(workBytes),
	}, nil
}

func (j *Job) isWork(address uint32) bool {
	return !j.HeadersOnly && address >= j.Work && address-j.Work < j.WorkBytes
}

// owns tells whether a byte lies in the work buffer, or in the room of one of the destination's lines.
func (j *Job) owns(address uint32) bool {
	inPlane := func(start uint32, lines int) bool {
		offset := address - start
		return address >= start && j.Stride != 0 && offset/j.Stride < uint32(lines) && offset%j.Stride < uint32(j.RoomWidth*j.Layout.PixelBytes())
	}
	return j.isWork(address) || !j.HeadersOnly && (inPlane(j.Destination, j.RoomHeight) || j.Layout == jobmap.NV12 && inPlane(j.Chroma, (j.RoomHeight+1)/2))
}

// A Result is what the result registers said, and what the job was seen to do.
type Result struct {
	Error             codes.Error
	Warnings          sim.Warnings
	Width, Height     int
	BytesUsed, Clocks int64
	WorkNeeded        uint32
	Traffic
}

// EndedEarly tells whether a job that succeeded stopped at the end of its crop, before the end of its frame.
func (r *Result) EndedEarly() bool { return r.BytesUsed == 0 }

// Traffic is what a job cost.
type Traffic struct {
	Stages                  [sim.Reordering + 1]int64 // clocks, by sim.DMA.Stage
	BytesRead, BytesWritten int64                     // whole words, and bytes with their strobe
	ReadBursts, WriteBursts int64
	WriteBeats              int64
}

// Buffer reads a picture from a job's destination. The right Y that a yuyv line of odd width lacks reads as 0.
func (m *Memory) Buffer(job *Job, width, height int) *picture.Buffer {
	b := picture.NewBuffer(job.Layout, width, height)
	for y, line := range b.Lines {
		m.Load(job.Destination+uint32(y)*job.Stride, line)
		if job.Layout == jobmap.YUYV && width%2 == 1 {
			line[2*width] = 0 // the cropper leaves it unwritten
		}
	}
	for y, line := range b.Chroma {
		m.Load(job.Chroma+uint32(y)*job.Stride, line)
	}
	return b
}
