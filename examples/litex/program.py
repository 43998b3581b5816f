"""Compile a program of firmware/, with the decoder's driver, into a SoC's ROM."""

import subprocess
from pathlib import Path

import litex
from litedram.init import get_sdram_phy_c_header
from litex.soc.integration import export
from litex.soc.integration.common import get_mem_data
from litex.soc.integration.soc_core import SoCCore

import tilthuff_litex

FIRMWARE = Path(__file__).resolve().parent / "firmware"
LITEX = Path(litex.__file__).parent
DRIVER = Path(tilthuff_litex.__file__).resolve().parent  # the generated folder


def write_headers(soc: SoCCore, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    sdram = soc.sdram.controller.settings
    (folder / "mem.h").write_text(export.get_mem_header(soc.mem_regions))
    (folder / "soc.h").write_text(export.get_soc_header(soc.constants))
    (folder / "csr.h").write_text(export.get_csr_header(soc.csr_regions, soc.constants, soc.mem_map["csr"]))
    (folder / "sdram_phy.h").write_text(get_sdram_phy_c_header(sdram.phy, sdram.timing, sdram.geom))
    (folder / "regions.ld").write_text(export.get_linker_regions(soc.mem_regions))


def load_program(soc: SoCCore, program: str, build: Path) -> None:
    """Finalise the SoC, and fill its ROM. LiteX's Builder is left out, as it wants a C library."""
    soc.finalize()
    write_headers(soc, build / "generated")
    cpu = LITEX / "soc/cores/cpu/vexriscv"
    elf, image = build / "firmware.elf", build / "firmware.bin"
    # Version 2.2 of the ISA counts the CSR instructions in rv32i, which also picks the right libgcc.
    flags = ["-march=rv32i", "-misa-spec=2.2", "-mabi=ilp32", "-O2", "-Wall", "-ffreestanding", "-nostdlib"]
    flags += [f"-I{folder}" for folder in (build, DRIVER, cpu, LITEX / "soc/software/include")]
    flags += [f"-L{build}", f"-T{FIRMWARE / 'link.ld'}"]
    sources = [cpu / "crt0.S", FIRMWARE / program, *sorted(DRIVER.glob("tilthuff_dma*.c"))]
    subprocess.run(["riscv64-unknown-elf-gcc", *flags, *sources, "-lgcc", "-o", elf], check=True)
    subprocess.run(["riscv64-unknown-elf-objcopy", "-O", "binary", elf, image], check=True)
    soc.init_rom("rom", get_mem_data(str(image), endianness="little"))
