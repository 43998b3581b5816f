package result

import (
	"fmt"

	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// PictureSize is that of the picture that a view makes of a frame.
func PictureSize(f *jpeg.Frame, view jobmap.View) string {
	width, height := view.Size(f.Width, f.Height)
	return fmt.Sprintf("%dx%d", width, height)
}

// ViewNotes say what picture came of a frame in so many clocks, unless the view left it as it is.
func ViewNotes(f *jpeg.Frame, view jobmap.View, clocks int64) []Note {
	if view == (jobmap.View{}) {
		return nil
	}
	picture, kept := PictureSize(f, view), view.Kept(f.Width, f.Height)
	if view.Scale != 0 {
		picture += fmt.Sprintf(", scaled by %v", view.Scale)
	}
	if view.Crop != nil {
		picture += fmt.Sprintf(", cropped to %v", kept)
	}
	if view.Orientation != 0 {
		picture += fmt.Sprintf(", turned for Exif orientation %d", view.Orientation.Exif())
	}
	return []Note{
		{"picture", picture},
		{"a pixel", fmt.Sprintf("is one of the frame's %dx%d; each pixel of the picture takes %.3f clocks", f.Width, f.Height, float64(clocks)/float64(kept.Width*kept.Height))},
	}
}
