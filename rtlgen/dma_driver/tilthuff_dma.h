/* The driver of tilthuff_dma. It is C99, and needs no heap and no C library.
 * To decode a file into the top left of a frame buffer of 640 x 480:
 *
 *   struct tilthuff_dma decoder;
 *   struct tilthuff_dma_job job = {
 *       .source = file, .source_bytes = file_bytes,
 *       .destination = frame_buffer, .layout = TILTHUFF_DMA_XRGB8888,
 *       .stride = 4 * 640, .room_width = 640, .room_height = 480};
 *   int status = tilthuff_dma_probe(&decoder, registers, NULL);
 *   if (status == TILTHUFF_DMA_OK) status = tilthuff_dma_decode(&decoder, &job);
 *   if (status != TILTHUFF_DMA_OK) puts(tilthuff_dma_message(status));
 *
 * To fit a photo to a screen in one call, see tilthuff_dma_fit.h.
 * For progressive files, call tilthuff_dma_set_work once after the probe.
 * A CPU with a data cache or virtual addresses gives hooks instead of NULL.
 * Use a decoder from one thread, and from its interrupt handler on the same CPU. */

#ifndef TILTHUFF_DMA_H
#define TILTHUFF_DMA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What the functions return, and a job's status */
enum {
  TILTHUFF_DMA_OK = 0,
  /* BEGIN c_errors, written by: go generate ./rtlgen */
  /* from the hardware; DATASHEET.md explains them */
  TILTHUFF_DMA_UNASSIGNED_CODE = 1,
  TILTHUFF_DMA_RUN_PAST_END = 2,
  TILTHUFF_DMA_WRONG_RESTART = 3,
  TILTHUFF_DMA_ENDED_EARLY = 4,
  TILTHUFF_DMA_PROGRESSIVE = 5,
  TILTHUFF_DMA_ARITHMETIC = 6,
  TILTHUFF_DMA_LOSSLESS = 7,
  TILTHUFF_DMA_HIERARCHICAL = 8,
  TILTHUFF_DMA_WRONG_PRECISION = 9,
  TILTHUFF_DMA_HEIGHT_FROM_DNL = 10,
  TILTHUFF_DMA_TOO_MANY_COMPONENTS = 11,
  TILTHUFF_DMA_TOO_MANY_TABLES = 12,
  TILTHUFF_DMA_RAM_OVERFLOW = 13,
  TILTHUFF_DMA_BAD_SOF = 14,
  TILTHUFF_DMA_BAD_SOS = 15,
  TILTHUFF_DMA_BAD_DHT = 16,
  TILTHUFF_DMA_BAD_DQT = 17,
  TILTHUFF_DMA_BAD_DRI = 18,
  TILTHUFF_DMA_MISSING_TABLE = 19,
  TILTHUFF_DMA_IMPOSSIBLE_TABLE = 20,
  TILTHUFF_DMA_INCOMPLETE_FRAME = 21,
  TILTHUFF_DMA_FRAME_TOO_LARGE = 22,
  TILTHUFF_DMA_WRONG_COMPONENT_COUNT = 23,
  TILTHUFF_DMA_SEVERAL_SCANS = 24,
  TILTHUFF_DMA_FRACTIONAL_SAMPLING = 25,
  TILTHUFF_DMA_MISSING_QUANTISER = 26,
  TILTHUFF_DMA_RGB_FRAME = 27,
  TILTHUFF_DMA_TOO_MANY_SCANS = 28,
  TILTHUFF_DMA_BAD_JOB = 32,
  TILTHUFF_DMA_NO_JPEG = 33,
  TILTHUFF_DMA_NO_ROOM = 34,
  TILTHUFF_DMA_READ_FAILED = 35,
  TILTHUFF_DMA_WRITE_FAILED = 36,
  TILTHUFF_DMA_ABORTED = 37,
  TILTHUFF_DMA_EMPTY_CROP = 38,
  TILTHUFF_DMA_NO_WORK_ROOM = 39,
  /* END c_errors */
  /* from the driver */
  TILTHUFF_DMA_PENDING = 256, /* the job has not ended */
  TILTHUFF_DMA_QUEUE_FULL,    /* two jobs are in flight already */
  TILTHUFF_DMA_OUT_OF_REACH,  /* a bus address or a length needs more than 32 bits */
  TILTHUFF_DMA_NOT_FOUND,
  TILTHUFF_DMA_WRONG_VERSION
};

/* BEGIN c_warnings_and_layouts, written by: go generate ./rtlgen */
/* Bits of a job's warnings */
enum { TILTHUFF_DMA_LEFTOVER_DATA = 1 << 0, TILTHUFF_DMA_UNDEFINED_QUANTISER = 1 << 1 };

/* The layouts, with their bytes from the lowest address */
enum {
  TILTHUFF_DMA_XRGB8888 = 0, /* Blue, green, red, 255 */
  TILTHUFF_DMA_XBGR8888 = 1, /* Red, green, blue, 255 */
  TILTHUFF_DMA_RGB565 = 2, /* `gggbbbbb`, `rrrrrggg` */
  TILTHUFF_DMA_GREY = 3, /* Y */
  TILTHUFF_DMA_YUYV = 4, /* For each pair of pixels: the left Y, Cb, the right Y, Cr */
  TILTHUFF_DMA_NV12 = 5, /* A plane of Y; and one with Cb, Cr for each square of 2 × 2 pixels */
  TILTHUFF_DMA_LAYOUTS
};
/* END c_warnings_and_layouts */

