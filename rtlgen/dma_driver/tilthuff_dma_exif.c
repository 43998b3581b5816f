/* Finds the orientation in a JPEG file. An Exif segment is APP1 with "Exif", two zeros and a small TIFF file:
 * a header that gives the byte order and the offset of a directory, which is a count and then entries. */

#include "tilthuff_dma_fit.h"

enum { SOI = 0xD8, EOI = 0xD9, SOS = 0xDA, APP1 = 0xE1, FILL = 0xFF };
enum { NAME_BYTES = 6, HEADER_BYTES = 8, ENTRY_BYTES = 12, TIFF_MAGIC = 42, ORIENTATION_TAG = 0x112, SHORT_TYPE = 3, UPRIGHT = 1 };

static uint32_t number(const uint8_t *at, unsigned bytes, int little_endian) {
  uint32_t value = 0;
  unsigned i;
  for (i = 0; i < bytes; i++) value = value << 8 | at[little_endian ? bytes - 1 - i : i];
  return value;
}

static int is_exif(const uint8_t *data, uint32_t bytes) {
  return bytes >= NAME_BYTES && data[0] == 'E' && data[1] == 'x' && data[2] == 'i' && data[3] == 'f' && !data[4] && !data[5];
}

static unsigned orientation_in_tiff(const uint8_t *tiff, uint32_t bytes) {
  uint32_t at, entries;
  int little;
  if (bytes < HEADER_BYTES || tiff[0] != tiff[1] || (tiff[0] != 'I' && tiff[0] != 'M')) return UPRIGHT;
  little = tiff[0] == 'I';
  at = number(tiff + 4, 4, little);
  if (number(tiff + 2, 2, little) != TIFF_MAGIC || at > bytes - 2) return UPRIGHT;
  entries = number(tiff + at, 2, little);
  for (at += 2; entries > 0 && bytes - at >= ENTRY_BYTES; entries--, at += ENTRY_BYTES) {
    const uint8_t *entry = tiff + at; /* tag, type, count and value */
    const uint32_t value = number(entry + 8, 2, little);
    if (number(entry, 2, little) != ORIENTATION_TAG) continue;
    if (number(entry + 2, 2, little) != SHORT_TYPE || number(entry + 4, 4, little) != 1 || value < 1 || value > 8) break;
    return (unsigned)value;
  }
  return UPRIGHT;
}

unsigned tilthuff_dma_orientation(const void *file, size_t bytes) {
  const uint8_t *data = (const uint8_t *)file;
  size_t at = 2;
  if (bytes < 2 || data[0] != FILL || data[1] != SOI) return UPRIGHT;
  while (bytes - at >= 4 && data[at] == FILL) {
    const uint32_t marker = data[at + 1], length = number(data + at + 2, 2, 0); /* which counts its own two bytes */
    if (marker == FILL) {
      at++;
      continue;
    }
    if (marker == SOS || marker == EOI || length < 2 || length > bytes - at - 2) break;
    if (marker == APP1 && is_exif(data + at + 4, length - 2))
      return orientation_in_tiff(data + at + 4 + NAME_BYTES, length - 2 - NAME_BYTES);
    at += 2 + (size_t)length;
  }
  return UPRIGHT;
}
