// Package lanes puts bytes into the beats of an input stream, as the models' input ports hold them.
package lanes

// Most is the widest input.
const Most = 4

// Of makes a beat of one to Most bytes.
func Of(bytes []byte) (first byte, upper [Most - 1]byte, keep uint8) {
	copy(upper[:], bytes[1:])
	return bytes[0], upper, 1<<len(bytes) - 1
}

// Word is s_axis_tdata.
func Word(first byte, upper [Most - 1]byte) uint32 {
	return uint32(first) | uint32(upper[0])<<8 | uint32(upper[1])<<16 | uint32(upper[2])<<24
}
