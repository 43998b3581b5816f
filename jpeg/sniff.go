package jpeg

import "strings"

const sniffLength = 16

// signatures tell other formats by the bytes at an offset. The first match wins.
var signatures = []struct {
	offset      int
	magic, what string
}{
	{0, "\x89PNG", "a PNG image"},
	{0, "GIF8", "a GIF image"},
	{8, "WEBP", "a WebP image"},
	{4, "ftypavi", "an AVIF image"},
	{4, "ftyphe", "a HEIC image"},
	{4, "ftypmif1", "a HEIC image"},
	{4, "ftypmsf1", "a HEIC image"},
	{4, "ftypcrx", "a camera raw file"},
	{4, "ftyp", "an MP4 or QuickTime file"},
	{4, "jP  ", "a JPEG 2000 image"},
	{0, "\xff\x4f\xff\x51", "a JPEG 2000 image"},
	{4, "JXL ", "a JPEG XL image"},
	{0, "\xff\x0a", "a JPEG XL image"},
	{0, "\xff\x10\xff\x50", "a JPEG XS image"},
	{0, "II\xbc", "a JPEG XR image"},
	{0, "II*\x00", "a TIFF or camera raw file"},
	{0, "MM\x00*", "a TIFF or camera raw file"},
	{0, "8BPS", "a Photoshop file"},
	{0, "%PDF", "a PDF document"},
	{0, "PK\x03\x04", "a ZIP archive"},
	{0, "\x1f\x8b\x08", "a gzip archive"},
	{0, "\x1a\x45\xdf\xa3", "a Matroska or WebM video"},
	{0, "RIFF", "a RIFF file other than AVI"},
	{0, "BM", "a BMP image"},
	{0, "<!DOCTYPE", "a web page"},
	{0, "<!doctype", "a web page"},
	{0, "<html", "a web page"},
	{0, "<?xml", "an XML or SVG file"},
	{0, "<svg", "an SVG image"},
	{0, "version https://", "a Git LFS pointer"},
}

func hasAt(head []byte, offset int, magic string) bool {
	return len(head) >= offset && strings.HasPrefix(string(head[offset:]), magic)
}

// foreign refuses a file that starts like a known format other than JPEG.
func foreign(head []byte) *Error {
	if len(head) == 0 {
		return newError(Unsupported, 0, "the file is empty; give a JPEG, MJPEG, AVI or MPO file")
	}
	for _, s := range signatures {
		if hasAt(head, s.offset, s.magic) {
			return newError(Unsupported, 0, "this is %s, not a JPEG; give a JPEG, MJPEG, AVI or MPO file", s.what)
		}
	}
	return nil
}
