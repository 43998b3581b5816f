package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/jpeg"
)

// Stream sends frames to a standalone decoder, back to back with no reset. It
// does so twice: with steady streams and tlast only where it is needed, and with
// random stalls and tlast after every frame. Report.Clocks includes the headers.
func (v *Verifier) Stream(ctx context.Context, circuit *design.Circuit, frames []StreamFrame) ([]Verdict, error) {
	lead, packets := packetsOf(circuit, frames)
	passes, err := v.streamPasses(ctx, circuit, packets)
	if err != nil {
		return nil, err
	}
	receivers := slices.Repeat([]Receiver{{KeepTables: circuit.KeepTables}}, len(passes))
	err = runPasses(ctx, passes, func(i int, p pass) cosim.Scenario {
		return cosim.StandaloneDriver{Circuit: p.circuit, Packets: p.sent(lead, packets), Sink: v.sinkOf(circuit), Seed: p.seed, Watch: receivers[i].Watch}.Session
	})
	if err != nil {
		return nil, err
	}
	for i, r := range receivers {
		if r.Problem != "" {
			return nil, &Failure{passes[i].name + ": " + r.Problem}
		}
	}
	return judgeEach(frames, lead, packets, func(f StreamFrame, at span) (verdict Verdict) {
		received := make([]*Received, len(passes))
		for i := range passes {
			received[i] = openedBy(circuit, at, receivers[i].Frames, func(f *Received) int { return f.Sent })
		}
		if verdict.Report, verdict.Err = judgeStreamed(ctx, circuit, f, passes, received); verdict.Err == nil {
			verdict.Warnings = quantiserWarnings(circuit, f.Frame, received[0])
		}
		return verdict
	}), nil
}

// streamPasses has none if there is nothing to send.
func (v *Verifier) streamPasses(ctx context.Context, circuit *design.Circuit, packets []cosim.Packet) ([]pass, error) {
	if !slices.ContainsFunc(packets, func(p cosim.Packet) bool { return len(p.Data) != 0 }) {
		return nil, nil
	}
	return v.passes(ctx, circuit)
}

// sent has tlast after every packet in a pass with stalls.
func (p pass) sent(lead cosim.Packet, packets []cosim.Packet) []cosim.Packet {
	sent := append([]cosim.Packet{lead}, packets...)
	for i := range sent {
		sent[i].Last = sent[i].Last || p.seed != 0
	}
	return sent
}

// A span is a packet's place among all the bytes sent.
type span struct {
	start, length int
	previous      *span
}

func judgeEach(frames []StreamFrame, lead cosim.Packet, packets []cosim.Packet, judge func(StreamFrame, span) Verdict) []Verdict {
	verdicts, start := make([]Verdict, len(frames)), len(lead.Data)
	tablesMayDiffer := false
	var at *span
	for i, frame := range frames {
		frame.tablesMayDiffer = tablesMayDiffer
		at = &span{start, len(packets[i].Data), at}
		verdicts[i] = judge(frame, *at)
		start += len(packets[i].Data)
		tablesMayDiffer = tablesMayDiffer || frame.Recoded || verdicts[i].Err != nil
	}
	return verdicts
}

// openedBy is the frame that a packet opened with, or nil. A frame starts on its
// third byte, and the input stage holds up to two beats more.
func openedBy[F Received | ReceivedPicture](c *design.Circuit, packet span, frames []*F, sent func(*F) int) *F {
	first, _ := slices.BinarySearchFunc(frames, packet.start+3, func(f *F, bytes int) int { return sent(f) - bytes })
	// A packet that fits those beats may start its frame when the next one's first bytes have been taken.
	if p := packet.previous; p != nil && p.length <= 2*c.InputWidth() && first < len(frames) && frames[first] == openedBy(c, *p, frames, sent) {
		first++
	}
	if packet.length < 3 || first == len(frames) || sent(frames[first]) > packet.start+3+2*c.InputWidth() {
		return nil
	}
	return frames[first]
}

func judgeStreamed(ctx context.Context, circuit *design.Circuit, f StreamFrame, passes []pass, received []*Received) (*Report, error) {
	want := expect(circuit, f)
	if f.Err != nil && !slices.ContainsFunc(received, func(r *Received) bool { return r != nil }) {
		return nil, f.Err
	}
	var compared int64
	for i, got := range received {
		if err := want.weigh(passes[i], got.problem(circuit, f.Frame, want), got != nil && got.Ended); err != nil {
			return nil, err
		}
		compared += got.Clocks
	}
	steady := received[0]
	report, err := want.report(ctx, circuit, f, steady.Error)
	if err != nil {
		return nil, err
	}
	report.Clocks, report.Compared, report.Underflows, report.Warnings = steady.Clocks, compared, steady.Underflows, steady.Warnings
	report.Coefficients = steady.Coefficients
	return report, nil
}

// problem says how the hardware's account of a frame falls short, if it does.
func (f *Received) problem(circuit *design.Circuit, frame *jpeg.Frame, want expectation) string {
	switch {
	case f == nil:
		return neverStarted
	case !f.Ended:
		return neverFinished
	case want.fault != nil || want.excuse != nil || f.Error != 0:
		return want.errorProblem(frame, f.Error)
	}
	if alone, err := jpeg.Parse(frame.Data); err == nil && !circuit.KeepTables { // without the quantisation tables of earlier frames
		frame = alone
	}
	if got, want := geometry(&f.Frame), geometry(frame); got != want {
		return fmt.Sprintf("the hardware reported\n%s\nbut the file has\n%s", got, want)
	}
	if !sameCoefficients(f.Coefficients, want.coefficients) {
		return "the coefficients differ from the reference decoder's"
	}
	return ""
}

// geometry writes down everything that the info stream tells of a frame.
func geometry(f *jpeg.Frame) string {
	text := fmt.Sprintf("  %dx%d, %d-bit", f.Width, f.Height, f.Precision)
	for _, c := range f.Components {
		text += fmt.Sprintf("\n  component %d: sampling %dx%d, %dx%d blocks, steps %v", c.ID, c.H, c.V, c.BlocksWide, c.BlocksHigh, c.Quant)
	}
	for _, scan := range f.Scans {
		text += fmt.Sprintf("\n  scan of %d MCUs, %d in a row, of components", scan.MCUs, scan.MCUsWide)
		for _, c := range scan.Components {
			text += fmt.Sprintf(" %d", c.Index)
		}
	}
	return text
}
