package sim

import "github.com/tilthuff/tilthuff/jpeg"

// A Collector puts the output beats of one scan, symbols or coefficients, in
// their places in a frame.
type Collector struct {
	into   *jpeg.Coefficients
	frame  *jpeg.Frame
	scan   *jpeg.Scan
	blocks int
	block  *[64]int16 // nil between blocks
}

// NewCollector returns a collector for one scan of the frame.
func NewCollector(into *jpeg.Coefficients, frame *jpeg.Frame, scan *jpeg.Scan) *Collector {
	return &Collector{into: into, frame: frame, scan: scan}
}

// AddPair takes the next beat with its lead, which may be 0.
func (c *Collector) AddPair(lead, beat Beat) {
	if lead != 0 {
		c.Add(lead)
	}
	c.Add(beat)
}

// Add takes the next beat. Architecture pair needs AddPair.
func (c *Collector) Add(beat Beat) {
	if c.block == nil {
		component, x, y, _ := c.frame.Locate(c.scan, c.blocks)
		c.block = c.into.Block(component, x, y)
	}
	c.block[jpeg.Natural(beat.Index())] = beat.Value()
	if beat.EndOfBlock() {
		c.block = nil
		c.blocks++
	}
}
