#include "tilthuff_dma_fit.h"

enum { SMALLEST_SCALE = 3, FIRST_TRANSPOSED = 5, LAST_ORIENTATION = 8 };

struct size {
  uint32_t width, height;
};

static struct size size_of(uint32_t width, uint32_t height, int transposed) {
  struct size size;
  size.width = transposed ? height : width;
  size.height = transposed ? width : height;
  return size;
}

static struct size scaled(struct size size, unsigned scale) {
  const uint32_t rounding = (UINT32_C(1) << scale) - 1;
  return size_of((size.width + rounding) >> scale, (size.height + rounding) >> scale, 0);
}

static int within(struct size inner, struct size outer) { return inner.width <= outer.width && inner.height <= outer.height; }

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }

/* 1 if the layout is written in pairs of pixels, and otherwise 0 */
static uint32_t pairing(unsigned layout) { return layout == TILTHUFF_DMA_YUYV || layout == TILTHUFF_DMA_NV12; }

static void clear_place(struct tilthuff_dma_fit *fit) {
  fit->x = fit->y = fit->width = fit->height = 0;
  fit->unturned = 0;
}

static void centre(struct tilthuff_dma_fit *fit, struct size shown, const struct tilthuff_dma_screen *screen) {
  /* BEGIN c_pixel_bytes, written by: go generate ./rtlgen */
  static const uint8_t pixel_bytes[] = {4, 4, 2, 1, 2, 1};
  /* END c_pixel_bytes */
  const uint32_t paired = pairing(screen->layout), planar = screen->layout == TILTHUFF_DMA_NV12;
  struct tilthuff_dma_job *job = &fit->job;
  fit->x = (uint16_t)((screen->width - shown.width) / 2 & ~paired);
  fit->y = (uint16_t)((screen->height - shown.height) / 2 & ~planar);
  fit->width = (uint16_t)shown.width;
  fit->height = (uint16_t)shown.height;
  job->destination = (uint8_t *)screen->pixels + (size_t)fit->y * screen->stride + (size_t)fit->x * pixel_bytes[screen->layout];
  job->chroma = planar ? (uint8_t *)screen->chroma + (size_t)fit->y / 2 * screen->stride + fit->x : NULL;
  job->layout = screen->layout;
  job->stride = screen->stride;
  job->room_width = (uint16_t)(shown.width + (shown.width & paired));
  job->room_height = fit->height;
}

static void crop_to_centre(struct tilthuff_dma_view *view, struct size whole, struct size kept) {
  const int crops = !within(whole, kept);
  view->crop_x = (uint16_t)((whole.width - kept.width) / 2);
  view->crop_y = (uint16_t)((whole.height - kept.height) / 2);
  view->crop_width = (uint16_t)(crops ? kept.width : 0);
  view->crop_height = (uint16_t)(crops ? kept.height : 0);
}

int tilthuff_dma_plan(const struct tilthuff_dma_abilities *abilities, uint16_t width, uint16_t height, unsigned orientation,
    const struct tilthuff_dma_screen *screen, struct tilthuff_dma_fit *fit) {
  const int transposes = abilities->turns && orientation >= FIRST_TRANSPOSED;
  /* The crop comes before the turn, so the screen is turned to the frame. */
  const struct size room = size_of(screen->width & ~pairing(screen->layout), screen->height, transposes);
  const struct size frame = size_of(width, height, 0), limit = size_of(abilities->max_width, abilities->max_height, 0);
  const unsigned smallest = abilities->scales ? SMALLEST_SCALE : 0;
  struct size whole, kept;
  unsigned scale = 0;

  clear_place(fit);
  if (!width || !height || orientation > LAST_ORIENTATION || !room.width || !room.height || !screen->pixels ||
      screen->layout >= TILTHUFF_DMA_LAYOUTS || (screen->layout == TILTHUFF_DMA_NV12 && !screen->chroma))
    return TILTHUFF_DMA_BAD_JOB;
  while (!within(scaled(frame, scale), limit))
    if (scale++ == smallest) return TILTHUFF_DMA_FRAME_TOO_LARGE;
  while (scale < smallest && (screen->cover ? within(room, scaled(frame, scale + 1)) : !within(scaled(frame, scale), room))) scale++;
  whole = scaled(frame, scale);
  if (!abilities->crops && !within(whole, room)) return TILTHUFF_DMA_NO_ROOM;

  kept = size_of(least(whole.width, room.width), least(whole.height, room.height), 0);
  fit->job.view.scale = scale;
  fit->job.view.orientation = abilities->turns ? orientation : 0;
  fit->unturned = !abilities->turns && orientation > 1;
  crop_to_centre(&fit->job.view, whole, kept);
  centre(fit, size_of(kept.width, kept.height, transposes), screen);
  return TILTHUFF_DMA_OK;
}

int tilthuff_dma_show(struct tilthuff_dma *decoder, const void *file, size_t bytes, const struct tilthuff_dma_screen *screen, struct tilthuff_dma_fit *fit) {
  uint16_t width, height;
  int status = tilthuff_dma_read_size(decoder, file, bytes, &width, &height);
  clear_place(fit);
  if (status == TILTHUFF_DMA_OK || (status == TILTHUFF_DMA_FRAME_TOO_LARGE && width))
    status = tilthuff_dma_plan(&decoder->abilities, width, height, tilthuff_dma_orientation(file, bytes), screen, fit);
  if (status != TILTHUFF_DMA_OK) return status;
  fit->job.source = file;
  fit->job.source_bytes = bytes;
  return tilthuff_dma_decode(decoder, &fit->job);
}
