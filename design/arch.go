package design

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/tilthuff/tilthuff/internal/hardware/pairs"
	"github.com/tilthuff/tilthuff/tablegen"
)

// Arch names a lookup loop.
type Arch string

// The architectures. They share every other part, and all ports but the one for Pair's second symbol.
const (
	Paper Arch = "paper" // the datapath of Kim and Rim
	Fast  Arch = "fast"  // aligned tables and a pre-shifted window
	Pair  Arch = "pair"  // Fast, with a table of pairs that the core builds for itself; for JPEG only
)

// A loop is what an architecture asks of its tables.
type loop struct {
	arch         Arch
	style        tablegen.Style
	tuple        tablegen.Tuple // the default for JPEG
	widestLookup int
}

// loops lists every architecture.
var loops = []loop{
	{Paper, tablegen.Packed, tablegen.Tuple{6, 6, 4}, jpegCodeBits},
	{Fast, tablegen.Aligned, tablegen.Tuple{7, 5, 4}, tablegen.MaxAlignedLookup},
	{Pair, tablegen.Aligned, tablegen.Tuple{7, 5, 4}, tablegen.MaxAlignedLookup},
}

// noStyle is a style that packages tablegen and bounds refuse.
const noStyle tablegen.Style = math.MaxUint8

// loop takes the zero Arch for the default, as a Design does.
func (a Arch) loop() (l loop, known bool) {
	for _, l := range loops {
		if l.arch == cmp.Or(a, Paper) {
			return l, true
		}
	}
	return loop{style: noStyle}, false
}

// validate checks the architecture, and that it can look up with the tuple.
func (a Arch) validate(tuple tablegen.Tuple) error {
	l, known := a.loop()
	if !known {
		var names []string
		for _, l := range loops {
			names = append(names, fmt.Sprintf("%q", l.arch))
		}
		return &SettingError{"arch", fmt.Sprintf("%q is not an architecture; use %s", a, strings.Join(names[:len(names)-1], ", ")+" or "+names[len(names)-1])}
	}
	if err := tuple.Validate(); err != nil {
		return &SettingError{"tuple", err.Error()}
	}
	if a == Pair && tuple[0] > pairs.IndexBits {
		return &SettingError{"tuple", fmt.Sprintf("architecture %s takes a first lookup of at most %d bits; split the %d, or use architecture %s", a, pairs.IndexBits, tuple[0], Fast)}
	}
	if tuple.Max() > l.widestLookup {
		return &SettingError{"tuple", fmt.Sprintf("architecture %s looks up at most %d bits at once; split the %d, or use architecture %s", a, l.widestLookup, tuple.Max(), Paper)}
	}
	return nil
}

// Style is the table layout that the architecture reads. That of an unknown one
// can be neither packed nor bounded.
func (a Arch) Style() tablegen.Style {
	l, _ := a.loop()
	return l.style
}

// Layout is the architecture's word for JPEG tables in a RAM of the given depth.
func (a Arch) Layout(tuple tablegen.Tuple, ramWords int) tablegen.Layout {
	const runBits = 4 // a symbol word's value is the run of zeros
	return tablegen.NewLayout(a.Style(), tuple, runBits, ramWords)
}
