/* Answers the questions in questions.txt, a line each, with the parts of the driver that need no hardware. */
#include <stdio.h>
#include <stdlib.h>

#include "cam_dma_fit.h"

static FILE *questions;

static unsigned next(void) {
  unsigned value;
  if (fscanf(questions, "%u", &value) != 1) exit(1);
  return value;
}

/* The file has a block of its own, so that the sanitiser sees a read beyond it. */
static void find_orientation(void) {
  const size_t bytes = next();
  uint8_t *file = malloc(bytes);
  for (size_t i = 0; i < bytes; i++) file[i] = (uint8_t)next();
  printf("%u\n", cam_dma_orientation(file, bytes));
  free(file);
}

static void plan(void) {
  static uint8_t pixels[1 << 24], chroma[1 << 24];
  struct cam_dma_abilities abilities;
  struct cam_dma_screen screen = {.pixels = pixels, .chroma = chroma};
  struct cam_dma_fit fit;
  const struct cam_dma_view *view = &fit.job.view;
  abilities.scales = next(), abilities.crops = next(), abilities.turns = next();
  abilities.max_width = next(), abilities.max_height = next();
  screen.layout = next(), screen.stride = next(), screen.width = next(), screen.height = next(), screen.cover = next();
  const unsigned width = next(), height = next(), orientation = next();
  const int status = cam_dma_plan(&abilities, width, height, orientation, &screen, &fit);
  printf("%d: %dx%d+%d+%d", status, fit.width, fit.height, fit.x, fit.y);
  if (status == CAM_DMA_OK)
    printf(", scale %u, crop %dx%d+%d+%d, orientation %u, unturned %d, layout %u, stride %u, room %dx%d, at %td and %td",
        view->scale, view->crop_width, view->crop_height, view->crop_x, view->crop_y, view->orientation, fit.unturned,
        fit.job.layout, (unsigned)fit.job.stride, fit.job.room_width, fit.job.room_height,
        (uint8_t *)fit.job.destination - pixels, fit.job.chroma ? (uint8_t *)fit.job.chroma - chroma : -1);
  puts("");
}

int main(void) {
  char kind;
  questions = fopen("questions.txt", "r");
  while (fscanf(questions, " %c", &kind) == 1) (kind == 'p' ? plan : find_orientation)();
  return fclose(questions);
}
