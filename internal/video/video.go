// Package video reads the names of video formats.
package video

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const (
	maxSide = 65535
	maxRate = 1e6
)

// A Format is the active picture size and the frame rate.
type Format struct {
	Width, Height int
	FPS           float64
}

var spelledOut = regexp.MustCompile(`^(\d+) ?[x×] ?(\d+) ?@ ?(\d+(?:\.\d+)?)$`)

var (
	standards = map[string]string{"ccir601": "720x576@25", "pal": "720x576@25", "ntsc": "720x480@29.97"}
	widths    = map[string]string{"480": "720", "576": "720", "720": "1280", "1080": "1920", "2160": "3840"}
)

// spellOut turns a name into WxH@FPS.
func spellOut(name string) string {
	if height, rate, _ := strings.Cut(name, "p"); widths[height] != "" {
		return widths[height] + "x" + height + "@" + rate
	}
	return cmp.Or(standards[name], name)
}

// UnmarshalText reads "1280x720@50", "720p50" or "ccir601".
func (f *Format) UnmarshalText(text []byte) error {
	parts := spelledOut.FindStringSubmatch(spellOut(strings.ToLower(strings.TrimSpace(string(text)))))
	if parts == nil {
		return fmt.Errorf("%q is not a video format; write WxH@FPS, such as 1280x720@50, or a name: ccir601, pal, ntsc, or 480p, 576p, 720p, 1080p or 2160p with a rate, as in 1080p60", text)
	}
	// The digits can only be too many, and the value is then the largest.
	f.Width, _ = strconv.Atoi(parts[1])
	f.Height, _ = strconv.Atoi(parts[2])
	f.FPS, _ = strconv.ParseFloat(parts[3], 64)
	if min(f.Width, f.Height) < 1 || max(f.Width, f.Height) > maxSide || f.FPS <= 0 || f.FPS > maxRate {
		return fmt.Errorf("%q is out of range; use 1 to %d pixels a side, and a frame rate above 0 and up to %.0f", text, maxSide, maxRate)
	}
	return nil
}

func (f Format) String() string { return fmt.Sprintf("%dx%d@%g", f.Width, f.Height, f.FPS) }
