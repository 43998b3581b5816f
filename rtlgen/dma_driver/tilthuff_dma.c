#include "tilthuff_dma.h"

/* BEGIN c_registers, written by: go generate ./rtlgen */
enum {
  REG_ID = 0x00,
  REG_CONFIG = 0x04,
  REG_MAX_SIZE = 0x08,
  REG_CONTROL = 0x0C,
  REG_STATUS = 0x10,
  REG_IRQ_ENABLE = 0x14,
  REG_SOURCE = 0x20,
  REG_SOURCE_BYTES = 0x24,
  REG_DESTINATION = 0x28,
  REG_CHROMA = 0x2C,
  REG_STRIDE = 0x30,
  REG_ROOM = 0x34,
  REG_MODE = 0x38,
  REG_CROP_START = 0x3C,
  REG_CROP_SIZE = 0x40,
  REG_WORK = 0x44,
  REG_WORK_BYTES = 0x48,
  REG_RESULT = 0x80,
  REG_SIZE = 0x84,
  REG_BYTES_USED = 0x88,
  REG_CLOCKS = 0x8C,
  REG_WORK_NEEDED = 0x90,
  STATUS_BUSY = 1,
  STATUS_WAITING = 2,
  STATUS_DONE = 4,
  CONTROL_START = 1,
  CONTROL_ABORT = 2,
  CONTROL_ACKNOWLEDGE = 4,
  MODE_HEADERS_ONLY = 1 << 3,
  MODE_SCALE_BIT = 4,
  MODE_CROP_BIT = 6,
  MODE_ORIENTATION_BIT = 8
};

#define ID_VALUE UINT32_C(0x544D0001)
#define CONFIG_SCALES UINT32_C(0x00010000)
#define CONFIG_CROPS UINT32_C(0x00020000)
#define CONFIG_TURNS UINT32_C(0x00040000)
#define CONFIG_PROGRESSIVE UINT32_C(0x00080000)
/* END c_registers */

/* Keeps accesses to buffers and jobs on their side of those to registers. Define it for another compiler. */
#ifndef TILTHUFF_DMA_BARRIER
#define TILTHUFF_DMA_BARRIER() __sync_synchronize()
#endif

static const struct tilthuff_dma_hooks no_hooks = {NULL, NULL, NULL, NULL, NULL, NULL, NULL};

static uint32_t get(const struct tilthuff_dma *decoder, uint32_t offset) {
  const struct tilthuff_dma_hooks *hooks = decoder->hooks;
  uint32_t value = hooks->read ? hooks->read(hooks->context, offset) : decoder->registers[offset / 4];
  TILTHUFF_DMA_BARRIER();
  return value;
}

static void set(const struct tilthuff_dma *decoder, uint32_t offset, uint32_t value) {
  const struct tilthuff_dma_hooks *hooks = decoder->hooks;
  TILTHUFF_DMA_BARRIER();
  if (hooks->write) hooks->write(hooks->context, offset, value);
  else decoder->registers[offset / 4] = value;
}

static uint64_t bus_address(const struct tilthuff_dma_hooks *hooks, const void *pointer) {
  if (!pointer) return 0;
  return hooks->bus_address ? hooks->bus_address(hooks->context, pointer) : (uintptr_t)pointer;
}

static void *chroma_of(const struct tilthuff_dma_job *job) {
  return job->destination && job->layout == TILTHUFF_DMA_NV12 ? job->chroma : NULL;
}

static void sync_plane(const struct tilthuff_dma_hooks *hooks, const struct tilthuff_dma_job *job, void *plane, size_t lines, int cleans) {
  /* BEGIN c_pixel_bytes, written by: go generate ./rtlgen */
  static const uint8_t pixel_bytes[] = {4, 4, 2, 1, 2, 1};
  /* END c_pixel_bytes */
  size_t bytes;
  if (!plane || !lines) return;
  bytes = (lines - 1) * job->stride + (size_t)job->room_width * pixel_bytes[job->layout];
  if (cleans && hooks->clean) hooks->clean(hooks->context, plane, bytes);
  if (hooks->invalidate) hooks->invalidate(hooks->context, plane, bytes);
}

