"""Simulate a small LiteX SoC with the JPEG decoder, running firmware/main.c from ROM."""

import argparse
import importlib
import logging
import os
import struct
import subprocess
import sys
from pathlib import Path

import litex
from litedram.modules import MT48LC4M16
from litedram.phy.model import SDRAMPHYModel
from litex.build.generic_platform import Pins, Subsignal
from litex.build.io import CRG
from litex.build.sim import SimPlatform
from litex.build.sim.config import SimConfig
from litex.soc.integration import export
from litex.soc.integration.common import get_mem_data
from litex.soc.integration.soc_core import SoCCore

CLOCK_HZ = 100_000_000
TIME_LIMIT_S = 600  # An interrupt that never comes must not hang the simulation.
SCREEN_WIDTH, SCREEN_HEIGHT = 48, 32
BACKGROUND = 0x00123456  # The decoder never writes a top byte of 0.
FIRMWARE = Path(__file__).resolve().parent / "firmware"
LITEX = Path(litex.__file__).parent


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


def make_soc(jpeg: Path, photo: Path, shown: Path, dram_width: int) -> SoCCore:
    """A minimal VexRiscv, a UART, and SDRAM that holds the JPEG files, the screen and what is expected."""
    serial = [
        Subsignal(f"{side}_{name}", Pins(bits))
        for side in ("source", "sink")
        for name, bits in (("valid", 1), ("ready", 1), ("data", 8))
    ]
    platform = SimPlatform("SIM", [("sys_clk", 0, Pins(1)), ("serial", 0, *serial)])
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
    soc.sdrphy = SDRAMPHYModel(chip, data_width=dram_width, clk_freq=CLOCK_HZ, init=contents)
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


def build_firmware(soc: SoCCore, generated: Path, build: Path) -> Path:
    """Compile the program and the driver. LiteX's Builder is left out, as it wants a C library."""
    headers = build / "generated"
    headers.mkdir(parents=True, exist_ok=True)
    (headers / "mem.h").write_text(export.get_mem_header(soc.mem_regions))
    (headers / "soc.h").write_text(export.get_soc_header(soc.constants))
    (headers / "csr.h").write_text(export.get_csr_header(soc.csr_regions, soc.constants, soc.mem_map["csr"]))
    (headers / "regions.ld").write_text(export.get_linker_regions(soc.mem_regions))

    cpu = LITEX / "soc/cores/cpu/vexriscv"
    elf, image = build / "firmware.elf", build / "firmware.bin"
    # Version 2.2 of the ISA counts the CSR instructions in rv32i, which also picks the right libgcc.
    flags = ["-march=rv32i", "-misa-spec=2.2", "-mabi=ilp32", "-O2", "-Wall", "-ffreestanding", "-nostdlib"]
    flags += [f"-I{folder}" for folder in (build, generated, cpu, LITEX / "soc/software/include")]
    flags += [f"-L{build}", f"-T{FIRMWARE / 'link.ld'}"]
    sources = [cpu / "crt0.S", FIRMWARE / "main.c", *sorted(generated.glob("tilthuff_dma*.c"))]
    subprocess.run(["riscv64-unknown-elf-gcc", *flags, *sources, "-lgcc", "-o", elf], check=True)
    subprocess.run(["riscv64-unknown-elf-objcopy", "-O", "binary", elf, image], check=True)
    return image


def build_simulator(soc: SoCCore, build: Path) -> None:
    config = SimConfig()
    config.add_clocker("sys_clk", freq_hz=CLOCK_HZ)
    config.add_module("serial2console", "serial")
    # LiteX always asks for waveforms, whose code is most of the build. Verilator must read this first.
    (build / "no_waves.vlt").write_text("`verilator_config\ntracing_off\n")
    soc.platform.sources.insert(0, (str(build / "no_waves.vlt"), "verilog", "work"))
    soc.build(build_dir=str(build), sim_config=config, run=False, jobs=1, opt_level="O0")
    # Only the two plug-ins in use, and the model as one C++ file: both shorten the build.
    flags = r"MODULES=clocker\ serial2console VM_PARALLEL_BUILDS=0 OPT_GLOBAL=-g0 OPT_FAST=-O1\ -g0"
    with (build / "build.log").open("w") as log:
        env = os.environ | {"MAKEFLAGS": flags}
        made = subprocess.run(["bash", "build_sim.sh"], cwd=build, env=env, stdout=log, stderr=log, check=False)
    if made.returncode:
        sys.exit(f"the simulator did not build: see {log.name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("generated", type=Path, help="the folder with tilthuff_litex.py and tilthuff_dma.v")
    parser.add_argument("build", type=Path, help="a folder to build in")
    parser.add_argument("jpeg", type=Path, help="the picture to decode")
    parser.add_argument("photo", type=Path, help="the picture to fit to the screen")
    parser.add_argument("shown", type=Path, help="a PPM file of what the screen's middle must then show")
    args = parser.parse_args()
    generated, build = args.generated.resolve(), args.build.resolve()
    logging.disable(logging.INFO)
    sys.path.insert(0, str(generated))
    tilthuff = importlib.import_module("tilthuff_litex")

    soc = make_soc(args.jpeg, args.photo, args.shown, tilthuff.BUS_WIDTH)
    tilthuff.add_jpeg_decoder(soc)
    soc.finalize()
    soc.init_rom("rom", get_mem_data(str(build_firmware(soc, generated, build)), endianness="little"))
    build_simulator(soc, build)
    # The console polls its input, which it can do on a pipe but not on a file or /dev/null.
    console = subprocess.check_output(["obj_dir/Vsim"], cwd=build, input="", text=True, timeout=TIME_LIMIT_S)
    print(console, end="")
    if console.count("PASS: ") != 2:
        sys.exit("the frame buffer or the screen is not djpeg's picture")


if __name__ == "__main__":
    main()
