"""A cocotb test of the AXI4-Lite wrapper, to copy and change. make cocotb runs it."""

import logging

import cocotb
from cocotb.triggers import RisingEdge, with_timeout
from cocotbext.axi import AxiLiteBus, AxiLiteMaster, AxiResp

import tilthuff_cocotb_bench as bench

CONTROL, STATUS, IRQ_ENABLE, SCAN_REGISTERS, TABLE_ADDRESS, TABLE_DATA = 0x14, 0x18, 0x1C, 0x20, 0x30, 0x34
START, BUSY, DONE, ERROR_CODE = 1, 0x01, 0x02, 0x70


def master(dut):
    """An AXI4-Lite master that pauses on all five channels."""
    cpu = AxiLiteMaster(AxiLiteBus.from_prefix(dut, "s_axi"), dut.aclk, dut.aresetn, reset_active_level=False)
    for side, channels in ((cpu.write_if, ("aw", "w", "b")), (cpu.read_if, ("ar", "r"))):
        side.log.setLevel(logging.WARNING)
        for name in channels:
            getattr(side, f"{name}_channel").set_pause_generator(bench.pauses(name))
    return cpu


async def write(cpu, offset, word):
    answer = await with_timeout(cpu.write(offset, word.to_bytes(4, "little")), bench.patience(1), "ns")
    assert answer.resp == AxiResp.OKAY, f"the write to {offset:#x} is refused"


async def read(cpu, offset):
    answer = await with_timeout(cpu.read(offset, 4), bench.patience(1), "ns")
    assert answer.resp == AxiResp.OKAY, f"the read of {offset:#x} is refused"
    return int.from_bytes(answer.data, "little")


@cocotb.test()
async def decodes_each_scan(dut):
    cpu, source, sink = master(dut), bench.source(dut), bench.sink(dut, "m_axis")
    await bench.start(dut)
    await write(cpu, IRQ_ENABLE, 1)

    for (tables, registers, data), expected in zip(bench.script(), bench.expected_scans(), strict=True):
        await write(cpu, TABLE_ADDRESS, 0)
        for _, word in tables:  # each write advances the address
            await write(cpu, TABLE_DATA, word)
        for number, value in registers:
            await write(cpu, SCAN_REGISTERS + 4 * number, value)
        await write(cpu, CONTROL, START)
        await source.send(data)

        await with_timeout(RisingEdge(dut.irq), bench.patience(len(data) + len(expected)), "ns")
        assert await read(cpu, STATUS) & (BUSY | DONE | ERROR_CODE) == DONE
        assert bench.symbols(sink.recv_nowait()) == expected, "the beats are not the reference decoder's"
