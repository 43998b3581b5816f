package rtlgen

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/tilthuff/tilthuff/design"
	"github.com/tilthuff/tilthuff/jpeg"
)

// coreTestbench returns the core's testbench, its script for the sample, and
// the beats that the reference decoder expects.
func coreTestbench(c *design.Circuit, sample *jpeg.Frame) ([]File, error) {
	var script, expected bytes.Buffer
	loaded := c.Preload.Image
	for i := range sample.Scans {
		scan := &sample.Scans[i]
		setup, err := c.Setup(sample, scan)
		if err != nil {
			return nil, err
		}
		if setup.Image != loaded {
			for address, word := range setup.Image.Words {
				fmt.Fprintln(&script, 1, address, word)
			}
			loaded = setup.Image
		}
		for address, value := range setup.Registers {
			fmt.Fprintln(&script, 2, address, value)
		}
		fmt.Fprintln(&script, 3, len(scan.Data))
		writeDecimalBytes(&script, scan.Data)
		if err := writeExpectedBeats(&expected, sample, scan, c.Expander); err != nil {
			return nil, err
		}
	}
	files, err := copyParts(c, []string{"bench/core_tb"})
	return append(files, File{c.Prefix + "_script.txt", script.Bytes()}, File{c.Prefix + "_expected.txt", expected.Bytes()}), err
}

func writeDecimalBytes(w *bytes.Buffer, data []byte) {
	for line := range slices.Chunk(data, 24) {
		for _, b := range line {
			fmt.Fprintf(w, " %d", b)
		}
		w.WriteByte('\n')
	}
}

// writeExpectedBeats writes a line of tdata and tlast for each beat of a scan.
func writeExpectedBeats(w *bytes.Buffer, frame *jpeg.Frame, scan *jpeg.Scan, expanded bool) error {
	lastBlock, next := scan.MCUs*scan.BlocksPerMCU()-1, 0
	return frame.Symbols(scan, func(s jpeg.Symbol) {
		for ; expanded && next < s.Index; next++ {
			fmt.Fprintln(w, s.Component<<22|next<<16, 0)
		}
		next = (s.Index + 1) % 64
		data, last := s.Component<<22|s.Index<<16|int(uint16(s.Value)), 0
		if !expanded && (s.Size != 0 || s.Run == 15) {
			data |= s.Run << 24
		}
		if s.EndOfBlock {
			data |= 1 << 28
			if s.Block == lastBlock {
				last = 1
			}
		}
		fmt.Fprintln(w, data, last)
	})
}
