package jpeg

import (
	"fmt"
	"io"
	"strings"

	"golang.org/x/image/riff"
)

const maxListDepth = 8

// aviReader walks the video chunks of an AVI, and of its OpenDML extensions,
// in file order. It needs no index, and so no seeking.
type aviReader struct {
	file   *source
	chunk  *source
	lists  []*riff.Reader // open lists, outermost first
	codec  string         // of the first video stream
	video  bool           // the last stream header was for video
	chunks int
}

func newAVIReader(file *source) *aviReader {
	return &aviReader{file: file, chunk: newSource(strings.NewReader(""))}
}

func (c *container) nextInAVI() (candidate, error) {
	a := c.avi
	// Interlaced video has a second field in the same chunk.
	if g, found := skipGap(a.chunk, maxLeadIn); found && !g.junk {
		return candidate{rawFrame: split(a.chunk)}, nil
	}
	if err := a.nextChunk(); err == io.EOF {
		return candidate{}, err
	} else if err != nil {
		// A recorder that loses power leaves wrong sizes but good frames.
		c.warnings = append(c.warnings, fmt.Sprintf("the AVI is cut short or damaged at byte %d; the rest is searched for frames", c.src.offset))
		c.avi = nil
		return following(c.src)
	}
	switch {
	case a.chunk.startsWith(frameStart[:2]):
		return candidate{rawFrame: split(a.chunk), certain: true}, nil
	case a.chunks == 1 && !strings.Contains(strings.ToUpper(a.codec), "JP"):
		c.ended = true
		return candidate{}, newError(Unsupported, 0, "this AVI holds %q video, not MJPEG; convert it with `ffmpeg -i IN -c:v mjpeg OUT.avi`", a.codec)
	}
	offset := a.chunk.offset
	a.chunk.reset(strings.NewReader(""), offset)
	return candidate{}, newError(Malformed, offset, "a video chunk does not start with SOI"+fixDamaged)
}

// nextChunk points a.chunk at the next video chunk. Empty ones, which stand for
// dropped frames, are passed over.
func (a *aviReader) nextChunk() error {
	for {
		if len(a.lists) == 0 {
			if len(a.file.peek(1)) == 0 {
				return io.EOF
			}
			if !a.file.startsWith([]byte("RIFF")) {
				return io.ErrUnexpectedEOF
			}
			_, list, err := riff.NewReader(a.file)
			if err != nil {
				return err
			}
			a.lists = append(a.lists, list)
		}
		id, size, data, err := a.lists[len(a.lists)-1].Next()
		switch kind := string(id[2:]); {
		case err == io.EOF:
			a.lists = a.lists[:len(a.lists)-1]
		case err != nil:
			return err
		case id == riff.LIST && len(a.lists) < maxListDepth:
			_, list, err := riff.NewListReader(size, data)
			if err != nil {
				return err
			}
			a.lists = append(a.lists, list)
		case string(id[:]) == "strh":
			a.video = fourCC(data, 0) == "vids"
		case string(id[:]) == "strf" && a.video && a.codec == "":
			a.codec = fourCC(data, 16)
		case (kind == "dc" || kind == "db") && size > 0:
			a.chunks++
			a.chunk.reset(data, a.file.offset)
			return nil
		}
	}
}

// fourCC returns the four characters at an offset in a chunk, or "".
func fourCC(chunk io.Reader, offset int) string {
	data := make([]byte, offset+4)
	if _, err := io.ReadFull(chunk, data); err != nil {
		return ""
	}
	return string(data[offset:])
}
