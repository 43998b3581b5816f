// Package explore weighs every tuple and buffer depth on a set of images, finds
// the Pareto front of RAM bits, clocks per symbol and smallest safe buffer, and
// recommends a design.
//
// One pass over the symbols screens all tuples. Those that best cover the
// screened front then run in the clock-exact model, which gives every figure of
// a Point. No pass holds more than one frame.
package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// Defaults of Options.
const (
	DefaultStages  = 4
	DefaultDesigns = 16
)

// ErrNoImages says that no image could be decoded.
var ErrNoImages = errors.New("no image could be decoded, so there is nothing to explore")

// An Image is one frame to design for.
type Image struct {
	Name string
	Load func() (*jpeg.Frame, error)
	// Checked, if set, is called on the first pass. An image with an error is left out.
	Checked func(error)
}

func (i Image) load() (frame *jpeg.Frame, err error) {
	if i.Load != nil {
		frame, err = i.Load()
	}
	if frame == nil && err == nil {
		err = errors.New("the image has no frame; give it a Load that returns one")
	}
	return frame, err
}

// A Video is an active picture size and a frame rate.
type Video struct {
	Width, Height int
	FPS           float64
}

// Limits are what a design must meet. Zero sets no limit.
type Limits struct {
	RAMBits int // of the table RAM
	Buffer  int
	ClockHz float64 // needs Options.Video
}

// A Goal says which design of the front to recommend.
type Goal uint8

// The goals.
const (
	LeastMemory Goal = iota // the fewest 4-Kbit block RAMs, and among those the fewest clocks
	MostSpeed               // the fewest clocks per symbol; with design.Fast or Pair, allowing for the slower clock of a large RAM
)

// Options say what to sweep.
type Options struct {
	// Base gives every setting but the tuple and the buffer. A RAM left unset
	// holds the tables of every image, and the standard ones.
	Base      design.Design
	MaxStages int // most lookups for one code; 0 for DefaultStages
	Designs   int // most tuples to confirm across the front; 0 for DefaultDesigns
	Limits    Limits
	Video     *Video
	Goal      Goal
	// Grid finds the smallest buffer of every image, for Point.Late. It is slower.
	Grid bool
	// Begin, if set, is called before each pass with its units of work, or 0 for
	// the bytes of all images. The function it returns is told of work done, from any goroutine.
	Begin func(pass string, units int64) func(units int)
}

// A Result is the outcome of a sweep.
type Result struct {
	Images   int // that were decoded
	Symbols  int64
	Screened []Estimate // every tuple
	// Omitted counts the tuples of the screened front that were not confirmed.
	// For each, a confirmed one has at most 1+Gap times its RAM bits, and
	// about 1+Gap/4 times its clocks and 1+3*Gap times its backlog.
	Omitted int
	Gap     float64

	Front       []*Point // meet the limits, in order of RAM bits
	Rejected    []*Point // confirmed, but dominated or beyond a limit
	Recommended *Point   // one of Front; nil if that is empty
	Problem     string   // then why
}

type sweep struct {
	Options
	images iter.Seq[Image]
	survey *survey
	trials []*trial
}

// Sweep explores the designs. It reads images several times, and they must be
// the same each time.
func Sweep(ctx context.Context, images iter.Seq[Image], options Options) (*Result, error) {
	s := &sweep{Options: options, images: images}
	if err := s.settle(); err != nil {
		return nil, err
	}
	if err := s.screen(ctx); err != nil {
		return nil, err
	}
	estimates, err := s.estimates(ctx)
	if err != nil {
		return nil, err
	}
	result := &Result{Images: s.survey.images, Symbols: s.survey.symbols, Screened: estimates}
	candidates, problem := s.candidates(estimates)
	if result.Problem = problem; problem != "" {
		return result, nil
	}

	if err := s.confirm(ctx, "confirming", s.spread(candidates)); err != nil {
		return nil, err
	}
	if err := s.confirm(ctx, "refining", s.rivals(candidates, s.rank(result))); err != nil {
		return nil, err
	}
	// Proof at the final depth does not rest on a deeper buffer never being worse.
	for best := s.rank(result); best != nil && !best.proven; best = s.rank(result) {
		if err := s.prove(ctx, best); err != nil {
			return nil, err
		}
	}
	result.Omitted, result.Gap = s.omitted(candidates)
	return result, nil
}

func (s *sweep) settle() error {
	s.MaxStages, s.Designs = cmp.Or(s.MaxStages, DefaultStages), cmp.Or(s.Designs, DefaultDesigns)
	switch limits := s.Limits; {
	case s.images == nil:
		return ErrNoImages
	case !s.Base.Form().TakesJPEG():
		return &design.SettingError{Key: "codebook", Problem: "a sweep is over JPEG designs; use a design without a code book"}
	case s.MaxStages < 1 || s.MaxStages > codeBits:
		return fmt.Errorf("a tuple has 1 to %d stages, not %d", codeBits, s.MaxStages)
	case s.Designs < 0 || limits.RAMBits < 0 || limits.Buffer < 0 || limits.ClockHz < 0:
		return errors.New("a limit is negative; use 0 for none")
	case s.Goal > MostSpeed:
		return fmt.Errorf("%d is not a goal; use LeastMemory or MostSpeed", s.Goal)
	case s.Video != nil && !(s.Video.Width > 0 && s.Video.Height > 0 && s.Video.FPS > 0):
		return errors.New("the video format needs a width, a height and a frame rate above 0")
	case limits.ClockHz > 0 && s.Video == nil:
		return errors.New("a limit on the clock needs a video format")
	}
	s.Base.Tuple, s.Base.Buffer = nil, 0
	s.Base.Arch = s.Base.WithDefaults().Arch
	return s.Base.Validate()
}

// begin starts a pass, and returns what to tell of work done.
func (s *sweep) begin(pass string, units int64) func(int) {
	if s.Begin != nil {
		if advance := s.Begin(pass, units); advance != nil {
			return advance
		}
	}
	return func(int) {}
}
