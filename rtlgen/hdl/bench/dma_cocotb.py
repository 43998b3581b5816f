"""A cocotb test of the memory form, to copy and change. make cocotb runs it.

It starts two jobs, the second behind the first, and saves the first one's
pixels as build/tilthuff_cocotb_picture.ppm.
"""

import json
import logging

import cocotb
from cocotb.triggers import RisingEdge, with_timeout
from cocotbext.axi import AxiBus, AxiLiteBus, AxiLiteMaster, AxiRam, AxiResp

import tilthuff_cocotb_bench as bench

# The offset of each register, and the mask of each bit of STATUS
OFFSETS = json.loads("""{
{{- range $i, $r := .Registers}}{{if $i}},{{end}}
    "{{.Name}}": {{.Offset}}
{{- end}}
}""")
STATUS = json.loads('{ {{- range $i, $f := .StatusFields}}{{if $i}}, {{end}}"{{.Name}}": {{.Mask}}{{end -}} }')
START, ACKNOWLEDGE = int("{{.StartCommand}}"), int("{{.AcknowledgeCommand}}")
PATIENCE = 300_000  # clocks; far longer than a job can go without using the memory


def pausing(model):
    """Makes one of cocotbext-axi's models pause on all five channels."""
    for side, channels in ((model.write_if, ("aw", "w", "b")), (model.read_if, ("ar", "r"))):
        side.log.setLevel(logging.WARNING)
        for name in channels:
            getattr(side, f"{name}_channel").set_pause_generator(bench.pauses(type(model).__name__ + name))
    return model


async def write(cpu, **registers):
    for name, word in registers.items():
        answer = await with_timeout(cpu.write(OFFSETS[name], word.to_bytes(4, "little")), bench.patience(1), "ns")
        assert answer.resp == AxiResp.OKAY, f"the write to {name} is refused"


async def read(cpu, name):
    answer = await with_timeout(cpu.read(OFFSETS[name], 4), bench.patience(1), "ns")
    assert answer.resp == AxiResp.OKAY, f"the read of {name} is refused"
    return int.from_bytes(answer.data, "little")


async def watchdog(dut):
    quiet = 0
    while quiet < PATIENCE:
        await RisingEdge(dut.aclk)
        quiet = 0 if dut.m_axi_rvalid.value or dut.m_axi_bvalid.value else quiet + 1
    raise AssertionError("the decoder has stopped")


def save_picture(ram, width, height, destination, stride):
    """The layout is xrgb8888."""
    lines = [ram.read(destination + y * stride, 4 * width) for y in range(height)]
    rgb = bytes(line[4 * x + colour] for line in lines for x in range(width) for colour in (2, 1, 0))
    saved = bench.FOLDER / "build/tilthuff_cocotb_picture.ppm"
    saved.write_bytes(f"P6\n{width} {height}\n255\n".encode() + rgb)
    cocotb.log.info("The picture is %s", saved)


@cocotb.test()
async def runs_two_jobs(dut):
    size, guard, source, source_bytes, width, height, *rest = bench.numbers("tilthuff_jobs.txt")
    view, work, jobs = rest[:6], rest[6], (rest[-10:-5], rest[-5:])
    sizes = [(width, height), view[4:]]
    clocking = {"clock": dut.aclk, "reset": dut.aresetn, "reset_active_level": False}
    cpu = pausing(AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axi"), **clocking))
    ram = pausing(AxiRam(AxiBus.from_prefix(dut, "m_axi"), size=size, **clocking))
    for unknown_until_used in (dut.s_axi_awaddr, dut.s_axi_wdata, dut.s_axi_wstrb, dut.s_axi_araddr):
        unknown_until_used.value = 0  # or GHDL warns on every clock
    ram.write(0, bytes([guard]) * size)
    ram.write(source, bytes(bench.numbers("tilthuff_input.txt")))
    await bench.start(dut)
    cocotb.start_soon(watchdog(dut))

    await write(cpu, irq_enable=1, source=source, source_bytes=source_bytes)
    if view[2]:  # only a design with the cropper has these
        await write(cpu, crop_start=view[1] << 16 | view[0], crop_size=view[3] << 16 | view[2])
    if work < size:  # the rest of the memory is a work buffer, for a progressive file
        await write(cpu, work=work, work_bytes=size - work)
    for destination, chroma, stride, room_width, mode in jobs:
        while await read(cpu, "status") & STATUS["waiting"]:
            pass
        room = height << 16 | room_width
        await write(cpu, destination=destination, chroma=chroma, stride=stride, room=room, mode=mode, control=START)
    assert await read(cpu, "status") & STATUS["waiting"], "the second job does not wait"

    for wide, high in sizes:
        await RisingEdge(dut.aclk)
        if not dut.irq.value:
            await RisingEdge(dut.irq)
        error = await read(cpu, "result") & 0xFF
        assert error == 0, f"the job's error is {error}; see DATASHEET.md"
        assert await read(cpu, "size") == high << 16 | wide
        await write(cpu, control=ACKNOWLEDGE)

    destination, _, stride, _, _ = jobs[0]
    save_picture(ram, width, height, destination, stride)
    expected = bench.numbers("tilthuff_expected.txt")
    wrong = [address for address, byte in enumerate(ram.read(0, work)) if byte != expected[address]]
    assert not wrong, f"{len(wrong)} bytes, from address {wrong[0]} on, are not the reference decoder's"