/* Before a job, so that no dirty line lands on the picture; after it, as the CPU may have read ahead. */
static void sync_planes(const struct tilthuff_dma_hooks *hooks, const struct tilthuff_dma_job *job, int cleans) {
  sync_plane(hooks, job, job->destination, job->room_height, cleans);
  sync_plane(hooks, job, chroma_of(job), ((size_t)job->room_height + 1) / 2, cleans);
}

static void read_abilities(struct tilthuff_dma *decoder) {
  const uint32_t config = get(decoder, REG_CONFIG), max_size = get(decoder, REG_MAX_SIZE);
  decoder->abilities.scales = (config & CONFIG_SCALES) != 0;
  decoder->abilities.crops = (config & CONFIG_CROPS) != 0;
  decoder->abilities.turns = (config & CONFIG_TURNS) != 0;
  decoder->abilities.progressive = (config & CONFIG_PROGRESSIVE) != 0;
  decoder->abilities.max_width = (uint16_t)max_size;
  decoder->abilities.max_height = (uint16_t)(max_size >> 16);
}

int tilthuff_dma_probe(struct tilthuff_dma *decoder, volatile void *registers, const struct tilthuff_dma_hooks *hooks) {
  uint32_t id;
  decoder->registers = (volatile uint32_t *)registers;
  decoder->hooks = hooks ? hooks : &no_hooks;
  decoder->started = 0;
  decoder->ended = 0;
  decoder->work = decoder->work_bytes = 0;
  id = get(decoder, REG_ID);
  if (id >> 16 != ID_VALUE >> 16) return TILTHUFF_DMA_NOT_FOUND;
  if (id != ID_VALUE) return TILTHUFF_DMA_WRONG_VERSION;
  read_abilities(decoder);
  tilthuff_dma_enable_interrupt(decoder, 0);
  tilthuff_dma_abort(decoder);
  while (get(decoder, REG_STATUS) & (STATUS_BUSY | STATUS_DONE)) set(decoder, REG_CONTROL, CONTROL_ACKNOWLEDGE);
  return TILTHUFF_DMA_OK;
}

int tilthuff_dma_set_work(struct tilthuff_dma *decoder, void *buffer, size_t bytes) {
  const struct tilthuff_dma_hooks *hooks = decoder->hooks;
  const uint64_t start = bus_address(hooks, buffer), length = buffer ? bytes : 0;
  if ((start | length) >> 32 || start + length > UINT64_C(1) << 32) return TILTHUFF_DMA_OUT_OF_REACH;
  if (start % TILTHUFF_DMA_WORK_ALIGNMENT) return TILTHUFF_DMA_BAD_JOB;
  if (length && hooks->clean) hooks->clean(hooks->context, buffer, bytes);
  decoder->work = (uint32_t)start;
  decoder->work_bytes = (uint32_t)length;
  return TILTHUFF_DMA_OK;
}

static int refuse(struct tilthuff_dma_job *job, int status) {
  job->status = status;
  return status;
}

/* Returns the view's bits of MODE. */
static uint32_t set_view(const struct tilthuff_dma *decoder, const struct tilthuff_dma_view *view) {
  const uint32_t start = (uint32_t)view->crop_y << 16 | view->crop_x, size = (uint32_t)view->crop_height << 16 | view->crop_width;
  const uint32_t crops = start || size, turn = view->orientation ? view->orientation - 1 : 0;
  /* Without the cropper these writes would be bus errors; MODE then makes the job bad. */
  if (crops && decoder->abilities.crops) {
    set(decoder, REG_CROP_START, start);
    set(decoder, REG_CROP_SIZE, size);
  }
  return view->scale << MODE_SCALE_BIT | crops << MODE_CROP_BIT | turn << MODE_ORIENTATION_BIT;
}

