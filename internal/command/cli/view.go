package cli

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
)

type scaleFlag jobmap.Scale

// UnmarshalText reads "1/4".
func (s *scaleFlag) UnmarshalText(text []byte) error {
	for scale := range jobmap.SmallestScale + 1 {
		if scale.String() == string(text) {
			*s = scaleFlag(scale)
			return nil
		}
	}
	return fmt.Errorf("%q is not a scale; use 1/1, 1/2, 1/4 or 1/8", text)
}

type cropFlag jobmap.Rectangle

var cropSpelling = regexp.MustCompile(`^(\d+)[xX×](\d+)\+(\d+)\+(\d+)$`)

// UnmarshalText reads "320x240+16+8".
func (c *cropFlag) UnmarshalText(text []byte) error {
	parts := cropSpelling.FindStringSubmatch(string(text))
	if parts == nil {
		return fmt.Errorf("%q is not a rectangle; write WxH+X+Y, such as 320x240+16+8", text)
	}
	for i, number := range []*int{&c.Width, &c.Height, &c.X, &c.Y} {
		*number, _ = strconv.Atoi(parts[1+i]) // the digits can only be too many, and the value is then the largest
	}
	if min(c.Width, c.Height) < 1 || max(c.Width, c.Height, c.X, c.Y) > design.MaxSide {
		return fmt.Errorf("%q is out of range; use 1 to %d for the width and height, and 0 to %[2]d for X and Y", text, design.MaxSide)
	}
	return nil
}

// An orientFlag is Exif's number, or fromExif.
type orientFlag int

const fromExif orientFlag = 0

// UnmarshalText reads "6" or "exif".
func (o *orientFlag) UnmarshalText(text []byte) error {
	if number, err := strconv.Atoi(string(text)); err == nil && number >= 1 && number <= 8 {
		*o = orientFlag(number)
	} else if strings.EqualFold(string(text), "exif") {
		*o = fromExif
	} else {
		return fmt.Errorf("%q is not an orientation; use Exif's 1 to 8, where 6 is a quarter turn clockwise, or exif for each frame's own", text)
	}
	return nil
}
