package sim

// PixelResult is what one frame cost a pixel decoder.
type PixelResult struct {
	// Clocks counts from the offer of the frame's first byte to frame_done. It is the sum of Stages.
	Clocks int64
	Stages [Reordering + 1]int64 // by Stage
	// Core is what the scan cost the entropy decoder, without the clocks on which the inverse DCT held it up.
	Core Result
	// TransformClocks counts the clocks on which the inverse DCT gives samples.
	TransformClocks int64
}

// Work is the clocks that a stage would need if it never waited for another. The stages work
// at the same time, so these overlap. That of Reordering includes Delivering.
func (r *PixelResult) Work(stage Stage) int64 {
	switch stage {
	case Entropy:
		return r.Core.Clocks - r.Core.Stalls.Pairs // those count for Headers
	case Transform:
		return r.TransformClocks
	case Reordering:
		return r.Stages[Reordering] + r.Stages[Delivering]
	case Delivering, Headers, SinkStage:
		return r.Stages[stage]
	}
	return 0
}

// Bottleneck is the decoder's stage with the most Work, which holds the others up. It is
// never the sink, and it is Reordering only if that adds over a twentieth to Delivering.
func (r *PixelResult) Bottleneck() Stage {
	slowest := Reordering
	for _, stage := range []Stage{Entropy, Transform, Headers} {
		if r.Work(stage) > r.Work(slowest) {
			slowest = stage
		}
	}
	if slowest == Reordering && 20*r.Stages[Reordering] <= r.Stages[Delivering] {
		return Delivering
	}
	return slowest
}