int tilthuff_dma_start(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job) {
  const struct tilthuff_dma_hooks *hooks = decoder->hooks;
  const uint64_t source = bus_address(hooks, job->source), bytes = job->source_bytes;
  const uint64_t destination = bus_address(hooks, job->destination), chroma = bus_address(hooks, chroma_of(job));
  job->warnings = 0;
  job->width = job->height = 0;
  job->bytes_used = job->clocks = job->work_needed = 0;
  if (decoder->started - decoder->ended == 2) return refuse(job, TILTHUFF_DMA_QUEUE_FULL);
  if ((source | bytes | destination | chroma) >> 32) return refuse(job, TILTHUFF_DMA_OUT_OF_REACH);
  /* The hardware would take these for another mode, and for address 0. */
  if (job->layout >= TILTHUFF_DMA_LAYOUTS || job->view.scale > 3 || job->view.orientation > 8 ||
      (job->destination && job->layout == TILTHUFF_DMA_NV12 && !job->chroma))
    return refuse(job, TILTHUFF_DMA_BAD_JOB);

  if (hooks->clean) hooks->clean(hooks->context, job->source, job->source_bytes);
  sync_planes(hooks, job, 1);
  set(decoder, REG_SOURCE, (uint32_t)source);
  set(decoder, REG_SOURCE_BYTES, (uint32_t)bytes);
  set(decoder, REG_DESTINATION, (uint32_t)destination);
  set(decoder, REG_CHROMA, (uint32_t)chroma);
  set(decoder, REG_STRIDE, job->stride);
  set(decoder, REG_ROOM, (uint32_t)job->room_height << 16 | job->room_width);
  set(decoder, REG_MODE, set_view(decoder, &job->view) | (job->destination ? job->layout : (unsigned)MODE_HEADERS_ONLY));
  if (decoder->abilities.progressive) {
    set(decoder, REG_WORK, decoder->work);
    set(decoder, REG_WORK_BYTES, decoder->work_bytes);
  }
  /* The interrupt may come at once, so the job is listed first. */
  job->status = TILTHUFF_DMA_PENDING;
  decoder->jobs[decoder->started % 2] = job;
  decoder->started = decoder->started + 1;
  set(decoder, REG_CONTROL, CONTROL_START);
  return TILTHUFF_DMA_OK;
}

struct tilthuff_dma_job *tilthuff_dma_poll(struct tilthuff_dma *decoder) {
  struct tilthuff_dma_job *job;
  uint32_t result, size;
  if (decoder->started == decoder->ended || !(get(decoder, REG_STATUS) & STATUS_DONE)) return NULL;
  job = decoder->jobs[decoder->ended % 2];
  result = get(decoder, REG_RESULT);
  size = get(decoder, REG_SIZE);
  job->warnings = result >> 8 & 0xF;
  job->width = (uint16_t)size;
  job->height = (uint16_t)(size >> 16);
  job->bytes_used = get(decoder, REG_BYTES_USED);
  job->clocks = get(decoder, REG_CLOCKS);
  if (decoder->abilities.progressive) job->work_needed = get(decoder, REG_WORK_NEEDED);
  set(decoder, REG_CONTROL, CONTROL_ACKNOWLEDGE);
  sync_planes(decoder->hooks, job, 0);
  TILTHUFF_DMA_BARRIER();
  decoder->ended = decoder->ended + 1;
  job->status = (int)(result & 0xFF);
  return job;
}

int tilthuff_dma_wait(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job) {
  const struct tilthuff_dma_hooks *hooks = decoder->hooks;
  while (job->status == TILTHUFF_DMA_PENDING) {
    if (!decoder->interrupts && tilthuff_dma_poll(decoder)) continue;
    if (hooks->idle) hooks->idle(hooks->context);
  }
  TILTHUFF_DMA_BARRIER();
  return job->status;
}

int tilthuff_dma_decode(struct tilthuff_dma *decoder, struct tilthuff_dma_job *job) {
  int status = tilthuff_dma_start(decoder, job);
  return status == TILTHUFF_DMA_OK ? tilthuff_dma_wait(decoder, job) : status;
}

int tilthuff_dma_read_size(struct tilthuff_dma *decoder, const void *file, size_t bytes, uint16_t *width, uint16_t *height) {
  struct tilthuff_dma_job job; /* An initialiser might call memset. */
  int status;
  job.source = file;
  job.source_bytes = bytes;
  job.destination = job.chroma = NULL;
  job.layout = 0;
  job.stride = 0;
  job.room_width = job.room_height = 0;
  job.view.scale = job.view.orientation = 0;
  job.view.crop_x = job.view.crop_y = job.view.crop_width = job.view.crop_height = 0;
  status = tilthuff_dma_decode(decoder, &job);
  *width = job.width;
  *height = job.height;
  return status;
}

