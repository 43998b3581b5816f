// Package video reads the names of video formats, plays frames through a pixel decoder to a display
// that cannot wait, and finds the lowest clock at which no line is late. docs/video.md defines the display.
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

func (f Format) String() string { return fmt.Sprintf("%dx%d@%.7g", f.Width, f.Height, f.FPS) }

// A Mode is a format as the user names it. Its size and rate are those of whole frames.
type Mode struct {
	Format
	Interlaced bool
}

var (
	// The parts are the width, the height, p or i, the rate, its divisor, and p or i again.
	spelling  = regexp.MustCompile(`^(?:(\d+) ?[x×] ?)?(\d+) ?(?:([pi]) ?@?|@) ?(\d+(?:\.\d+)?)(?:/(\d+))? ?(?:([pi])|fps|hz)?$`)
	standards = map[string]string{"ccir601": "576i50", "pal": "576i50", "576i": "576i50", "ntsc": "480i59.94", "480i": "480i59.94"}
	widths    = map[string]string{"480": "720", "576": "720", "720": "1280", "1080": "1920", "2160": "3840"}
)

// UnmarshalText reads "1280x720@50", "720p50", "1920x1080i60000/1001" or "ccir601".
func (m *Mode) UnmarshalText(text []byte) error {
	name := strings.ToLower(strings.TrimSpace(string(text)))
	parts := spelling.FindStringSubmatch(cmp.Or(standards[name], name))
	if parts == nil || parts[1]+widths[parts[2]] == "" || len(parts[3]+parts[6]) > 1 {
		return fmt.Errorf("%q is not a video format; write WxH@FPS, such as 1280x720@50, or a name such as 1080p60, 1080i50, pal or ntsc", text)
	}
	// The digits can only be too many, and the value is then the largest.
	m.Width, _ = strconv.Atoi(cmp.Or(parts[1], widths[parts[2]]))
	m.Height, _ = strconv.Atoi(parts[2])
	rate, _ := strconv.ParseFloat(parts[4], 64)
	divisor, _ := strconv.ParseFloat(cmp.Or(parts[5], "1"), 64)
	m.FPS, m.Interlaced = rate/divisor, parts[3]+parts[6] == "i"
	if m.Interlaced && m.FPS > 30 { // 1080i50 counts fields, and 1080i25 the same video's frames
		m.FPS /= 2
	}
	if min(m.Width, m.Height) < 1 || max(m.Width, m.Height) > maxSide || !(m.FPS > 0 && m.FPS <= maxRate) {
		return fmt.Errorf("%q is out of range; use 1 to %d pixels a side, and a frame rate above 0 and up to %.0f", text, maxSide, maxRate)
	}
	return nil
}
