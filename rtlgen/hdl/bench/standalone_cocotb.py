"""A cocotb test of the standalone decoder, to copy and change. make cocotb runs it."""

import cocotb
from cocotb.triggers import with_timeout

import tilthuff_cocotb_bench as bench

COMPONENT_FORMAT, QUANTISER_STEP = 6, 7  # kinds of record that the list leaves out


@cocotb.test()
async def decodes_a_file(dut):
    source, sink, info = bench.source(dut), bench.sink(dut, "m_axis"), bench.sink(dut, "m_info")
    await bench.start(dut)
    jpeg, scans = bytes(bench.numbers("tilthuff_input.txt")), bench.expected_scans()
    await source.send(jpeg)

    # The frame's last record, which has its error code, follows all its beats.
    records = await with_timeout(info.recv(), bench.patience(len(jpeg) + sum(map(len, scans))), "ns")
    listed = [record for record in records.tdata if record >> 24 not in (COMPONENT_FORMAT, QUANTISER_STEP)]
    assert listed == bench.numbers("tilthuff_info.txt")
    beats = [bench.symbols(sink.recv_nowait()) for _ in range(sink.count())]
    assert beats == scans, "the beats are not the reference decoder's"
