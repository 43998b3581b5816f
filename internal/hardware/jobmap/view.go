package jobmap

import (
	"fmt"

	"github.com/tilthuff/tilthuff/internal/hardware/scaling"
)

// A View is what becomes of a picture on its way out: it is scaled, then cropped, then turned.
// The zero value leaves it as it is. The stream decoder has only the scale.
type View struct {
	Scale       Scale
	Crop        *Rectangle // in the scaled picture
	Orientation Orientation
}

// A Scale is how often each side of a picture is halved.
type Scale = scaling.Scale

// SmallestScale is 1/8.
const SmallestScale = scaling.Smallest

// A Rectangle is some pixels of a picture. Each number has 16 bits.
type Rectangle struct{ X, Y, Width, Height int }

func (r Rectangle) String() string { return fmt.Sprintf("%dx%d+%d+%d", r.Width, r.Height, r.X, r.Y) }

// An Orientation is the value of Exif's tag, less one, as Mode holds it.
type Orientation uint8

// Exif is the tag's value.
func (o Orientation) Exif() int { return int(o) + 1 }

// Transposes tells whether lines become columns.
func (o Orientation) Transposes() bool { return o&4 != 0 }

// Mode is the view's bits of that register.
func (v View) Mode() uint32 {
	mode := ScaleField.With(uint32(v.Scale)) | OrientationField.With(uint32(v.Orientation))
	if v.Crop != nil {
		mode |= CropField.Mask()
	}
	return mode
}

// Kept is the part of a frame's scaled picture that the crop leaves. Its width or height is 0 if there is none.
func (v View) Kept(frameWidth, frameHeight int) Rectangle {
	width, height := v.Scale.Of(frameWidth), v.Scale.Of(frameHeight)
	if v.Crop == nil {
		return Rectangle{Width: width, Height: height}
	}
	r := *v.Crop
	r.Width, r.Height = max(0, min(r.Width, width-r.X)), max(0, min(r.Height, height-r.Y))
	return r
}

// Size is that of the picture that comes out.
func (v View) Size(frameWidth, frameHeight int) (width, height int) {
	r := v.Kept(frameWidth, frameHeight)
	if v.Orientation.Transposes() {
		return r.Height, r.Width
	}
	return r.Width, r.Height
}
