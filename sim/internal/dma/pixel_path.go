package dma

import "github.com/tilthuff/tilthuff/sim/internal/decoder"

// pathOutputs are the outputs of pixel_path, whose twin is that of the decoder's own top.
type pathOutputs struct {
	decoder.Outputs
	decoder.Judgement
}

func (p *pathOutputs) read(d *decoder.Decoder, running bool) {
	d.Drive(&p.Outputs)
	d.Judge(&p.Judgement, &p.Outputs)
	p.InReady = p.InReady && running
}
