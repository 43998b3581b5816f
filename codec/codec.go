// Package codec is the parent of the companion codecs, which are streaming
// readers and writers in the manner of the standard library's compress/….
//
// A writer's output is complete after Close, which does not close the
// destination, and does not depend on how the input was split into writes.
// A reader expects its stream to end where its source ends, and reads ahead.
// Time is linear in the input, and memory is bounded.
//
// Only gzip has a checksum. The other streams may decode damaged data to
// wrong bytes, so store them with a checksum, as the lossless command does.
package codec

import "github.com/tilthuff/tilthuff/codec/internal/bitio"

// ErrCorrupt matches, by errors.Is, every error that blames the compressed
// data. Data that is cut short also matches io.ErrUnexpectedEOF.
var ErrCorrupt = bitio.ErrCorrupt
