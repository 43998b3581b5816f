// Runs the memory form's driver against its netlist, with picture.jpg, whose size is in the last two arguments.
// It prints what happens and saves the buffers; the test judges both.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>

#include "Vcam_dma.h"
#include "cam_dma_fit.h"

static const uint32_t bus_base = 0x40000000, word_bytes = 8;
alignas(8) static uint8_t memory[2 << 20];
static Vcam_dma *top;
static cam_dma decoder;
static bool tracing, takes_interrupts;
static uint32_t id_change;

struct Burst { uint32_t address, words; };
static std::deque<Burst> reads, writes;
static unsigned responses;

static void die(const char *why) {
  puts(why);
  exit(1);
}

static uint8_t *word_at(uint32_t address) {
  if (address - bus_base >= sizeof memory) die("an address outside the memory");
  return memory + (address - bus_base) / word_bytes * word_bytes;
}

static void advance(std::deque<Burst> &bursts) {
  bursts.front().address += word_bytes;
  if (--bursts.front().words == 0) bursts.pop_front();
}

// One clock of the circuit and of an AXI memory that never makes it wait.
static void tick() {
  static unsigned clocks;
  if (++clocks > 1000000) die("stuck");
  top->m_axi_rvalid = !reads.empty();
  if (!reads.empty()) {
    memcpy(&top->m_axi_rdata, word_at(reads.front().address), word_bytes);
    top->m_axi_rlast = reads.front().words == 1;
  }
  top->m_axi_wready = !writes.empty();
  top->m_axi_bvalid = responses > 0;
  top->aclk = 0;
  top->eval();
  if (top->aresetn) {
    if (top->m_axi_rvalid && top->m_axi_rready) advance(reads);
    if (top->m_axi_bvalid && top->m_axi_bready) responses--;
    if (top->m_axi_wvalid && top->m_axi_wready) {
      for (unsigned i = 0; i < word_bytes; i++)
        if (top->m_axi_wstrb >> i & 1) word_at(writes.front().address)[i] = top->m_axi_wdata >> 8 * i;
      responses += top->m_axi_wlast;
      advance(writes);
    }
    if (top->m_axi_arvalid) reads.push_back({top->m_axi_araddr, top->m_axi_arlen + 1u});
    if (top->m_axi_awvalid) writes.push_back({top->m_axi_awaddr, top->m_axi_awlen + 1u});
  }
  top->aclk = 1;
  top->eval();
}

static void interrupt() {
  static bool inside;
  if (!takes_interrupts || inside || !top->irq) return;
  inside = true;
  printf("interrupt: %s\n", cam_dma_poll(&decoder) ? "a job" : "nothing");
  inside = false;
}

static uint32_t read_register(void *, uint32_t offset) {
  top->s_axi_araddr = offset;
  top->s_axi_arvalid = 1;
  do tick(); while (!top->s_axi_rvalid);
  top->s_axi_arvalid = 0;
  if (top->s_axi_rresp) die("a read was refused");
  uint32_t value = top->s_axi_rdata ^ id_change;
  tick();
  interrupt();
  return value;
}

static void write_register(void *, uint32_t offset, uint32_t value) {
  top->s_axi_awaddr = offset;
  top->s_axi_wdata = value;
  top->s_axi_awvalid = top->s_axi_wvalid = 1;
  do tick(); while (!top->s_axi_bvalid);
  top->s_axi_awvalid = top->s_axi_wvalid = 0;
  if (top->s_axi_bresp) die("a write was refused");
  // The CPU is slow enough for a short job to interrupt it before its next instruction.
  for (int i = 0; i < 100; i++) tick();
  interrupt();
}

static long offset_of(const void *pointer) { return (const uint8_t *)pointer - memory; }

static void trace(const char *what, const void *start, size_t bytes) {
  if (tracing) printf("%s %ld+%zu\n", what, offset_of(start), bytes);
}

static const cam_dma_hooks hooks = {
    nullptr, read_register, write_register,
    [](void *, const void *start, size_t bytes) { trace("clean", start, bytes); },
    [](void *, void *start, size_t bytes) { trace("invalidate", start, bytes); },
    [](void *, const void *pointer) -> uint64_t { return bus_base + offset_of(pointer); },
    [](void *) { tick(), interrupt(); }};

static void show(const char *what, int status) { printf("%s: %s\n", what, cam_dma_message(status)); }

