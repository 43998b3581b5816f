// Package refuse makes the error for a sound frame that a design cannot take.
package refuse

import "github.com/tilthuff/tilthuff/jpeg"

// Frame says that a frame as a whole is unsupported. The detail names the cause and the fix.
func Frame(f *jpeg.Frame, detail string) error {
	return &jpeg.Error{Offset: f.Offset, MCU: -1, Cause: jpeg.Unsupported, Detail: detail}
}
