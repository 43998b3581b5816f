/* Fits a photo to a screen. Compile tilthuff_dma_fit.c and tilthuff_dma_exif.c along with the driver.
 * To show a file upright in the middle of a frame buffer of 480 x 320, after the probe:
 *
 *   struct tilthuff_dma_screen screen = {
 *       .pixels = frame_buffer, .layout = TILTHUFF_DMA_RGB565,
 *       .stride = 2 * 480, .width = 480, .height = 320};
 *   struct tilthuff_dma_fit fit;
 *   int status = tilthuff_dma_show(&decoder, file, file_bytes, &screen, &fit);
 *
 * The scale is the largest at which the whole turned picture fits the screen and the circuit's
 * MAX_SIZE. If no scale fits the screen, the smallest is taken, and the picture's centre is shown.
 * A circuit without the scaler has only the full size. One that cannot crop gives
 * TILTHUFF_DMA_NO_ROOM where it would have to. One that cannot turn leaves the picture as the file has it.
 * The screen around the picture stays as it was. */

#ifndef TILTHUFF_DMA_FIT_H
#define TILTHUFF_DMA_FIT_H

#include "tilthuff_dma.h"

#ifdef __cplusplus
extern "C" {
#endif

/* In YUYV and NV12 a picture starts at an even x, and in NV12 at an even y. Pairs are written whole: the last column
 * of a screen of odd width is not used, and a picture of odd width also sets the chroma of the column after it. */
struct tilthuff_dma_screen {
  void *pixels; /* the top left one */
  void *chroma; /* the second plane of NV12 */
  unsigned layout;
  uint32_t stride; /* bytes from one line to the next, in both planes */
  uint16_t width, height;
  int cover; /* if set, the scale is the smallest that still fills the screen, or the largest if none does */
};

struct tilthuff_dma_fit {
  uint16_t x, y, width, height; /* where the picture lies on the screen */
  int unturned;                 /* the file asks for a turn or a mirror, which the circuit cannot do */
  struct tilthuff_dma_job job; /* puts it there; it has the view, and afterwards the warnings and clocks */
};

/* Reads the file's size and orientation, plans the job, and waits for it. If the status came
 * before there was a plan, the picture's width and height are 0, and the job is undefined. */
int tilthuff_dma_show(struct tilthuff_dma *decoder, const void *file, size_t bytes, const struct tilthuff_dma_screen *screen, struct tilthuff_dma_fit *fit);

/* The steps of that, for a caller that starts and polls. Neither touches the hardware. */

/* Returns a JPEG file's Exif orientation, 1 to 8. It is 1 if the file has none, or a malformed one. */
unsigned tilthuff_dma_orientation(const void *file, size_t bytes);

/* Fills in fit for a frame of this size and orientation. The job then lacks only source and source_bytes. */
int tilthuff_dma_plan(const struct tilthuff_dma_abilities *abilities, uint16_t width, uint16_t height, unsigned orientation,
    const struct tilthuff_dma_screen *screen, struct tilthuff_dma_fit *fit);

#ifdef __cplusplus
}
#endif

#endif
