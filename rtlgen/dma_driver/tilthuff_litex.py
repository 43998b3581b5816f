"""The tilthuff JPEG decoder as a LiteX core. In a SoC that has LiteDRAM, after add_sdram():

from tilthuff_litex import add_jpeg_decoder
add_jpeg_decoder(soc)

Software then finds JPEG_BASE in mem.h and JPEG_INTERRUPT in soc.h. The core reaches DRAM behind the
CPU's caches and the L2 cache: flush them before a decode, and again before reading the picture.
"""

from pathlib import Path
from types import SimpleNamespace

from litedram.common import LiteDRAMNativePort
from litedram.frontend.axi import LiteDRAMAXI2Native
from litex.build.generic_platform import GenericPlatform
from litex.gen import LiteXModule
from litex.soc.integration.soc import SoC, SoCRegion
from litex.soc.interconnect.axi import AXIInterface, AXILiteInterface
from migen import ClockSignal, Instance, ResetSignal, Signal

BUS_WIDTH = 32
REGISTER_ADDRESS_BITS = 12

# The signals that the core has on each channel, besides valid and ready.
_BURST = "id addr len size burst lock cache prot"
_MASTER = {"aw": _BURST, "w": "data strb last", "b": "id resp", "ar": _BURST, "r": "id data resp last"}
_SLAVE = {"aw": "addr", "w": "data strb", "b": "resp", "ar": "addr", "r": "data resp"}


def _ports(
    prefix: str, bus: AXIInterface | AXILiteInterface, channels: dict[str, str], sent: tuple[str, ...]
) -> dict[str, Signal]:
    """Name a bus's signals as Instance wants them. `sent` lists the channels that the core drives."""
    ports = {}
    for channel, fields in channels.items():
        for field in [*fields.split(), "valid", "ready"]:
            direction = "o" if (channel in sent) != (field == "ready") else "i"
            ports[f"{direction}_{prefix}_{channel}{field}"] = getattr(getattr(bus, channel), field)
    return ports


class JPEGDecoder(LiteXModule):  # type: ignore[misc]  # LiteX has no type hints.
    """tilthuff_dma in the sys clock domain, with its `registers` slave and its `memory` master."""

    def __init__(self, platform: GenericPlatform) -> None:
        self.registers = AXILiteInterface(data_width=32, address_width=32)
        self.memory = AXIInterface(data_width=BUS_WIDTH, address_width=32, id_width=1)
        # LiteX wires `ev.irq` to the CPU. An EventManager would add a second place to enable it.
        self.ev = SimpleNamespace(irq=Signal())

        ports = _ports("s_axi", self.registers, _SLAVE, sent=("b", "r"))
        ports |= _ports("m_axi", self.memory, _MASTER, sent=("aw", "w", "ar"))
        # The bus delivers whole addresses; the core takes the offset in its region.
        for name in ("i_s_axi_awaddr", "i_s_axi_araddr"):
            ports[name] = ports[name][:REGISTER_ADDRESS_BITS]
        self.specials += Instance(
            "tilthuff_dma", i_aclk=ClockSignal(), i_aresetn=~ResetSignal(), o_irq=self.ev.irq, **ports
        )
        platform.add_source(str(Path(__file__).resolve().with_name("tilthuff_dma.v")))


class _DataAfterCommand(LiteXModule):  # type: ignore[misc]  # LiteX has no type hints.
    """Passes a word of write data to `dram` only once its command has gone.

    LiteDRAM's AXI bridge sends a command only while it holds the data. The converter to a wider DRAM
    takes the data early, and without this the two wait for each other for ever.
    """

    def __init__(self, dram: LiteDRAMNativePort) -> None:
        self.port = port = LiteDRAMNativePort("both", dram.address_width, dram.data_width)
        owed = Signal(5)  # At most the 16 words of the bridge's buffer.
        command = dram.cmd.valid & dram.cmd.ready & dram.cmd.we
        self.sync += owed.eq(owed + command - (dram.wdata.valid & dram.wdata.ready))
        self.comb += [
            port.cmd.connect(dram.cmd),
            port.wdata.connect(dram.wdata, omit={"valid", "ready"}),
            dram.wdata.valid.eq(port.wdata.valid & (owed != 0)),
            port.wdata.ready.eq(dram.wdata.ready & (owed != 0)),
            dram.rdata.connect(port.rdata),
        ]


def add_jpeg_decoder(soc: SoC, name: str = "jpeg") -> JPEGDecoder:
    """Add the decoder to `soc`, with a register region, an interrupt and a DRAM port of its own."""
    if not hasattr(soc, "sdram"):
        raise ValueError("the JPEG decoder needs LiteDRAM: call add_sdram() before add_jpeg_decoder()")
    core = JPEGDecoder(soc.platform)
    soc.add_module(name, core)

    region = SoCRegion(origin=soc.mem_map.get(name), size=1 << REGISTER_ADDRESS_BITS, cached=False)
    soc.bus.add_slave(name, core.registers, region)
    if soc.irq.enabled:
        soc.irq.add(name, use_loc_if_exists=True)

    # Not through the SoC's bus: Wishbone would cut every burst into single transfers.
    port = soc.sdram.crossbar.get_port(data_width=BUS_WIDTH)
    if soc.sdram.crossbar.controller.data_width > BUS_WIDTH:
        core.order = _DataAfterCommand(port)
        port = core.order.port
    core.bridge = LiteDRAMAXI2Native(core.memory, port, base_address=soc.bus.regions["main_ram"].origin)
    return core
