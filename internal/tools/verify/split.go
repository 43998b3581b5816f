package verify

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
)

var (
	soi = []byte{0xFF, 0xD8}
	eoi = []byte{0xFF, 0xD9}
)

// A StreamFrame is one frame of a file, as package jpeg numbers them.
type StreamFrame struct {
	Frame *jpeg.Frame
	Err   error // why there is no Frame
	// Rest is the file's bytes after Frame.Data or, if there is no Frame, from the
	// SOI. They end where the next frame starts.
	Rest []byte
	// Lead is the file's bytes before its first frame, where a tables-only stream may be.
	Lead []byte
	// Notes is the reader's warnings about the file, which come with its last frame.
	Notes []string

	// View is what a decoder of pixels is told to make of it.
	View jobmap.View
	// Recoded is set if Frame is not the file's, but converted from it.
	Recoded bool

	// tablesMayDiffer is set if the hardware may hold other tables than the file has defined. It skips
	// those after a frame's error, keeps any that were cut short, and takes a recoded frame's own.
	tablesMayDiffer bool
}

// SplitStream finds the frames of a file, and the bytes of those that cannot be
// parsed too. It returns at least one.
func SplitStream(data []byte) []StreamFrame {
	var frames []StreamFrame
	rest := -1 // where the last frame's Rest starts
	endRest := func(end int) {
		if rest >= 0 {
			frames[len(frames)-1].Rest = data[rest:max(rest, end)]
		}
	}
	for reader, from := jpeg.NewReader(bytes.NewReader(data)), 0; ; {
		frame, err := reader.Next()
		if err == io.EOF {
			endRest(len(data))
			frames[len(frames)-1].Notes = reader.Warnings()
			return frames
		}
		if err == nil {
			endRest(int(frame.Offset))
			rest = int(frame.Offset) + len(frame.Data)
			from = rest
		} else if start := findRefused(data, from, err); start >= 0 {
			endRest(start)
			rest, from = start, start+len(soi)
		} else {
			endRest(from)
			rest = -1
		}
		if frames = append(frames, StreamFrame{Frame: frame, Err: err}); len(frames) == 1 && err == nil {
			frames[0].Lead = data[:frame.Offset]
		}
	}
}

// findRefused returns where the frame starts that gave an error, or -1. The error
// has only the place of the fault, so each SOI before that is tried.
func findRefused(data []byte, from int, err error) int {
	fault, ok := errors.AsType[*jpeg.Error](err)
	for start := from; ok && int64(start) <= fault.Offset; start++ {
		skip := bytes.Index(data[start:], soi)
		if start += skip; skip < 0 || int64(start) > fault.Offset {
			break
		}
		_, err := jpeg.Parse(data[start:min(len(data), int(fault.Offset)+1<<17)])
		if again, ok := errors.AsType[*jpeg.Error](err); ok && again.Cause == fault.Cause && int64(start)+again.Offset >= fault.Offset {
			return start
		}
	}
	return -1
}

// CircuitFor builds one circuit for a whole stream: the capacities that the design
// leaves unset grow to what its most demanding frames need at its InputScale.
func CircuitFor(d design.Design, frames []StreamFrame) (*design.Circuit, error) {
	var parsed []*jpeg.Frame
	widest := 0
	for _, f := range frames {
		if f.Err == nil {
			parsed, widest = append(parsed, f.Frame), max(widest, f.Frame.Width)
		}
	}
	c, refusal := hardware.CircuitForAll(d, parsed)
	if c != nil {
		return c, nil
	}
	// Only the refusals are left to check, and a default width must not cause another one.
	if d.WithDefaults().Order == design.RasterOrder {
		d.MaxWidth = cmp.Or(d.MaxWidth, d.InputScale.Of(widest))
	}
	c, err := d.Build(nil)
	if err != nil {
		return nil, cmp.Or(refusal, err)
	}
	return c, nil
}

// packetsOf returns what is sent before the first frame, and for each.
func packetsOf(c *design.Circuit, frames []StreamFrame) (lead cosim.Packet, packets []cosim.Packet) {
	packets = make([]cosim.Packet, len(frames))
	for i, frame := range frames {
		packets[i] = frame.packet(c)
		packets[i].Scale = frame.View.Scale
		if i > 0 && !bytes.HasPrefix(packets[i].Data, []byte{0xFF, 0xD8, 0xFF}) {
			packets[i-1].Last = true // such a start is not taken from among other bytes
		}
	}
	packets[len(packets)-1].Last = true
	return frames[0].leadPacket(c), packets
}

// packet is what is sent for a frame. It has tlast only if it needs that to keep
// a segment's length from reaching into the next frame.
func (f StreamFrame) packet(c *design.Circuit) cosim.Packet {
	rest := f.Rest
	if bytes.Contains(rest, soi) && !finishesSoon(c, rest, f.View.Scale) {
		rest = nil
	}
	if f.Err != nil {
		return cosim.Packet{Data: rest, Last: true}
	}
	data, scan := f.Frame.Data, f.Frame.Scans[len(f.Frame.Scans)-1]
	if !bytes.HasSuffix(data, eoi) { // what follows in a container is not scan data
		endsInScan := scan.Offset-f.Frame.Offset+int64(len(scan.Data)) == int64(len(data))
		return cosim.Packet{Data: data, Last: !endsInScan || hasStrayMarker(f.Frame)}
	}
	return cosim.Packet{Data: slices.Concat(data, rest), Last: hasStrayMarker(f.Frame) || bytes.Contains(rest, soi)}
}

// leadPacket is what is sent before a frame. Only kept tables can make that matter.
func (f StreamFrame) leadPacket(c *design.Circuit) cosim.Packet {
	if c.KeepTables && bytes.Contains(f.Lead, soi) && finishesSoon(c, f.Lead, 0) {
		return cosim.Packet{Data: f.Lead, Last: true}
	}
	return cosim.Packet{}
}

// finishesSoon tries bytes of unknown worth on the model. The hardware puts out
// every block that a header claims, which for a few bytes can take billions of clocks.
func finishesSoon(c *design.Circuit, data []byte, scale design.Scale) bool {
	s := plainSession(c, []cosim.Packet{{Data: data, Scale: scale, Last: true}})
	for clocks := 200_000 + 2*c.RAMWords + 50*len(data); clocks > 0; clocks-- {
		if !s.Drive() {
			return true
		}
		s.Step()
	}
	return false
}

// hasStrayMarker tells whether a scan holds a marker other than RST. Package jpeg
// looks ahead and skips it; for the hardware it ends the scan.
func hasStrayMarker(f *jpeg.Frame) bool {
	return slices.ContainsFunc(f.Scans, func(scan jpeg.Scan) bool {
		for i := 1; i < len(scan.Data); i++ {
			if code := scan.Data[i]; scan.Data[i-1] == 0xFF && code >= 0xC0 && code != 0xFF && code&0xF8 != 0xD0 {
				return true
			}
		}
		return false
	})
}
