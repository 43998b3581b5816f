/* Decodes a file into a frame buffer, and then fits a progressive photo to a small screen. It compares both with djpeg's pictures. */
#include <generated/csr.h>
#include <generated/mem.h>
#include <generated/soc.h>
#include <irq.h>

#include "console.h"
#include "tilthuff_dma_fit.h"

static struct tilthuff_dma decoder;
static struct tilthuff_dma_job job;
static volatile uint32_t interrupts;

/* LiteX's crt0.S calls this on every trap. */
void isr(void) {
  if (irq_pending() & 1u << JPEG_INTERRUPT && tilthuff_dma_poll(&decoder)) interrupts++;
}

/* The SDRAM model needs no start-up sequence, and this SoC has no data cache, so it needs no hooks. */
static int decode(void) {
  int status = tilthuff_dma_probe(&decoder, (void *)JPEG_BASE, NULL);
  if (status != TILTHUFF_DMA_OK) return status;
  job.source = (const void *)(MAIN_RAM_BASE + FILE_OFFSET);
  job.source_bytes = FILE_BYTES;
  status = tilthuff_dma_read_size(&decoder, job.source, job.source_bytes, &job.room_width, &job.room_height);
  if (status != TILTHUFF_DMA_OK) return status;
  job.destination = (void *)(MAIN_RAM_BASE + FRAME_OFFSET);
  job.layout = TILTHUFF_DMA_XRGB8888;
  job.stride = 4 * job.room_width;
  irq_setmask(1u << JPEG_INTERRUPT);
  irq_setie(1);
  tilthuff_dma_enable_interrupt(&decoder, 1);
  return tilthuff_dma_decode(&decoder, &job);
}

static void compare(const uint32_t *got, uint32_t expected_offset, uint32_t pixels, int all_else_is_right) {
  const uint32_t *wanted = (const uint32_t *)(MAIN_RAM_BASE + expected_offset);
  uint32_t wrong = 0;
#pragma GCC unroll 8
  for (uint32_t i = 0; i < pixels; i++)
    if (got[i] != wanted[i]) wrong++;
  print(wrong == 0 && all_else_is_right ? "PASS: " : "FAIL: ");
  print_number(wrong, " pixels differ from djpeg's\n");
}

static void report(void) {
  uint32_t pixels = job.width * job.height, hundredths = (100ull * job.clocks + pixels / 2) / pixels;
  print_number(job.width, " x ");
  print_number(job.height, " pixels in ");
  print_number(job.clocks, " clocks: ");
  print_number(hundredths / 100, hundredths % 100 < 10 ? ".0" : ".");
  print_number(hundredths % 100, " clocks a pixel, ");
  print_number(interrupts, " interrupt\n");
  compare(job.destination, EXPECTED_OFFSET, EXPECTED_PIXELS, pixels == EXPECTED_PIXELS && interrupts == 1);
}

static int show_photo(void) {
  static const struct tilthuff_dma_screen screen = {
      .pixels = (void *)(MAIN_RAM_BASE + SCREEN_OFFSET), .layout = TILTHUFF_DMA_XRGB8888,
      .stride = 4 * SCREEN_WIDTH, .width = SCREEN_WIDTH, .height = SCREEN_HEIGHT};
  struct tilthuff_dma_fit fit;
  int status = tilthuff_dma_set_work(&decoder, (void *)(MAIN_RAM_BASE + WORK_OFFSET), MAIN_RAM_SIZE - WORK_OFFSET);
  if (status != TILTHUFF_DMA_OK) return status;
  status = tilthuff_dma_show(&decoder, (const void *)(MAIN_RAM_BASE + PHOTO_OFFSET), PHOTO_BYTES, &screen, &fit);
  if (status != TILTHUFF_DMA_OK) return status;
  print("A photo of orientation ");
  print_number(fit.job.view.orientation, " at 1/");
  print_number(1u << fit.job.view.scale, ": ");
  print_number(fit.width, " x ");
  print_number(fit.height, " pixels at ");
  print_number(fit.x, ", ");
  print_number(fit.y, " in ");
  print_number(fit.job.clocks, " clocks, with ");
  print_number(fit.job.work_needed, " bytes of work buffer\n");
  compare(screen.pixels, EXPECTED_SCREEN_OFFSET, SCREEN_WIDTH * SCREEN_HEIGHT, !fit.unturned && fit.job.work_needed != 0);
  return TILTHUFF_DMA_OK;
}

int main(void) {
  int status = decode();
  if (status == TILTHUFF_DMA_OK) {
    report();
    status = show_photo();
  }
  if (status != TILTHUFF_DMA_OK) {
    print("FAIL: ");
    print(tilthuff_dma_message(status));
    print("\n");
  }
  while (!uart_txempty_read()) {}
  /* The minimal VexRiscv can lose a store that comes just before an empty loop. */
  for (;;) sim_finish_finish_write(1);
}