void tilthuff_dma_enable_interrupt(struct tilthuff_dma *decoder, int enable) {
  decoder->interrupts = enable;
  set(decoder, REG_IRQ_ENABLE, enable != 0);
}

void tilthuff_dma_abort(struct tilthuff_dma *decoder) { set(decoder, REG_CONTROL, CONTROL_ABORT); }

const char *tilthuff_dma_message(int status) {
  switch (status) {
  /* BEGIN c_messages, written by: go generate ./rtlgen */
  case TILTHUFF_DMA_OK: return "no error";
  case TILTHUFF_DMA_UNASSIGNED_CODE: return "unassigned code";
  case TILTHUFF_DMA_RUN_PAST_END: return "run past coefficient 63";
  case TILTHUFF_DMA_WRONG_RESTART: return "wrong restart number";
  case TILTHUFF_DMA_ENDED_EARLY: return "data ends early";
  case TILTHUFF_DMA_PROGRESSIVE: return "progressive";
  case TILTHUFF_DMA_ARITHMETIC: return "arithmetic coding";
  case TILTHUFF_DMA_LOSSLESS: return "lossless";
  case TILTHUFF_DMA_HIERARCHICAL: return "hierarchical";
  case TILTHUFF_DMA_WRONG_PRECISION: return "unsupported precision";
  case TILTHUFF_DMA_HEIGHT_FROM_DNL: return "height from DNL";
  case TILTHUFF_DMA_TOO_MANY_COMPONENTS: return "too many components";
  case TILTHUFF_DMA_TOO_MANY_TABLES: return "too many tables";
  case TILTHUFF_DMA_RAM_OVERFLOW: return "table RAM overflow";
  case TILTHUFF_DMA_BAD_SOF: return "bad SOF segment";
  case TILTHUFF_DMA_BAD_SOS: return "bad SOS segment";
  case TILTHUFF_DMA_BAD_DHT: return "bad DHT segment";
  case TILTHUFF_DMA_BAD_DQT: return "bad DQT segment";
  case TILTHUFF_DMA_BAD_DRI: return "bad DRI segment";
  case TILTHUFF_DMA_MISSING_TABLE: return "missing table";
  case TILTHUFF_DMA_IMPOSSIBLE_TABLE: return "impossible table";
  case TILTHUFF_DMA_INCOMPLETE_FRAME: return "incomplete frame";
  case TILTHUFF_DMA_FRAME_TOO_LARGE: return "frame too large";
  case TILTHUFF_DMA_WRONG_COMPONENT_COUNT: return "neither grey nor three components";
  case TILTHUFF_DMA_SEVERAL_SCANS: return "several scans";
  case TILTHUFF_DMA_FRACTIONAL_SAMPLING: return "fractional sampling";
  case TILTHUFF_DMA_MISSING_QUANTISER: return "missing quantisation table";
  case TILTHUFF_DMA_RGB_FRAME: return "coded as RGB";
  case TILTHUFF_DMA_TOO_MANY_SCANS: return "too many scans";
  case TILTHUFF_DMA_BAD_JOB: return "bad job";
  case TILTHUFF_DMA_NO_JPEG: return "no JPEG";
  case TILTHUFF_DMA_NO_ROOM: return "no room";
  case TILTHUFF_DMA_READ_FAILED: return "read failed";
  case TILTHUFF_DMA_WRITE_FAILED: return "write failed";
  case TILTHUFF_DMA_ABORTED: return "aborted";
  case TILTHUFF_DMA_EMPTY_CROP: return "empty crop";
  case TILTHUFF_DMA_NO_WORK_ROOM: return "work buffer too small";
  /* END c_messages */
  case TILTHUFF_DMA_PENDING: return "the job has not ended";
  case TILTHUFF_DMA_QUEUE_FULL: return "two jobs are in flight already";
  case TILTHUFF_DMA_OUT_OF_REACH: return "a bus address or a length needs more than 32 bits";
  case TILTHUFF_DMA_NOT_FOUND: return "no decoder at this address";
  case TILTHUFF_DMA_WRONG_VERSION: return "the decoder's registers are of another version than the driver";
  default: return "unknown status";
  }
}
