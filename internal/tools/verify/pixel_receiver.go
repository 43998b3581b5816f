package verify

import (
	"cmp"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/internal/reference/picture"
	"github.com/tilthuff/tilthuff/internal/tools/cosim"
	"github.com/tilthuff/tilthuff/sim"
)

// A PixelReceiver is what would follow a pixel decoder. It knows nothing but the
// decoder's ports, and puts pictures together from the beats.
type PixelReceiver struct {
	Circuit *design.Circuit

	Frames []*ReceivedPicture
	// Problem is the first breach of the rules that the datasheet promises.
	Problem string

	last   cosim.DecoderClock
	frame  *ReceivedPicture // nil between frames
	screen *picture.Screen

	clocks, compared int64 // of the frame to come or in progress
}

// ReceivedPicture is one frame as a pixel decoder gave it.
type ReceivedPicture struct {
	Picture  *picture.Picture // nil if no pixel came
	Error    sim.FrameError
	Warnings sim.Warnings
	Ended    bool  // with frame_done, not with a reset
	Sent     int   // bytes taken when it started
	Clocks   int64 // up to its frame_done, from the one before or from a reset
	Compared int64 // those of them that were the hardware's
}

// Watch takes one clock.
func (v *PixelReceiver) Watch(s *cosim.DecoderClock) {
	if v.Problem == "" {
		v.Problem = cmp.Or(v.handshake(s), v.status(s), v.beat(s))
	}
	if v.clocks++; !s.OfModel {
		v.compared++
	}
	if v.last = *s; s.Reset {
		*v = PixelReceiver{Circuit: v.Circuit, Frames: v.Frames, Problem: v.Problem}
	}
}

// handshake holds the ports to AXI4-Stream's rules.
func (v *PixelReceiver) handshake(s *cosim.DecoderClock) (problem string) {
	waited := v.last.OutValid && !v.last.Taken
	switch {
	case s.Reset && (s.OutValid || s.InReady):
		return "a stream moved during reset"
	case waited && !s.Reset && (!s.OutValid || s.Out != v.last.Out):
		return "a beat did not hold until it was taken"
	case s.OutValid && s.Keep != 1<<(s.Out.Count*v.Circuit.Pixels.Bytes())-1:
		return "tkeep is not whole pixels from the left"
	}
	return ""
}

// status follows frames from the rise of busy to frame_done.
func (v *PixelReceiver) status(s *cosim.DecoderClock) (problem string) {
	switch {
	case s.FrameDone:
		problem = v.endFrame(s)
	case s.Error != v.last.Error || s.Warnings != v.last.Warnings:
		problem = "error_code or warnings changed without frame_done"
	case v.frame != nil && !s.Busy && !s.Reset:
		problem = "busy fell without frame_done"
	}
	if s.Busy && v.frame == nil {
		v.frame = &ReceivedPicture{Sent: s.Sent}
		v.Frames = append(v.Frames, v.frame)
	}
	return problem
}

func (v *PixelReceiver) endFrame(s *cosim.DecoderClock) (problem string) {
	frame, shown := v.frame, v.screen
	if v.frame, v.screen = nil, nil; frame == nil {
		return "frame_done came outside a frame"
	}
	frame.Clocks, frame.Compared, v.clocks, v.compared = v.clocks, v.compared, 0, 0
	if frame.Error, frame.Warnings, frame.Ended = s.Error, s.Warnings, true; shown != nil {
		var err error
		if frame.Picture, err = shown.Finish(); err != nil {
			return err.Error()
		}
	}
	return ""
}

func (v *PixelReceiver) beat(s *cosim.DecoderClock) (problem string) {
	if s.OutValid && v.frame == nil {
		return "a beat came outside a frame"
	}
	if s.OutValid && v.screen == nil {
		v.screen = picture.NewScreen(v.Circuit, s.Width, s.Height, s.Scale)
	}
	if v.screen != nil && !v.screen.IsFull() && (s.Width != v.screen.Width || s.Height != v.screen.Height) {
		return "width or height changed during a picture"
	}
	if s.Taken {
		if err := v.screen.Add((*picture.Beat)(&s.Out)); err != nil {
			return err.Error()
		}
	}
	return ""
}
