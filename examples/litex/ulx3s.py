"""Write the picture viewer's Verilog and pin file for a ULX3S, from litex-boards' own target."""

import argparse
import logging
from pathlib import Path

from litex.soc.cores.video import VideoHDMI10to1Serializer, VideoHDMIPHY
from litex_boards.targets.radiona_ulx3s import BaseSoC
from migen import Cat, Signal
from send import BAUD
from viewer import CLOCK_HZ, SOC_SETTINGS, add_screen, add_viewer


def register_output(serializer: VideoHDMI10to1Serializer) -> None:
    """LiteX has a wide multiplexer straight before each HDMI pin, which misses 125 MHz if it is placed far from it."""
    (pin,) = serializer._fragment.specials
    bits = Signal(2, reset_less=True)
    serializer.sync.hdmi5x += bits.eq(Cat(pin.i1, pin.i2))
    pin.i1, pin.i2 = bits[0], bits[1]


class ViewerSoC(BaseSoC):  # type: ignore[misc]  # LiteX has no type hints.
    def add_video_framebuffer(self, phy: VideoHDMIPHY, timings: str, clock_domain: str) -> None:
        """The target calls this. It asks for 75 Hz, but its pixel clock is that of 60 Hz."""
        add_screen(self, phy, "640x480@60Hz", fifo_bytes=16384)
        for serializer in (phy.r_serializer_p, phy.g_serializer_p, phy.b_serializer_p):
            register_output(serializer)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder to write into")
    parser.add_argument("--device", choices=["45", "85"], default="45", help="as in LFE5U-45F")
    parser.add_argument("--sdram", default="MT48LC16M16", help="the SDRAM chip, as LiteDRAM names it")
    args = parser.parse_args()
    build = args.build.resolve()
    logging.disable(logging.INFO)
    soc = ViewerSoC(
        device=f"LFE5U-{args.device}F",
        sys_clk_freq=CLOCK_HZ,
        sdram_module_cls=args.sdram,
        with_video_framebuffer=True,
        uart_baudrate=BAUD,
        **SOC_SETTINGS,
    )
    add_viewer(soc, build, chunk_bytes=65536)
    soc.build(build_dir=str(build), build_name="viewer", run=False)
    (build / "sources.txt").write_text(" ".join(source[0] for source in soc.platform.sources))


if __name__ == "__main__":
    main()