static void run_jobs(cam_dma_job rgb) {
  cam_dma_job planes = rgb, second = rgb, spare = rgb;
  planes.layout = CAM_DMA_NV12;
  planes.destination = memory + 200000;
  planes.chroma = memory + 300000;
  second.layout = CAM_DMA_RGB565;
  second.destination = memory + 400000;
  spare.destination = memory + 500000;

  id_change = 1 << 16;
  show("another ID", cam_dma_probe(&decoder, nullptr, &hooks));
  id_change = 1;
  show("another version", cam_dma_probe(&decoder, nullptr, &hooks));
  id_change = 0;
  show("probe", cam_dma_probe(&decoder, nullptr, &hooks));

  uint16_t width, height;
  tracing = true;
  show("size", cam_dma_read_size(&decoder, rgb.source, rgb.source_bytes, &width, &height));
  printf("%d x %d\n", width, height);
  show("start", cam_dma_start(&decoder, &planes));
  show("wait", cam_dma_wait(&decoder, &planes));
  printf("%d x %d, %u bytes, warnings %u\n", planes.width, planes.height, planes.bytes_used, planes.warnings);
  tracing = false;
  show("zeros", cam_dma_read_size(&decoder, memory + 900000, 100, &width, &height));

  cam_dma_job doomed = spare;
  cam_dma_start(&decoder, &spare);
  cam_dma_start(&decoder, &doomed);
  cam_dma_abort(&decoder);
  show("running", cam_dma_wait(&decoder, &spare));
  show("waiting", cam_dma_wait(&decoder, &doomed));

  cam_dma_start(&decoder, &spare);
  cam_dma_start(&decoder, &doomed);
  show("probe in mid-job", cam_dma_probe(&decoder, nullptr, &hooks));

  takes_interrupts = true;
  cam_dma_enable_interrupt(&decoder, 1);
  show("first", cam_dma_start(&decoder, &rgb));
  show("second", cam_dma_start(&decoder, &second));
  show("third", cam_dma_start(&decoder, &spare));
  show("second", cam_dma_wait(&decoder, &second));
  show("first", rgb.status);
  spare.stride = 1;
  show("short stride", cam_dma_decode(&decoder, &spare));
  spare.layout = 8;
  show("unknown layout", cam_dma_decode(&decoder, &spare));
  doomed.source_bytes = size_t(1) << 32;
  show("4 GiB", cam_dma_decode(&decoder, &doomed));
  second.view.scale = 4;
  show("unknown scale", cam_dma_decode(&decoder, &second));
  second.view = {0, 9};
  show("unknown orientation", cam_dma_decode(&decoder, &second));
  takes_interrupts = false;
}

static void fit_to(const char *what, const void *file, size_t bytes, cam_dma_screen screen) {
  cam_dma_fit fit;
  memset(&fit, 0xFF, sizeof fit);
  const int status = cam_dma_show(&decoder, file, bytes, &screen, &fit);
  printf("%s: %s, %dx%d+%d+%d%s\n", what, cam_dma_message(status), fit.width, fit.height, fit.x, fit.y, fit.unturned ? ", unturned" : "");
}

static void fill_screens(cam_dma_job job) {
  const void *file = job.source;
  const size_t bytes = job.source_bytes;
  if (cam_dma_probe(&decoder, nullptr, &hooks)) die("no decoder");
  job.view = {decoder.abilities.scales ? 1u : 0u, 0, 100, 0, 1, 1};
  show("empty crop", cam_dma_decode(&decoder, &job));
  fit_to("large screen", file, bytes, {memory + 1000000, nullptr, CAM_DMA_XRGB8888, 1000, 40, 30});
  fit_to("small screen", file, bytes, {memory + 1100000, nullptr, CAM_DMA_RGB565, 1000, 12, 18});
  fit_to("covered screen", file, bytes, {memory + 1200000, nullptr, CAM_DMA_YUYV, 1000, 10, 18, 1});
  fit_to("tiny screen", file, bytes, {memory + 1300000, memory + 1400000, CAM_DMA_NV12, 1000, 6, 2});
  fit_to("no file", memory + 900000, 100, {memory + 1000000, nullptr, CAM_DMA_XRGB8888, 1000, 40, 30});
}

int main(int, char **arguments) {
  top = new Vcam_dma;
  top->m_axi_arready = top->m_axi_awready = top->s_axi_rready = top->s_axi_bready = 1;
  top->s_axi_wstrb = 15;
  for (int i = 0; i < 20; i++) tick();
  top->aresetn = 1;
  tick();

  cam_dma_job rgb = {};
  rgb.source = memory + 3;
  rgb.source_bytes = fread(memory + 3, 1, 99000, fopen("picture.jpg", "rb"));
  rgb.destination = memory + 100000;
  rgb.layout = CAM_DMA_XRGB8888;
  rgb.room_width = atoi(arguments[2]);
  rgb.room_height = atoi(arguments[3]);
  rgb.stride = 1000;
  if (!strcmp(arguments[1], "jobs")) run_jobs(rgb);
  fill_screens(rgb);

  FILE *saved = fopen("memory.bin", "wb");
  fwrite(memory, 1, sizeof memory, saved);
  return fclose(saved);
}
