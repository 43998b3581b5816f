package verify

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/hardware/codes"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
	"github.com/tilthuff/tilthuff/sim"
)

// stalledClocks is how far past a file's first pixel the VHDL's pass with stalls is
// simulated. GHDL takes a second or two for them.
const stalledClocks = 5000

// Pictures is Stream for a pixel decoder.
func (v *Verifier) Pictures(ctx context.Context, circuit *design.Circuit, frames []StreamFrame) ([]Verdict, error) {
	lead, packets := packetsOf(circuit, frames)
	for i, f := range frames {
		switch {
		case f.Err != nil:
		case f.Frame.HeightFromDNL: // the hardware goes by the header's height, which no data backs
			if !finishesSoon(circuit, packets[i].Data, f.View.Scale) {
				packets[i].Data, packets[max(i-1, 0)].Last = nil, true
			}
		case !circuit.KeepTables && !f.fits(circuit):
			packets[i] = cosim.Packet{Data: shortened(circuit, f.Frame, f.View.Scale), Scale: f.View.Scale, Last: true}
		}
	}
	passes, err := v.streamPasses(ctx, circuit, packets)
	if err != nil {
		return nil, err
	}
	bounds := make([]int, len(passes))
	for i, p := range passes {
		if _, slow := p.simulator.(cosim.GHDL); slow && p.seed != 0 {
			passes[i].simulator, bounds[i] = cosim.Bounded{Simulator: p.simulator}, stalledClocks
		}
	}
	receivers := slices.Repeat([]PixelReceiver{{Circuit: circuit}}, len(passes))
	err = runPasses(ctx, passes, func(i int, p pass) cosim.Scenario {
		return cosim.DecoderDriver{Circuit: p.circuit, Packets: p.sent(lead, packets), Seed: p.seed, Bound: bounds[i], Watch: receivers[i].Watch}.Session
	})
	if err != nil {
		return nil, err
	}
	for i := range receivers {
		if problem := receivers[i].Problem; problem != "" {
			return nil, &Failure{passes[i].name + ": " + problem}
		}
	}
	return judgeEach(frames, lead, packets, func(f StreamFrame, at span) (verdict Verdict) {
		if at.length == 0 && f.Err == nil {
			want := expect(circuit, f)
			return Verdict{Err: cmp.Or(want.fault, want.excuse)}
		}
		received := make([]*ReceivedPicture, len(passes))
		for i := range passes {
			received[i] = openedBy(circuit, at, receivers[i].Frames, func(f *ReceivedPicture) int { return f.Sent })
		}
		verdict.Report, verdict.Err = judgePicture(ctx, circuit, f, passes, received)
		return verdict
	}), nil
}

// shortened is the headers of a frame that the decoder must refuse, with a height of 1
// unless the height is the cause, and the start of its scan. The hardware would
// otherwise go through every block, for nothing, before it gave its error.
func shortened(c *design.Circuit, f *jpeg.Frame, scale design.Scale) []byte {
	const scanBytes = 16
	start := int(f.Scans[0].Offset - f.Offset)
	data := slices.Clone(f.Data[:min(len(f.Data), start+scanBytes)])
	size := binary.BigEndian.AppendUint32(nil, uint32(f.Height<<16|f.Width))
	before := []byte{0xFF, 0xC0 + byte(f.Process), 0, byte(8 + 3*len(f.Components)), byte(f.Precision)}
	if at := bytes.LastIndex(data[:start], slices.Concat(before, size)); at >= 0 && (c.MaxHeight == 0 || scale.Of(f.Height) <= c.MaxHeight) {
		binary.BigEndian.PutUint16(data[at+len(before):], 1)
	}
	return data
}

// A pictureExpectation is what packages jpeg and exact make of a frame.
type pictureExpectation struct {
	expectation
	sound   bool             // every pixel must be the reference's
	refused bool             // no pixel may come
	damaged bool             // every pixel must come, whatever its value
	picture *picture.Picture // of a sound frame, once it is judged
}

func expectPicture(c *design.Circuit, f StreamFrame) (e pictureExpectation) {
	e.expectation = expect(c, f)
	switch {
	case f.Err != nil:
	case !f.fits(c):
		e.refused = true
	case !c.KeepTables && borrowsQuantiser(f.Frame):
		e.refused, e.excuse = true, nil
		e.fault = codes.Refuse(f.Frame, "this frame uses a quantisation table from earlier in the file; "+fixKeepTables)
	case e.fault != nil:
		e.damaged = len(f.Frame.Scans[0].Data) != 0
	case e.excuse == nil:
		e.sound = true
	}
	return e
}

func borrowsQuantiser(f *jpeg.Frame) bool {
	if !f.Inherits {
		return false
	}
	alone, err := jpeg.Parse(f.Data)
	return err == nil && lacksQuantiser(alone)
}

func judgePicture(ctx context.Context, c *design.Circuit, f StreamFrame, passes []pass, received []*ReceivedPicture) (*Report, error) {
	want := expectPicture(c, f)
	if f.Err != nil && !slices.ContainsFunc(received, func(f *ReceivedPicture) bool { return f != nil }) {
		return nil, f.Err
	}
	if want.sound {
		want.picture = picture.Expected(c, f.Frame, want.coefficients, f.View.Scale)
	}
	var compared int64
	for i, got := range received {
		if err := want.weigh(passes[i], got.problem(f.Frame, f.View.Scale, &want), got != nil && got.Ended); err != nil {
			return nil, err
		}
		compared += got.Compared
	}
	steady := received[0]
	report, err := want.report(ctx, c, f, steady.Error)
	if err != nil {
		return nil, err
	}
	report.Clocks, report.Compared, report.Warnings = steady.Clocks, compared, steady.Warnings
	report.Picture, report.Frame, report.View = steady.Picture, f.Frame, f.View
	return report, nil
}

// problem says how what the hardware made of a frame falls short, if it does.
func (f *ReceivedPicture) problem(frame *jpeg.Frame, scale design.Scale, want *pictureExpectation) string {
	switch {
	case f == nil:
		return neverStarted
	case !f.Ended:
		return neverFinished
	}
	if problem := want.errorProblem(frame, f.Error); problem != "" {
		return problem
	}
	sound := want.sound && f.Error == 0
	switch got := f.Picture; {
	case want.refused && got != nil:
		return fmt.Sprintf("the hardware gave pixels of a frame that it must refuse: %v", want.fault)
	case (sound || want.damaged && want.excuse == nil) && got == nil:
		return "the hardware gave no pixels"
	case want.damaged && got != nil && (got.Width != scale.Of(frame.Width) || got.Height != scale.Of(frame.Height)):
		return fmt.Sprintf("the damaged picture is %dx%d, not %dx%d", got.Width, got.Height, scale.Of(frame.Width), scale.Of(frame.Height))
	case sound && f.Warnings&^sim.LeftoverData != 0:
		return fmt.Sprintf("the hardware warned of %04b on a frame that the reference decoder accepts", f.Warnings)
	case sound:
		return got.Difference(want.picture)
	}
	return ""
}
