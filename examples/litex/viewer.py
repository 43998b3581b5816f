"""What the picture viewer's SoC has both on the ULX3S and in simulation."""

from pathlib import Path

from litex.soc.integration.soc_core import SoCCore
from litex.soc.interconnect.stream import Endpoint
from program import load_program

from tilthuff_litex import add_jpeg_decoder

CLOCK_HZ = 50_000_000
PIXEL_CLOCK_HZ = 25_000_000
# With no L2 cache, and none in this CPU, the CPU and the decoder see the same memory.
SOC_SETTINGS = {"cpu_variant": "minimal", "integrated_rom_size": 0x4000, "with_timer": False, "l2_size": 0}


def add_screen(soc: SoCCore, output: Endpoint, timings: str | tuple[str, dict[str, int]], fifo_bytes: int) -> None:
    """A frame buffer at the start of the SDRAM. With 32 bits a pixel, it would take most of the SDRAM's time."""
    soc.mem_map["video_framebuffer"] = soc.mem_map["main_ram"]
    SoCCore.add_video_framebuffer(
        soc, phy=output, timings=timings, clock_domain="hdmi", format="rgb565", fifo_depth=fifo_bytes
    )


def add_viewer(soc: SoCCore, build: Path, chunk_bytes: int) -> None:
    """Add the decoder and firmware/viewer.c, which asks for a file in chunks of this size."""
    add_jpeg_decoder(soc)
    soc.add_constant("CHUNK_BYTES", chunk_bytes)
    load_program(soc, "viewer.c", build)
