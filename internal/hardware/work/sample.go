package work

import (
	_ "embed"

	"github.com/tilthuff/tilthuff/jpeg"
)

// boat is the testbenches' built-in picture after jpegtran -progressive -restart 1.
//
//go:embed boat.jpg
var boat []byte

// Sample is a small frame with all four kinds of progressive scan, and restart markers.
func Sample() (*jpeg.Frame, error) { return jpeg.Parse(boat) }
