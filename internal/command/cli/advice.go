package cli

import (
	"fmt"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// MostHeldPixels is the largest picture that a command holds whole, at 4 to 8 bytes a pixel.
const MostHeldPixels = 1 << 26

// CheckHeld refuses a frame whose view is too large for something that holds the whole picture.
func CheckHeld(f *jpeg.Frame, view jobmap.View, holder string) error {
	width, height := view.Size(f.Width, f.Height)
	if width*height <= MostHeldPixels {
		return nil
	}
	return codes.Refuse(f, fmt.Sprintf("%s holds the whole picture, and takes at most %d megapixels, but this is %dx%d; hwsim --pixels rgb --ppm takes any size",
		holder, MostHeldPixels/1_000_000, width, height))
}

// Advise notes what a frame says of itself that a pixel decoder will not heed.
func (in *Input) Advise(d design.Design, f *jpeg.Frame) {
	if !d.Form().GivesPixels() {
		return
	}
	if f.LimitedRange && d.Range != design.LimitedRange {
		in.Advice = append(in.Advice, "the file says that its samples have limited range, and the design takes them as full, so colours come out washed out; add --range limited")
	}
	if !d.Memory { // whose jobs may turn the picture
		in.adviseUnturned(f, "")
	}
}

func (in *Input) adviseUnturned(f *jpeg.Frame, fix string) {
	if f.Orientation > 1 {
		in.Advice = append(in.Advice, fmt.Sprintf("its Exif orientation, %d, is ignored, so the picture comes out as stored and not as a viewer shows it%s", f.Orientation, fix))
	}
}
