"""What the cocotb tests share: the clock, the reset, and cocotbext-axi's streams with pauses.

Run as a program, it builds one top in build/cocotb and runs its test:

    python3 tilthuff_cocotb_bench.py ghdl|icarus TOP SOURCE...
"""

import logging
import random
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import cast

from cocotb.clock import Clock
from cocotb.handle import HierarchyObject, LogicObject
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource

FOLDER = Path(__file__).resolve().parent
CLOCK_NS = 10

# cocotbext-axi uses calls that cocotb 2 has renamed.
warnings.filterwarnings("ignore", category=DeprecationWarning, module="cocotbext")


def numbers(name: str) -> list[int]:
    """Reads one of the VHDL testbench's data files; its first lines describe them."""
    return [int(word) for word in (FOLDER / name).read_text().split()]


def patience(transfers: int) -> int:
    """Far more nanoseconds than so many bytes and beats can take."""
    return CLOCK_NS * (30_000 + 20 * transfers)


def pauses(seed: str) -> Iterator[bool]:
    chance = random.Random(seed)
    while True:
        yield chance.random() < 0.25


def source(dut: HierarchyObject) -> AxiStreamSource:
    stream = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.aclk, dut.aresetn, reset_active_level=False)
    stream.set_pause_generator(pauses("s_axis"))
    stream.log.setLevel(logging.WARNING)
    return stream


def sink(dut: HierarchyObject, name: str) -> AxiStreamSink:
    """Its frames are lists of bytes if the stream has tkeep, and otherwise of whole beats."""
    bus = AxiStreamBus.from_prefix(dut, name)
    lanes = None if hasattr(bus, "tkeep") else 1
    stream = AxiStreamSink(bus, dut.aclk, dut.aresetn, reset_active_level=False, byte_lanes=lanes)
    stream.set_pause_generator(pauses(name))
    stream.log.setLevel(logging.WARNING)
    return stream


async def start(dut: HierarchyObject) -> None:
    """Starts the clock, and resets the top."""
    aclk, aresetn = cast(LogicObject, dut.aclk), cast(LogicObject, dut.aresetn)
    aresetn.value = 0
    Clock(aclk, CLOCK_NS, unit="ns").start(start_high=False)
    await ClockCycles(aclk, 2)
    aresetn.value = 1
    await ClockCycles(aclk, 1)


def symbols(frame: AxiStreamFrame) -> list[int]:
    """The beats of a scan. A lead, which architecture pair gives in tuser, becomes a beat of its own."""
    frame.normalize()
    beats: list[int] = []
    for data, lead in zip(frame.tdata, frame.tuser, strict=True):
        if lead:
            index, value = lead >> 8, lead & 0xFF | (0xFF00 if lead & 0x80 else 0)
            run = index - (beats[-1] >> 16 & 63) - 1
            beats.append(run << 24 | data & 3 << 22 | index << 16 | value)
        beats.append(data)
    return beats


def expected_scans() -> list[list[int]]:
    """The reference decoder's beats, cut after each tlast."""
    words = numbers("tilthuff_expected.txt")
    scans: list[list[int]] = [[]]
    for data, last in zip(words[::2], words[1::2], strict=True):
        scans[-1].append(data)
        if last:
            scans.append([])
    return scans[:-1]


def script() -> Iterator[tuple[list[tuple[int, int]], list[tuple[int, int]], bytes]]:
    """For each scan: its table words and scan registers, as address and value, and its bytes."""
    words = iter(numbers("tilthuff_script.txt"))
    writes: dict[int, list[tuple[int, int]]] = {1: [], 2: []}
    for action in words:
        if action in writes:
            writes[action].append((next(words), next(words)))
        else:
            yield writes[1], writes[2], bytes([next(words) for _ in range(next(words))])
            writes = {1: [], 2: []}


def main(simulator: str, top: str, *sources: str) -> None:
    runner = get_runner(simulator)
    # GHDL gives its units names in lower case.
    unit = top.lower() if simulator == "ghdl" else top
    runner.build(
        sources=sources, hdl_toplevel=unit, build_dir=FOLDER / "build/cocotb", clean=True, timescale=("1ns", "1ps")
    )
    tests, failed = get_results(runner.test(test_module=f"{top}_cocotb", hdl_toplevel=unit))
    sys.exit(1 if failed or not tests else 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
