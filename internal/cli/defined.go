package cli

import "github.com/tilthuff/tilthuff/jpeg"

// lastDefined leaves the tables to jpeg.Reader, which also sees those outside the frames.
type lastDefined struct{}

func (lastDefined) follow(frame *jpeg.Frame) (displaced bool) { return frame.Displaced }
