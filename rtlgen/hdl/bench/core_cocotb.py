"""A cocotb test of the bare core, to copy and change. make cocotb runs it."""

import cocotb
from cocotb.triggers import RisingEdge, with_timeout

import tilthuff_cocotb_bench as bench


async def write(dut, enable, words):
    for address, value in words:
        dut.cfg_addr.value, dut.cfg_data.value, enable.value = address, value, 1
        await RisingEdge(dut.aclk)
    enable.value = 0


async def until_idle(dut):
    while dut.busy.value:
        await RisingEdge(dut.aclk)


@cocotb.test()
async def decodes_each_scan(dut):
    source, sink = bench.source(dut), bench.sink(dut, "m_axis")
    for port in (dut.table_we, dut.scan_we, dut.cfg_addr, dut.cfg_data, dut.start):
        port.value = 0
    await bench.start(dut)

    for (tables, registers, data), expected in zip(bench.script(), bench.expected_scans(), strict=True):
        await write(dut, dut.table_we, tables)
        await write(dut, dut.scan_we, registers)
        dut.start.value = 1
        await RisingEdge(dut.aclk)
        dut.start.value = 0
        await source.send(data)

        beats = await with_timeout(sink.recv(), bench.patience(len(data) + len(expected)), "ns")
        assert bench.symbols(beats) == expected, "the beats are not the reference decoder's"
        await with_timeout(until_idle(dut), bench.patience(len(data)), "ns")
        assert dut.error_code.value == 0
