package jpeg

import (
	"encoding/binary"
	"slices"
)

// exifOrientation reads an APP1 payload, in which a TIFF file follows "Exif" and two bytes.
// It gives 0 unless the first directory holds a valid orientation.
func exifOrientation(payload []byte) (orientation int, malformed bool) {
	const tiffStart, headerBytes, entryBytes, orientationTag, shortType = 6, 8, 12, 0x0112, 3
	if len(payload) < tiffStart+headerBytes {
		return 0, true
	}
	tiff := payload[tiffStart:]
	order := map[string]binary.ByteOrder{"II*\x00": binary.LittleEndian, "MM\x00*": binary.BigEndian}[string(tiff[:4])]
	if order == nil {
		return 0, true
	}
	directory := tiff[min(order.Uint32(tiff[4:]), uint32(len(tiff))):]
	if len(directory) < 2 {
		return 0, true
	}
	claimed := int(order.Uint16(directory))
	count := min(claimed, (len(directory)-2)/entryBytes)
	for entry := range slices.Chunk(directory[2:][:count*entryBytes], entryBytes) {
		if order.Uint16(entry) != orientationTag {
			continue
		}
		if value := order.Uint16(entry[8:]); order.Uint16(entry[2:]) == shortType && value >= 1 && value <= 8 {
			return int(value), false
		}
		return 0, true
	}
	return 0, count < claimed
}
