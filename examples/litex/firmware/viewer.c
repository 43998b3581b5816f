/* Takes JPEG files over the serial port, and shows each fitted to the screen. send.py is the other end.
 *
 * The host sends "JPEG" and the file's length, in four bytes from the lowest. The program answers in lines:
 *
 *   ready             comes once, after reset
 *   send N            asks for the next N bytes of the file
 *   shown KEY=N ...   gives the checksums, the picture's place and the clocks
 *   error TEXT        says why the file is not shown, or not whole
 */
#include <generated/mem.h>
#include <generated/sdram_phy.h>
#include <generated/soc.h>

#include "console.h"
#include "tilthuff_dma_fit.h"

/* The SDRAM holds the screen, the file, and the work buffer for progressive files. */
#define SCREEN ((uint32_t *)VIDEO_FRAMEBUFFER_BASE)
#define SCREEN_BYTES (2 * VIDEO_FRAMEBUFFER_HRES * VIDEO_FRAMEBUFFER_VRES)
#define JPEG_FILE ((uint8_t *)(VIDEO_FRAMEBUFFER_BASE + SCREEN_BYTES))
#define WORK ((uint8_t *)(MAIN_RAM_BASE + MAIN_RAM_SIZE / 4))
#define WORK_BYTES (MAIN_RAM_SIZE / 4 * 3)

enum {
  MAGIC = 'J' | 'P' << 8 | 'E' << 16 | 'G' << 24,
  UART_RECEIVED = 2,
  PATIENCE = CONFIG_CLOCK_FREQUENCY / 32 /* looks at the UART, which take about a second */
};

static struct tilthuff_dma decoder;
static uint32_t crc_table[256];

/* LiteX's crt0.S calls this on every trap. No interrupt is enabled. */
void isr(void) {}

static void start_sdram(void) {
  sdram_dfii_control_write(DFII_CONTROL_CKE | DFII_CONTROL_ODT | DFII_CONTROL_RESET_N);
  init_sequence();
  sdram_dfii_control_write(DFII_CONTROL_SEL);
}

static void fill_crc_table(void) {
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t crc = byte;
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    crc_table[byte] = crc;
  }
}

/* zlib's CRC-32. It reads whole words, since each read of the SDRAM is slow. */
static uint32_t crc32(const void *start, uint32_t bytes) {
  const volatile uint32_t *words = start;
  uint32_t crc = 0xFFFFFFFF;
  for (uint32_t i = 0; i < bytes; i++) {
    if (i % 4 == 0) crc ^= words[i / 4] & (bytes - i < 4 ? (1u << 8 * (bytes - i)) - 1 : 0xFFFFFFFF);
    crc = crc >> 8 ^ crc_table[crc & 0xFF];
  }
  return ~crc;
}

static void clear_screen(void) {
  for (uint32_t i = 0; i < SCREEN_BYTES / 4; i++) ((volatile uint32_t *)SCREEN)[i] = 0;
}

/* Returns -1 after a long silence, so that a host that was interrupted can start again. */
static int receive_byte(void) {
  for (uint32_t looks = 0; uart_rxempty_read(); looks++)
    if (looks == PATIENCE) return -1;
  const int byte = uart_rxtx_read();
  uart_ev_pending_write(UART_RECEIVED);
  return byte;
}

/* Waits for the start of a file, and returns its length. */
static uint32_t receive_length(void) {
  uint64_t last_eight = 0;
  while ((uint32_t)last_eight != MAGIC) {
    const int byte = receive_byte();
    last_eight = byte < 0 ? 0 : last_eight >> 8 | (uint64_t)byte << 56;
  }
  return last_eight >> 32;
}

/* Returns NULL, or what went wrong. */
static const char *receive_file(uint32_t bytes) {
  if (bytes > (uint32_t)(WORK - JPEG_FILE)) return "the file is too long for the SDRAM";
  for (uint32_t i = 0; i < bytes; i++) {
    if (i % CHUNK_BYTES == 0) {
      print("send ");
      print_number(CHUNK_BYTES, "\n");
    }
    const int byte = receive_byte();
    if (byte < 0) return "part of the file did not arrive";
    JPEG_FILE[i] = byte;
  }
  return NULL;
}

static void print_value(const char *key, uint32_t value) {
  print(" ");
  print(key);
  print("=");
  print_number(value, "");
}

static void report(const struct tilthuff_dma_fit *fit, uint32_t bytes) {
  const uint32_t file_crc = crc32(JPEG_FILE, bytes), screen_crc = crc32(SCREEN, SCREEN_BYTES);
  print("shown");
  print_value("file_crc", file_crc);
  print_value("screen_crc", screen_crc);
  print_value("screen_width", VIDEO_FRAMEBUFFER_HRES);
  print_value("screen_height", VIDEO_FRAMEBUFFER_VRES);
  print_value("width", fit->width);
  print_value("height", fit->height);
  print_value("halvings", fit->job.view.scale);
  print_value("crop_x", fit->job.view.crop_x);
  print_value("crop_y", fit->job.view.crop_y);
  print_value("crop_width", fit->job.view.crop_width);
  print_value("crop_height", fit->job.view.crop_height);
  print_value("clocks", fit->job.clocks);
  print_value("clock_hz", CONFIG_CLOCK_FREQUENCY);
  print("\n");
}

/* Returns NULL, or what went wrong. This SoC has no data cache, so the driver needs no hooks. */
static const char *show(uint32_t bytes) {
  static const struct tilthuff_dma_screen screen = {
      .pixels = SCREEN, .layout = TILTHUFF_DMA_RGB565,
      .stride = 2 * VIDEO_FRAMEBUFFER_HRES, .width = VIDEO_FRAMEBUFFER_HRES, .height = VIDEO_FRAMEBUFFER_VRES};
  struct tilthuff_dma_fit fit;
  clear_screen();
  int status = tilthuff_dma_probe(&decoder, (void *)JPEG_BASE, NULL);
  if (status == TILTHUFF_DMA_OK) status = tilthuff_dma_set_work(&decoder, WORK, WORK_BYTES);
  if (status == TILTHUFF_DMA_OK) status = tilthuff_dma_show(&decoder, JPEG_FILE, bytes, &screen, &fit);
  if (status != TILTHUFF_DMA_OK) return tilthuff_dma_message(status);
  report(&fit, bytes);
  return NULL;
}

int main(void) {
  start_sdram();
  fill_crc_table();
  clear_screen();
  video_framebuffer_dma_enable_write(1);
  print("ready\n");
  for (;;) {
    const uint32_t bytes = receive_length();
    const char *failure = receive_file(bytes);
    if (!failure) failure = show(bytes);
    if (failure) {
      print("error ");
      print(failure);
      print("\n");
    }
  }
}
