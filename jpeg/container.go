package jpeg

import (
	"bytes"
	"io"
)

// maxLeadIn bounds the search for the first frame of a stream.
const maxLeadIn = 16 << 20

// gap describes the bytes before a frame.
type gap struct {
	size     int64
	junk     bool // some are neither padding nor text
	afterEOI bool // all junk ends in an EOI marker, as when a stream is joined mid-frame
}

// skipGap moves to the next SOI, and reports whether there is one.
func skipGap(src *source, limit int64) (g gap, found bool) {
	var previous byte
	for !found && g.size < limit {
		window := src.window(len(frameStart))
		last := len(window) < len(frameStart)
		n := bytes.Index(window, frameStart)
		if found = n >= 0; last {
			n = len(window)
		} else if !found {
			n = len(window) - len(frameStart) + 1
		}
		for _, b := range window[:n] {
			if !isFiller(b) {
				g.junk, g.afterEOI = true, previous == 0xff && b == eoi
			}
			previous = b
		}
		g.size += int64(n)
		if src.skip(n); last {
			break
		}
	}
	return g, found
}

// isFiller accepts padding and the headers of a multipart HTTP stream.
func isFiller(b byte) bool {
	return b == 0 || b == 0xff || b == '\r' || b == '\n' || b == '\t' || b >= ' ' && b <= '~'
}

// candidate is something that starts with SOI. It may be a frame or, if it is
// not certain, a leftover.
type candidate struct {
	*rawFrame
	gap     gap
	certain bool
}

// container finds the candidates of a file: in the chunks of an AVI, or else
// one after another.
type container struct {
	src      *source
	avi      *aviReader
	started  bool
	ended    bool
	warnings []string
}

// next returns io.EOF at the end, and after an error that spoils the whole file.
func (c *container) next() (found candidate, err error) {
	if c.ended {
		return found, io.EOF
	}
	switch {
	case !c.started:
		c.started = true
		found, err = c.first()
		if err != nil && c.avi == nil {
			c.ended = true
		}
	case c.avi != nil:
		found, err = c.nextInAVI()
	default:
		found, err = following(c.src)
	}
	// The buffer reads ahead, so what came before a failure is still good.
	if failure := c.src.failure(); failure != nil && (err != nil || found.ending != atEOI || c.src.again != nil) {
		c.ended = true
		return found, failure
	}
	return found, err
}

func (c *container) first() (candidate, error) {
	if c.src.startsWith(frameStart[:2]) {
		return candidate{rawFrame: split(c.src), certain: true}, nil
	}
	head := c.src.peek(sniffLength)
	if hasAt(head, 0, "RIFF") && hasAt(head, 8, "AVI ") {
		c.avi = newAVIReader(c.src)
		return c.nextInAVI()
	}
	if err := foreign(head); err != nil {
		return candidate{}, err
	}
	head = bytes.Clone(head[:min(len(head), 4)])
	g, found := skipGap(c.src, maxLeadIn)
	if !found || g.junk && !g.afterEOI {
		return candidate{}, newError(Unsupported, 0, "this is not a JPEG: it starts with % X, not FF D8; give a JPEG, MJPEG, AVI or MPO file", head)
	}
	return candidate{split(c.src), g, true}, nil
}

func following(src *source) (candidate, error) {
	g, found := skipGap(src, 1<<62)
	if !found {
		return candidate{}, io.EOF
	}
	return candidate{rawFrame: split(src), gap: g}, nil
}
