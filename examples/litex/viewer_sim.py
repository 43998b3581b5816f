"""Simulate the picture viewer, and run a command that talks to its serial port."""

import argparse
import logging
import os
import subprocess
import sys
from pathlib import Path

import serial
from litedram.modules import MT48LC16M16
from litedram.phy.model import SDRAMPHYModel
from litex.build.io import CRG
from litex.soc.cores.video import video_data_layout
from litex.soc.integration.soc_core import SoCCore
from litex.soc.interconnect.stream import Endpoint
from migen import ClockDomain
from simulator import SIMULATOR, build_simulator, make_platform
from viewer import CLOCK_HZ, PIXEL_CLOCK_HZ, SOC_SETTINGS, add_screen, add_viewer

START_LIMIT_S = 120
# The simulated CPU is slow, so the screen is small. It reads the SDRAM about as often as the board's does.
TIMINGS = {
    "pix_clk": PIXEL_CLOCK_HZ,
    **{"h_active": 48, "h_blanking": 12, "h_sync_offset": 2, "h_sync_width": 4},
    **{"v_active": 32, "v_blanking": 3, "v_sync_offset": 1, "v_sync_width": 1},
}


def make_soc() -> SoCCore:
    """The board's CPU, SDRAM chip, clocks and frame buffer, without the pins."""
    platform = make_platform("sys_clk", "hdmi_clk")
    soc = SoCCore(platform, CLOCK_HZ, uart_name="sim", **SOC_SETTINGS)
    soc.crg = CRG(platform.request("sys_clk"))
    soc.clock_domains.cd_hdmi = ClockDomain("hdmi")
    soc.comb += soc.cd_hdmi.clk.eq(platform.request("hdmi_clk"))
    chip = MT48LC16M16(CLOCK_HZ, "1:1")
    soc.sdrphy = SDRAMPHYModel(chip, data_width=16, clk_freq=CLOCK_HZ)
    soc.add_sdram(phy=soc.sdrphy, module=chip, l2_cache_size=0)
    monitor = Endpoint(video_data_layout)
    soc.comb += monitor.ready.eq(1)
    add_screen(soc, monitor, ("48x32@", TIMINGS), fifo_bytes=1024)
    return soc


def run_beside_simulator(command: str, build: Path) -> int:
    board_end, host_end = os.openpty()
    port = os.ttyname(host_end)
    with (
        serial.Serial(port, timeout=START_LIMIT_S) as console,
        subprocess.Popen([SIMULATOR], cwd=build, stdin=board_end, stdout=board_end) as board,
    ):
        try:
            # Bytes that came during the reset would be lost.
            if not console.read_until(b"ready\n").endswith(b"ready\n"):
                sys.exit("the simulated viewer did not start")
            return subprocess.run(["sh", "-ec", command], env=os.environ | {"PORT": port}, check=False).returncode
        finally:
            board.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder to build in")
    parser.add_argument("command", help="a shell command, which finds the serial port in $PORT")
    args = parser.parse_args()
    build = args.build.resolve()
    logging.disable(logging.INFO)
    soc = make_soc()
    add_viewer(soc, build, chunk_bytes=1024)  # LiteX's simulated UART holds 2,048 bytes.
    build_simulator(soc, build, sys_clk=CLOCK_HZ, hdmi_clk=PIXEL_CLOCK_HZ)
    sys.exit(run_beside_simulator(args.command, build))


if __name__ == "__main__":
    main()
