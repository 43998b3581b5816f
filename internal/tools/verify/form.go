package verify

import (
	"cmp"
	"context"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/jobmap"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// verifySample is the check before synthesis. The sample is nil for the built-in one.
func (v *Verifier) verifySample(ctx context.Context, c *design.Circuit, sample *jpeg.Frame) error {
	switch c.Form() {
	case design.CodebookForm:
		data, count := RandomStream(c.Codebook, v.Seed)
		_, err := v.Coded(ctx, c, data, count)
		return err
	case design.CoreForm:
		return v.verifyCoreSample(ctx, c, sample)
	}
	frames, err := sampleFrames(c, sample)
	if err == nil && c.Form().GivesPixels() {
		frames, err = withRandomPictures(c, frames, sample)
	}
	if err != nil {
		return err
	}
	if c.Form() == design.MemoryForm {
		frames = slices.DeleteFunc(frames, func(f StreamFrame) bool { return f.Frame != sample && f.Frame.ColorSpace == jpeg.RGB })
		return firstFault(v.Jobs(ctx, c, frames, jobmap.Layouts...))
	}
	return firstFault(v.Files(ctx, c, frames))
}

func firstFault(verdicts []Verdict, err error) error {
	for _, verdict := range verdicts {
		err = cmp.Or(err, verdict.Err)
	}
	return err
}

// Files sends frames back to back to a decoder of whole files, and gives each a verdict.
func (v *Verifier) Files(ctx context.Context, c *design.Circuit, frames []StreamFrame) ([]Verdict, error) {
	switch c.Form() {
	case design.MemoryForm:
		return v.Jobs(ctx, c, frames, v.Layout)
	case design.PixelForm:
		return v.Pictures(ctx, c, frames)
	}
	return v.Stream(ctx, c, frames)
}

// plainSession sends packets to the model of such a decoder, with steady streams.
func plainSession(c *design.Circuit, packets []cosim.Packet) *cosim.Session {
	if c.Form().GivesPixels() {
		return cosim.DecoderDriver{Circuit: c, Packets: packets}.Session()
	}
	return cosim.StandaloneDriver{Circuit: c, Packets: packets, Sink: sim.SymbolSink}.Session()
}
