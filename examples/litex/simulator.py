"""Build LiteX's Verilator simulation of a SoC. Its UART is the simulator's standard input and output."""

import os
import subprocess
import sys
from pathlib import Path

from litex.build.generic_platform import Pins, Subsignal
from litex.build.sim import SimPlatform
from litex.build.sim.config import SimConfig
from litex.soc.integration.soc_core import SoCCore

SIMULATOR = "obj_dir/Vsim"  # It must run in its build folder.


def make_platform(*clocks: str) -> SimPlatform:
    serial = [
        Subsignal(f"{side}_{name}", Pins(bits))
        for side in ("source", "sink")
        for name, bits in (("valid", 1), ("ready", 1), ("data", 8))
    ]
    return SimPlatform("SIM", [*((clock, 0, Pins(1)) for clock in clocks), ("serial", 0, *serial)])


def build_simulator(soc: SoCCore, build: Path, **clocks_hz: int) -> None:
    config = SimConfig()
    for clock, hz in clocks_hz.items():
        config.add_clocker(clock, freq_hz=hz)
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