/* Any hook may be NULL. Each is given context. */
struct tilthuff_dma_hooks {
  void *context;
  /* In place of loads and stores to the registers */
  uint32_t (*read)(void *context, uint32_t offset);
  void (*write)(void *context, uint32_t offset, uint32_t value);
  /* Writes dirty cache lines to memory: the source and each plane before a job, and the work buffer when it is set. */
  void (*clean)(void *context, const void *start, size_t bytes);
  /* Drops cache lines: each plane, before and after a job. A plane's range includes the gaps
   * between its lines, so the CPU must not write to those during the job. */
  void (*invalidate)(void *context, void *start, size_t bytes);
  /* Where the decoder finds a buffer, which must be contiguous on its bus */
  uint64_t (*bus_address)(void *context, const void *pointer);
  /* Called again and again during a wait. It may yield, or abort when time is up. */
  void (*idle)(void *context);
};

/* What becomes of a picture: it is scaled, then cropped, then turned. All zero leaves it as it is.
 * A job that asks for more than the circuit can do is bad. */
struct tilthuff_dma_view {
  unsigned scale;       /* how often each side is halved, rounding up: 0 to 3 */
  unsigned orientation; /* Exif's, 1 to 8; 0 is as 1 */
  /* In the scaled picture. What reaches beyond that is cut off. If all four are 0, nothing is cropped. */
  uint16_t crop_x, crop_y, crop_width, crop_height;
};

/* What a circuit can do, as its CONFIG and MAX_SIZE say */
struct tilthuff_dma_abilities {
  int scales, crops, turns;
  uint16_t max_width, max_height; /* of the scaled picture, before it is cropped or turned */
  int progressive;
};

/* A job and its buffers must stay as they are while it is pending. */
struct tilthuff_dma_job {
  const void *source;
  size_t source_bytes;
  void *destination; /* the top left pixel; NULL reads only the headers */
  void *chroma;      /* the second plane of NV12 */
  unsigned layout;
  uint32_t stride;                  /* bytes from one line to the next, in both planes */
  uint16_t room_width, room_height; /* in pixels; YUYV and NV12 need room for whole pairs */
  struct tilthuff_dma_view view;

  /* The results */
  volatile int status;
  unsigned warnings;
  uint16_t width, height; /* of the picture as it lies in memory */
  uint32_t bytes_used;    /* 0 if a crop ended the job before the frame's end */
  uint32_t clocks;
  uint32_t work_needed; /* bytes of work buffer; 0 for a sequential frame of one scan */
};

/* The fields are the driver's own, but a caller may read abilities after the probe. */
struct tilthuff_dma {
  volatile uint32_t *registers;
  const struct tilthuff_dma_hooks *hooks;
  struct tilthuff_dma_job *volatile jobs[2];
  volatile unsigned started, ended; /* each has one writer, so no lock is needed */
  int interrupts;
  struct tilthuff_dma_abilities abilities;
  uint32_t work, work_bytes;
};

/* Comes first. It checks the ID and the version, disables the interrupt, and ends any job that
 * an earlier program left. The hooks must last as long as the decoder is used. */
int tilthuff_dma_probe(struct tilthuff_dma *decoder, volatile void *registers, const struct tilthuff_dma_hooks *hooks);

/* BEGIN c_work_alignment, written by: go generate ./rtlgen */
#define TILTHUFF_DMA_WORK_ALIGNMENT 128
/* END c_work_alignment */

/* Gives all later jobs a work buffer, in which a circuit with the ability progressive gathers a frame of several
 * scans. Its bus address must be a multiple of TILTHUFF_DMA_WORK_ALIGNMENT, or TILTHUFF_DMA_BAD_JOB is returned. Its contents do not
 * matter, but the CPU must not write to it until another is set and the jobs in flight have ended. NULL takes it away.
 * A job that needs more ends with TILTHUFF_DMA_NO_WORK_ROOM before it writes anything. Its work_needed then
 * says how much, and so does that of a job that reads only the headers. */
int tilthuff_dma_set_work(struct tilthuff_dma *decoder, void *buffer, size_t bytes);

/* Reads a file's size from its headers, and waits for it. A frame that a smaller scale
 * would bring within the limits gives its size along with TILTHUFF_DMA_FRAME_TOO_LARGE. */
int tilthuff_dma_read_size(struct tilthuff_dma *decoder, const void *file, size_t bytes, uint16_t *width, uint16_t *height);

/* Starts a job and waits for it. */
int tilthuff_dma_decode(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job);

/* Starts a job. Two may be in flight, and they end in order. */
int tilthuff_dma_start(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job);

/* Returns the oldest job, with its results, if it has ended; otherwise NULL. It acknowledges
 * the interrupt. While that is enabled, the handler must call this, and nothing else may. */
struct tilthuff_dma_job *tilthuff_dma_poll(struct tilthuff_dma *decoder);

/* Waits for a job that was started, and returns its status. It polls unless the interrupt is enabled. */
int tilthuff_dma_wait(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job);

void tilthuff_dma_enable_interrupt(struct tilthuff_dma *decoder, int enable);

/* Cuts short the jobs in flight. Wait for them as usual: until then, the bus may still use their
 * buffers. One that had already finished keeps its results. */
void tilthuff_dma_abort(struct tilthuff_dma *decoder);

const char *tilthuff_dma_message(int status);

#ifdef __cplusplus
}
#endif

#endif
