"""Simulate a small LiteX SoC with the JPEG decoder, running firmware/main.c from ROM."""

import argparse
import logging
import struct
import subprocess
import sys
from pathlib import Path

from litedram.modules import MT48LC4M16
from litedram.phy.model import SDRAMPHYModel
from litex.build.io import CRG
from litex.soc.integration.common import get_mem_data
from litex.soc.integration.soc_core import SoCCore
from program import load_program
from simulator import SIMULATOR, build_simulator, make_platform

from tilthuff_litex import BUS_WIDTH, add_jpeg_decoder

CLOCK_HZ = 100_000_000
TIME_LIMIT_S = 600  # An interrupt that never comes must not hang the simulation.
SCREEN_WIDTH, SCREEN_HEIGHT = 48, 32
BACKGROUND = 0x00123456  # The decoder never writes a top byte of 0.


def read_ppm(ppm: bytes) -> tuple[int, int, list[int]]:
    """A picture's width and height, and a word of xrgb8888 for each pixel."""
    _magic, size, _largest, samples = ppm.split(b"\n", 3)
    width, height = map(int, size.split())
    pixels = [0xFF << 24 | red << 16 | green << 8 | blue for red, green, blue in struct.iter_unpack("BBB", samples)]
    return width, height, pixels


def djpeg_frame(jpeg: Path) -> list[int]:
    """The picture as djpeg decodes it."""
    return read_ppm(subprocess.check_output(["djpeg", "-dct", "int", "-nosmooth", "-rgb", "-pnm", jpeg]))[2]


def screen_with(ppm: Path) -> list[int]:
    """The screen with this picture in its middle."""
    width, height, pixels = read_ppm(ppm.read_bytes())
    screen = [BACKGROUND] * (SCREEN_WIDTH * SCREEN_HEIGHT)
    for y in range(height):
        start = ((SCREEN_HEIGHT - height) // 2 + y) * SCREEN_WIDTH + (SCREEN_WIDTH - width) // 2
        screen[start : start + width] = pixels[y * width : (y + 1) * width]
    return screen


def make_soc(jpeg: Path, photo: Path, shown: Path) -> SoCCore:
    """A minimal VexRiscv, a UART, and SDRAM that holds the JPEG files, the screen and what is expected."""
    platform = make_platform("sys_clk")
    soc = SoCCore(
        platform, CLOCK_HZ, cpu_variant="minimal", integrated_rom_size=0x8000, uart_name="sim", with_timer=False
    )
    soc.crg = CRG(platform.request("sys_clk"))
    chip = MT48LC4M16(CLOCK_HZ, "1:1")
    regions = {
        "FILE": get_mem_data(str(jpeg), endianness="little"),
        "EXPECTED": djpeg_frame(jpeg),
        "PHOTO": get_mem_data(str(photo), endianness="little"),
        "SCREEN": [BACKGROUND] * (SCREEN_WIDTH * SCREEN_HEIGHT),
        "EXPECTED_SCREEN": screen_with(shown),
    }
    contents: list[int] = []
    for name, words in regions.items():
        soc.add_constant(f"{name}_OFFSET", 4 * len(contents))
        contents += words
    soc.sdrphy = SDRAMPHYModel(chip, data_width=BUS_WIDTH, clk_freq=CLOCK_HZ, init=contents)
    # With no L2 cache, and none in this CPU, the CPU and the decoder see the same memory.
    soc.add_sdram(phy=soc.sdrphy, module=chip, l2_cache_size=0)
    soc.add_constant("FILE_BYTES", jpeg.stat().st_size)
    soc.add_constant("PHOTO_BYTES", photo.stat().st_size)
    soc.add_constant("EXPECTED_PIXELS", len(regions["EXPECTED"]))
    soc.add_constant("SCREEN_WIDTH", SCREEN_WIDTH)
    soc.add_constant("SCREEN_HEIGHT", SCREEN_HEIGHT)
    soc.add_constant("FRAME_OFFSET", soc.bus.regions["main_ram"].size // 2)
    soc.add_constant("WORK_OFFSET", soc.bus.regions["main_ram"].size // 4 * 3)
    platform.add_debug(soc)  # Gives sim_finish.
    return soc


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder to build in")
    parser.add_argument("jpeg", type=Path, help="the picture to decode")
    parser.add_argument("photo", type=Path, help="the picture to fit to the screen")
    parser.add_argument("shown", type=Path, help="a PPM file of what the screen's middle must then show")
    args = parser.parse_args()
    build = args.build.resolve()
    logging.disable(logging.INFO)
    soc = make_soc(args.jpeg, args.photo, args.shown)
    add_jpeg_decoder(soc)
    load_program(soc, "main.c", build)
    build_simulator(soc, build, sys_clk=CLOCK_HZ)
    # The console polls its input, which it can do on a pipe but not on a file or /dev/null.
    console = subprocess.check_output([SIMULATOR], cwd=build, input="", text=True, timeout=TIME_LIMIT_S)
    print(console, end="")
    if console.count("PASS: ") != 2:
        sys.exit("the frame buffer or the screen is not djpeg's picture")


if __name__ == "__main__":
    main()
