package decoder

import (
	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/sim/internal/common"
	"github.com/tilthuff/tilthuff/sim/internal/pixel"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// formatReader gathers a frame's format from the records of the standalone decoder.
type formatReader struct {
	pixel.Config
	gathers       bool // has_progressive
	frame         pixel.Frame
	width, height uint32
	tables        [4]uint32

	hasOne, hasThree, idsSpellRGB, partial, uneven, oversized bool
	changed                                                   bool // what follows from the last record is still to be worked out
}

func newFormatReader(c pixel.Config) formatReader {
	r := formatReader{Config: c}
	r.frame.Plane[0].Present = true
	r.frame.Settle()
	return r
}

func (r *formatReader) unusualCount() bool { return !r.hasOne && !r.hasThree }

// ratio and divides take and give factors less one.
func ratio(largest, own uint32) uint32 {
	return common.OnlyIf(own == 0, largest) | common.Bit(own == 1 && largest == 3)
}

func divides(largest, own uint32) bool { return (largest+1)%(own+1) == 0 }

// size is the ports out_width and out_height.
func (r *formatReader) size() (width, height uint32) {
	if r.HasScaler {
		return (r.frame.LastX + 1) & 0xFFFF, (r.frame.LastY + 1) & 0xFFFF
	}
	return r.width, r.height
}

// reductionOf is less than the picture's scale for as long as both of a plane's ratios can be halved instead.
func reductionOf(scale uint32, plane *pixel.PlaneFormat) uint32 {
	return scale - min(scale, [4]uint32{0, 1, 0, 2}[plane.HRatio&plane.VRatio&3])
}

func (r *formatReader) clock(taken bool, record standalone.Record, colour *colourReader, scale uint8, isGathered bool) {
	if f := &r.frame; r.HasScaler {
		r.oversized = r.MaxWidth < design.MaxSide && f.LastX >= r.MaxWidth || r.MaxHeight < design.MaxSide && f.LastY >= r.MaxHeight
		for p := range f.Plane {
			f.Plane[p].Reduction = reductionOf(f.Scale, &f.Plane[p])
		}
	}
	if r.changed {
		r.derive()
	}
	if r.changed = taken; taken {
		r.take(record, colour, uint32(scale&3), isGathered)
	}
}

func (r *formatReader) derive() {
	f := &r.frame
	f.LastX, f.LastY = (r.width-1)&0xFFFF>>f.Scale, (r.height-1)&0xFFFF>>f.Scale
	r.uneven = false
	for p := range f.Plane {
		plane := &f.Plane[p]
		plane.HRatio, plane.VRatio = ratio(f.LargestH, plane.H), ratio(f.LargestV, plane.V)
		r.uneven = r.uneven || r.hasThree && !(divides(f.LargestH, plane.H) && divides(f.LargestV, plane.V))
	}
	f.Settle()
}

func (r *formatReader) take(record standalone.Record, colour *colourReader, scale uint32, isGathered bool) {
	f := &r.frame
	index, value := record.Index()&3, uint32(record.Value())
	switch record.Kind() {
	case standalone.FrameHeight:
		r.height, f.Scale = value, common.OnlyIf(r.HasScaler, scale)
	case standalone.FrameWidth:
		r.width = value
	case standalone.FrameComponents:
		r.hasOne, r.hasThree, r.idsSpellRGB = value&7 == 1, value&7 == 3, true
		f.LargestH, f.LargestV, f.Blocks, r.partial = 0, 0, 0, r.partial && !r.gathers
		f.Plane[1].Present, f.Plane[2].Present = r.hasThree && r.Planes == 3, r.hasThree && r.Planes == 3
	case standalone.ComponentID:
		r.idsSpellRGB = r.idsSpellRGB && byte(value) == "RGB\x00"[index]
	case standalone.ComponentFormat:
		h, v := common.OnlyIf(!r.hasOne, (value>>12-1)&3), common.OnlyIf(!r.hasOne, (value>>8-1)&3)
		f.LargestH, f.LargestV = max(f.LargestH, h), max(f.LargestV, v)
		if index < len(f.Plane) {
			plane := &f.Plane[index]
			plane.H, plane.V, plane.FirstBlock, r.tables[index] = h, v, f.Blocks, value&3
		}
		if r.partial = r.partial || r.gathers && f.Blocks+(h+1)*(v+1) > 10; index < r.Planes {
			f.Blocks = (f.Blocks + (h+1)*(v+1)) & 15
		}
	case standalone.ScanComponent:
		if index < len(f.Plane) {
			f.ScanPlanes[index], f.ScanTables[index] = value&3, r.tables[value&3]
		}
	case standalone.ScanStart:
		f.Columns = value & 0x3FFF
		if !r.gathers {
			r.partial = r.hasThree && index != 3
		} else if isGathered {
			f.ScanPlanes, f.ScanTables = [4]uint32{0, 1, 2}, [4]uint32{0, 1, 2}
		}
		f.IsRGB = r.hasThree && (colour.saysRGB() || r.idsSpellRGB && !colour.saysYCbCr())
	}
	f.Settle()
}

func (r *formatReader) list(l probe.List) {
	f := &r.frame
	ofPlanes := func(name string, width int, field func(*pixel.PlaneFormat) uint32) {
		l.Computed(name, 3*width, func() uint64 {
			return uint64(field(&f.Plane[0]) | field(&f.Plane[1])<<width | field(&f.Plane[2])<<(2*width))
		})
	}
	probe.Register(l, "width", 16, &r.width)
	probe.Register(l, "height", 16, &r.height)
	probe.Register(l, "last_x", 16, &f.LastX)
	probe.Register(l, "last_y", 16, &f.LastY)
	probe.Register(l, "columns", 14, &f.Columns)
	probe.Register(l, "largest_h", 2, &f.LargestH)
	probe.Register(l, "largest_v", 2, &f.LargestV)
	probe.Register(l, "blocks", 4, &f.Blocks)
	ofPlanes("hs", 2, func(p *pixel.PlaneFormat) uint32 { return p.H })
	ofPlanes("vs", 2, func(p *pixel.PlaneFormat) uint32 { return p.V })
	ofPlanes("h_ratios", 2, func(p *pixel.PlaneFormat) uint32 { return p.HRatio })
	ofPlanes("v_ratios", 2, func(p *pixel.PlaneFormat) uint32 { return p.VRatio })
	ofPlanes("first_blocks", 4, func(p *pixel.PlaneFormat) uint32 { return p.FirstBlock })
	probe.Array(l, "tables", 2, r.tables[:3])
	probe.Array(l, "scan_planes", 2, f.ScanPlanes[:3])
	probe.Array(l, "scan_tables", 2, f.ScanTables[:3])
	l.Flag("has_one", &r.hasOne)
	l.Flag("has_three", &r.hasThree)
	l.Flag("ids_spell_rgb", &r.idsSpellRGB)
	l.Flag("is_rgb", &f.IsRGB)
	l.Flag("partial", &r.partial)
	l.Flag("uneven", &r.uneven)
	l.Flag("changed", &r.changed)
	if r.HasScaler {
		probe.Register(l, "taken_scale", 2, &f.Scale)
		ofPlanes("reductions", 2, func(p *pixel.PlaneFormat) uint32 { return p.Reduction })
		l.Flag("oversized", &r.oversized)
	}
}
