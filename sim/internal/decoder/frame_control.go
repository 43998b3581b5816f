package decoder

import (
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/sim/internal/probe"
	"github.com/tilthuff/tilthuff/sim/internal/standalone"
)

// phase is one-hot in the VHDL.
type phase uint8

const (
	listening phase = iota
	judging
	measuring
	running
	draining
)

// frameControl takes the standalone decoder's records, decides whether a frame
// can become pixels, and reports each frame's end.
type frameControl struct {
	hasConverter            bool
	phase                   phase
	accepted, refused, done bool
	refusal, failure        codes.Error
	warned                  codes.Warnings
}

// controlInputs are what the parts after the control tell it.
type controlInputs struct{ measured, tooWide, finished, outputValid bool }

func (c *frameControl) isPreparing() bool { return c.phase == judging || c.phase == measuring }

func (c *frameControl) cause(format *formatReader, warnings codes.Warnings) codes.Error {
	switch {
	case format.unusualCount():
		return codes.WrongComponentCount
	case format.partial:
		return codes.SeveralScans
	case format.uneven:
		return codes.FractionalSampling
	case format.oversized:
		return codes.FrameTooLarge
	case warnings&codes.UndefinedQuantiser != 0:
		return codes.MissingQuantiser
	case format.frame.IsRGB && !c.hasConverter:
		return codes.RGBFrame
	}
	return 0
}

func (c *frameControl) clock(entropy *standalone.Outputs, format *formatReader, in controlInputs, reset bool) {
	c.accepted, c.done = false, false
	switch c.phase {
	case listening:
		if kind := entropy.Info.Kind(); entropy.InfoValid && kind == standalone.ScanStart && !c.refused {
			c.phase = judging
		} else if entropy.InfoValid && kind == standalone.FrameEnd {
			if c.failure = codes.Error(entropy.Info.Value() & 31); c.refused {
				c.failure = c.refusal
			}
			c.warned, c.refused, c.done = entropy.Warnings, false, true
		}
	case judging:
		c.refusal = c.cause(format, entropy.Warnings)
		if c.accepted = c.refusal == 0; c.accepted {
			c.phase = measuring
		} else {
			c.phase, c.refused = listening, true
		}
	case measuring:
		if c.refusal = codes.FrameTooLarge; in.measured && in.tooWide {
			c.phase, c.refused = listening, true
		} else if in.measured {
			c.phase = running
		}
	case running:
		if in.finished {
			c.phase = draining
		}
	case draining:
		if !in.outputValid {
			c.phase = listening
		}
	}
	if reset {
		*c = frameControl{hasConverter: c.hasConverter, refusal: c.refusal}
	}
}

func (c *frameControl) list(l probe.List) {
	for p, name := range []string{listening: "listening", judging: "judging", measuring: "measuring", running: "running", draining: "draining"} {
		l.Condition(name, func() bool { return c.phase == phase(p) })
	}
	l.Flag("accepted", &c.accepted)
	l.Flag("refused", &c.refused)
	l.Flag("done", &c.done)
	probe.Register(l, "refusal", 5, &c.refusal)
	probe.Register(l, "failure", 5, &c.failure)
	probe.Register(l, "warned", 2, &c.warned)
}
