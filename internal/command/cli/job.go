package cli

import (
	"cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// JobFlags describe what the circuit is told to do with each frame. They are no part of the design, but turn on the logic that they need.
type JobFlags struct {
	Scale  *scaleFlag     `group:"Pixel decoder" placeholder:"1/2|1/4|1/8" help:"Decode at this scale (default: 1/1). It turns on --scaler."`
	Crop   *cropFlag      `group:"Memory form" placeholder:"WxH+X+Y" help:"Keep only this rectangle of the scaled picture. It turns on --cropper."`
	Orient *orientFlag    `group:"Memory form" placeholder:"1..8|exif" help:"Then turn it as this Exif orientation asks, or as each frame's own does. It turns on --cropper."`
	Layout *jobmap.Layout `group:"Memory form" placeholder:"NAME" help:"Of the pixels in memory: xrgb8888 (default), xbgr8888, rgb565, grey, yuyv or nv12."`
	Raw    string         `group:"Memory form" placeholder:"OUT" help:"Write the destination's bytes, with nothing between lines."`
}

// ChosenLayout fills in the default.
func (f *JobFlags) ChosenLayout() jobmap.Layout { return *cmp.Or(f.Layout, new(jobmap.XRGB8888)) }

// Refuse is for a design that takes no jobs. It gives an error if one of the memory form's flags or the others was given.
func (f *JobFlags) Refuse(others ...Flag) error {
	if name := FirstGiven(append(others, Flag{"--layout", f.Layout != nil}, Flag{"--raw", f.Raw != ""})...); name != "" {
		return onlyForMemory(name)
	}
	return nil
}

func onlyForMemory(flag string) error {
	return Usagef("%s is for the memory form; add --memory, or leave it out", flag)
}

// equip gives a design the logic that the job needs, unless the user's flags have switched that off.
func (f *JobFlags) equip(d *design.Design, chosen *DesignFlags) error {
	if f.Scale != nil {
		d.InputScale = jobmap.Scale(*f.Scale)
	}
	scales, crops := d.InputScale != 0, FirstGiven(Flag{"--crop", f.Crop != nil}, Flag{"--orient", f.Orient != nil})
	isOff := func(position *bool) bool { return position != nil && !*position }
	switch {
	case f.Scale != nil && d.Pixels == "" && !d.Memory:
		return Usagef("--scale needs a decoder that gives pixels; add --pixels rgb or --memory")
	case crops != "" && !d.Memory:
		return onlyForMemory(crops)
	case f.Orient != nil && d.Order == design.RasterOrder:
		return Usagef("--orient: a picture can be turned only in MCU order; use --order mcu, or leave it out")
	case scales && isOff(chosen.Scaler):
		return Usagef("--scale %v needs the scaler; remove --no-scaler", d.InputScale)
	case crops != "" && isOff(chosen.Cropper):
		return Usagef("%s needs the cropper; remove --no-cropper", crops)
	case (scales || d.Scaler) && d.Memory && isOff(chosen.Cropper):
		return Usagef("in the memory form the scaler needs the cropper; remove --no-cropper")
	}
	d.Scaler, d.Cropper = d.Scaler || scales, d.Cropper || crops != ""
	return nil
}

// View is what a design that was made for these flags does with a frame. For the memory form it advises on the frame's Exif orientation.
func (f *JobFlags) View(d design.Design, in *Input, frame *jpeg.Frame) jobmap.View {
	view := jobmap.View{Scale: d.InputScale, Crop: (*jobmap.Rectangle)(f.Crop)}
	switch {
	case !d.Memory:
	case f.Orient == nil && d.Order == design.RasterOrder:
		in.adviseUnturned(frame, "; use --order mcu, and add --orient exif")
	case f.Orient == nil:
		in.adviseUnturned(frame, "; add --orient exif")
	case *f.Orient != fromExif:
		view.Orientation = jobmap.Orientation(*f.Orient - 1)
	case frame.Orientation != 0:
		view.Orientation = jobmap.Orientation(frame.Orientation - 1)
	case frame.MalformedExif:
		in.Advice = append(in.Advice, "its Exif segment is malformed and gives no orientation, so the picture is not turned; give --orient a number to turn it")
	}
	return view
}
