package jpeg

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

const (
	// maxAlignment is the most padding between a photo and one appended to it.
	maxAlignment = 3
	maxDoubts    = 1000
)

// Reader reads the frames of a JPEG, a raw MJPEG stream, an MJPEG AVI or an MPO.
// It needs no seeking and holds one frame at a time.
type Reader struct {
	container container
	tables    tableSet
	sawTables bool

	queue  []result // decided, and not yet returned
	doubts []result // damaged frames that count only if a sound one follows
	frames int

	width, height int   // of the last frame that had a header
	end           int64 // of the last frame
	photo         bool  // the first frame has Exif data
	stream        bool  // more frames are to be expected
}

type result struct {
	frame *Frame
	err   error
}

// NewReader returns a Reader of r.
func NewReader(r io.Reader) *Reader { return &Reader{container: container{src: newSource(r)}} }

// Preload supplies tables for the frames that do not define them.
func (r *Reader) Preload(tables []*Table) { r.tables.define(tables) }

// Next returns the next frame, or io.EOF after the last. An [*Error] takes the
// place of one damaged or unsupported frame, and the next call goes on after it.
// The first call never returns io.EOF.
func (r *Reader) Next() (*Frame, error) {
	for len(r.queue) == 0 {
		switch c, err := r.container.next(); {
		case err == nil:
			r.consider(c)
		case err != io.EOF:
			r.accept(result{err: err})
		case r.frames > 0:
			return nil, io.EOF
		case r.sawTables:
			r.accept(result{err: newError(Unsupported, 0, "this file holds tables and no image; name it with --tables, and give the image that needs them")})
		default:
			r.accept(result{err: errNoFrames()})
		}
	}
	next := r.queue[0]
	r.queue = slices.Delete(r.queue, 0, 1)
	return next.frame, next.err
}

func errNoFrames() *Error {
	return newError(Unsupported, 0, "this AVI holds no MJPEG frames; give a JPEG, MJPEG, AVI or MPO file")
}

// Warnings returns, once Next has returned io.EOF, the tolerated faults that
// belong to no frame, such as data after the last.
func (r *Reader) Warnings() []string {
	warnings := slices.Clone(r.container.warnings)
	if rest := r.container.src.offset - r.end; rest > maxAlignment && r.end > 0 && r.container.avi == nil {
		warnings = append(warnings, fmt.Sprintf("ignored %d bytes after the last frame", rest))
	}
	return warnings
}

func (r *Reader) accept(next result) {
	r.frames += len(r.doubts) + 1
	r.queue, r.doubts = append(append(r.queue, r.doubts...), next), nil
	r.stream = r.stream || r.frames > 1 || next.err != nil
}

// consider tells frames from the previews and stale data that cameras leave
// after a photo. A frame lies next to the one before it, or has its size.
func (r *Reader) consider(c candidate) {
	p, err := parse(c.rawFrame, r.tables)
	f := p.frame
	lonePhoto := r.photo && !r.stream
	adjacent := !c.gap.junk && (!lonePhoto || c.gap.size <= maxAlignment)
	sameSize := f.Width > 0 && f.Width == r.width && f.Height == r.height
	sound := err == nil && c.ending == atEOI
	if err == nil && p.tablesOnly() {
		if c.certain || adjacent {
			r.tables, r.sawTables = p.tables, true
		}
		return
	}
	if !c.certain && !adjacent && !sameSize && !(sound && (r.stream || r.frames == 0)) {
		return
	}
	next := result{frame: f}
	if err != nil {
		next = result{err: err}
	} else if c.gap.junk {
		p.warn("skipped %d stray bytes before the frame", c.gap.size)
	}
	cutOff := !lonePhoto && adjacent && (sameSize || c.gap.size <= maxAlignment)
	if !c.certain && !sound && !cutOff && !r.stream && r.frames > 0 {
		if len(r.doubts) < maxDoubts {
			r.doubts = append(r.doubts, next)
		}
		return
	}
	if r.frames == 0 {
		r.photo = p.exif
	}
	if f.Width > 0 {
		r.width, r.height = f.Width, f.Height
	}
	r.end = c.end()
	r.stream = r.stream || p.multiPicture || r.container.avi != nil
	r.accept(next)
}

// Parse returns the first frame of a file.
func Parse(data []byte) (*Frame, error) { return NewReader(bytes.NewReader(data)).Next() }

// ReadTables returns the tables of all DHT segments in a file's first image,
// whatever its process, or in the tables-only stream that it starts with. For
// an image without any, it returns the tables of Annex K.
func ReadTables(r io.Reader) ([]*Table, error) {
	file := container{src: newSource(r)}
	c, err := file.next()
	if errors.Is(err, io.EOF) {
		return nil, errNoFrames()
	} else if err != nil {
		return nil, err
	}
	var tables []*Table
	for _, s := range c.segments {
		if s.marker == dht {
			found, err := c.huffmanTables(s)
			if err != nil {
				return nil, err
			}
			tables = append(tables, found...)
		}
	}
	// A cut before the first scan may have taken tables with it.
	whole := c.ending == atEOI || slices.ContainsFunc(c.segments, func(s segment) bool { return s.marker == sos })
	if len(tables) > 0 && whole {
		return tables, nil
	}
	if _, err := parse(c.rawFrame, tableSet{}); err != nil {
		return nil, err
	}
	return StandardTables(), nil
}
