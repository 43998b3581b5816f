package jsonreport

import (
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/jpeg"
)

// An Output has the keys that say what a decoder of pixels made of a frame.
type Output struct {
	View    viewJSON `json:"view"`
	Picture sizeJSON `json:"picture"`
}

type viewJSON struct {
	Scale       string         `json:"scale"`
	Crop        *rectangleJSON `json:"crop"`
	Orientation int            `json:"orientation"`
}

type sizeJSON struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

type rectangleJSON struct {
	X int `json:"x"`
	Y int `json:"y"`
	sizeJSON
}

// OutputOf gives the crop as it was cut to the picture.
func OutputOf(f *jpeg.Frame, view jobmap.View) Output {
	output := Output{View: viewJSON{Scale: view.Scale.String(), Orientation: view.Orientation.Exif()}}
	output.Picture.Width, output.Picture.Height = view.Size(f.Width, f.Height)
	if kept := view.Kept(f.Width, f.Height); view.Crop != nil {
		output.View.Crop = &rectangleJSON{kept.X, kept.Y, sizeJSON{kept.Width, kept.Height}}
	}
	return output
}

// ScanCount is null for a job whose symbols are not counted: one that ended early, or gathered its frame.
func ScanCount(count int64, uncounted bool) *int64 {
	if uncounted {
		return nil
	}
	return &count
}
