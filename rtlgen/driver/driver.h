/* C99 driver for tilthuff_axi. It allocates nothing and keeps no state of its own.
 *
 *   tilthuff_probe(&bus);                                    once
 *   tilthuff_open(&frame, data, size);                       for each frame
 *   while (tilthuff_next_scan(&frame, &scan) == TILTHUFF_OK) {
 *     tilthuff_start(&bus, &scan);
 *     ... stream scan.size bytes from scan.data, with tlast on the last ...
 *     while (tilthuff_poll(&bus) == TILTHUFF_BUSY) {}
 *   }
 *
 * Check every result. A frame is complete when tilthuff_next_scan gives TILTHUFF_END.
 */
#ifndef TILTHUFF_DRIVER_H
#define TILTHUFF_DRIVER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* tilthuff_message explains each. */
typedef enum {
  TILTHUFF_OK = 0,
  /* the core's error codes */
  TILTHUFF_UNASSIGNED_CODE = 1,
  TILTHUFF_RUN_PAST_END = 2,
  TILTHUFF_WRONG_RESTART = 3,
  TILTHUFF_ENDED_EARLY = 4,
  /* not faults */
  TILTHUFF_END = 8,
  TILTHUFF_BUSY = 9,
  /* the file */
  TILTHUFF_NOT_JPEG = 16,
  TILTHUFF_UNSUPPORTED = 17,
  TILTHUFF_MALFORMED = 18,
  TILTHUFF_BAD_TABLE = 19,
  TILTHUFF_INCOMPLETE = 20,
  /* the file is sound, but needs another core */
  TILTHUFF_TOO_PRECISE = 32,
  TILTHUFF_TOO_MANY_TABLES = 33,
  TILTHUFF_RAM_TOO_SMALL = 34,
  TILTHUFF_NOT_IN_ROM = 35,
  /* the hardware */
  TILTHUFF_WRONG_CORE = 48,
  TILTHUFF_REFUSED = 49
} tilthuff_status;

/* 32-bit access to the registers, by byte offset. write returns non-zero for
 * SLVERR, or always 0 if the CPU cannot see the response. */
typedef struct {
  uint32_t (*read)(void *context, uint32_t offset);
  int (*write)(void *context, uint32_t offset, uint32_t value);
  void *context;
} tilthuff_bus;

/* Tables point at their first byte in a DHT or DQT segment: the one with the id. */
typedef struct {
  uint8_t index;        /* among the frame's components */
  uint8_t h, v;         /* blocks across and down in one MCU of this scan */
  const uint8_t *quant; /* NULL if the file defines none */
  const uint8_t *huffman[2]; /* DC, AC */
} tilthuff_component;

typedef struct {
  const uint8_t *data; /* the bytes to stream */
  size_t size;
  uint32_t mcus, mcus_wide;
  uint16_t restart_interval;
  uint8_t precision, component_count;
  tilthuff_component components[4]; /* numbered as in the output beats */
} tilthuff_scan;

typedef struct {
  const uint8_t *huffman[2][4], *quant[4];
} tilthuff_table_set;

/* A frame and its scans point into the caller's data, which must outlast them. */
typedef struct {
  uint16_t width, height; /* the height after DNL */
  uint8_t precision, component_count;
  const uint8_t *components; /* three bytes each: id, H << 4 | V, quantisation table */
  size_t end;                /* offset at which to look for the next frame; set on failure too */

  /* The rest is private. */
  const uint8_t *data;
  size_t size, start, at, first_scan_end;
  tilthuff_table_set inherited, tables;
  uint16_t restart_interval, lines;
  uint8_t scans, checked, has_tables, at_eoi, finished, coded[32];
} tilthuff_frame;

/* Checks that the hardware is the configuration that this driver was generated for. */
tilthuff_status tilthuff_probe(const tilthuff_bus *bus);

/* Checks the headers of the first frame in data, and fills in its size. */
tilthuff_status tilthuff_open(tilthuff_frame *frame, const uint8_t *data, size_t size);

/* Describes the next scan of a frame that opened with TILTHUFF_OK. */
tilthuff_status tilthuff_next_scan(tilthuff_frame *frame, tilthuff_scan *scan);

/* Loads a scan's tables and registers, and starts the core. It writes nothing if
 * the core is busy or cannot hold the scan. */
tilthuff_status tilthuff_start(const tilthuff_bus *bus, const tilthuff_scan *scan);

/* Gives TILTHUFF_BUSY, or else the scan's error code after clearing the interrupt. */
tilthuff_status tilthuff_poll(const tilthuff_bus *bus);

tilthuff_status tilthuff_enable_interrupt(const tilthuff_bus *bus, int enable);

/* Resets the core in the middle of a scan. Stop the streams too. */
tilthuff_status tilthuff_abandon(const tilthuff_bus *bus);

const char *tilthuff_message(tilthuff_status status);

#ifdef __cplusplus
}
#endif

#endif
