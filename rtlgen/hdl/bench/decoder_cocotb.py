"""A cocotb test of the pixel decoder, to copy and change. make cocotb runs it.

It saves the picture as build/tilthuff_cocotb_picture.ppm. make cocotb JPEG=FILE
decodes a file of yours instead, for which there are no pixels to compare with.
"""

import os

import cocotb
from cocotb.triggers import RisingEdge

import tilthuff_cocotb_bench as bench

FORMAT = "{{.Pixels}}"
PIXEL_BYTES = {"rgb": 3, "rgb565": 2, "ycbcr": 3, "grey": 1}[FORMAT]
PATIENCE = 300_000  # clocks; far longer than the decoder can go without moving a stream


def colour(pixel):
    """The red, green and blue of a pixel."""
    high, middle, low = pixel.to_bytes(3, "big")
    if FORMAT == "rgb":
        return high, low, middle
    if FORMAT == "rgb565":
        return (pixel >> 11) * 33 >> 2, (pixel >> 5 & 63) * 65 >> 4, (pixel & 31) * 33 >> 2
    if FORMAT == "ycbcr":
        cb, cr = middle - 128, high - 128
        offsets = 5743 * cr + 2048 >> 12, 16384 - 11277 * cb - 23401 * cr >> 15, 29033 * cb + 8192 >> 14
        return [min(max(low + offset, 0), 255) for offset in offsets]
    return low, low, low


def kept_pixels(tkeep):
    return tkeep.bit_length() // PIXEL_BYTES


async def watch_frame(dut):
    """Returns, at frame_done, the picture's size and the place of each pixel: they are not part of AXI4-Stream."""
    size, places, quiet = None, [], 0
    while not dut.frame_done.value:
        await RisingEdge(dut.aclk)
        quiet = 0 if dut.s_axis_tvalid.value and dut.s_axis_tready.value else quiet + 1
        if dut.m_axis_tvalid.value and dut.m_axis_tready.value:
            size, quiet = (int(dut.width.value), int(dut.height.value)), 0
            x, y = int(dut.pixel_x.value), int(dut.pixel_y.value)
            places += [(x + i, y) for i in range(kept_pixels(int(dut.m_axis_tkeep.value)))]
        assert quiet < PATIENCE, "the decoder has stopped"
    assert dut.error_code.value == 0, f"error_code is {int(dut.error_code.value)}; see DATASHEET.md"
    return size, places


def expected_picture(pixels_per_clock):
    """The reference decoder's pixels, by place."""
    words, picture = bench.numbers("tilthuff_expected.txt"), {}
    for start in range(0, len(words), pixels_per_clock + 5):
        *pixels, tkeep, x, y, _, _ = words[start : start + pixels_per_clock + 5]
        picture.update({(x + i, y): pixel for i, pixel in enumerate(pixels[: kept_pixels(tkeep)])})
    return picture


@cocotb.test()
async def decodes_a_picture(dut):
    source, sink = bench.source(dut), bench.sink(dut, "m_axis")
    _, _, *scale = bench.numbers("tilthuff_size.txt")
    if scale:  # only a design with the scaler has it
        dut.scale.value = scale[0]
    await bench.start(dut)
    own_file = os.environ.get("JPEG")
    jpeg = (bench.FOLDER / own_file).read_bytes() if own_file else bytes(bench.numbers("tilthuff_input.txt"))
    await source.send(jpeg)
    pixels_per_clock = len(dut.m_axis_tdata) // (8 * PIXEL_BYTES)
    (width, height), places = await watch_frame(dut)

    # The sink cuts the stream at each tlast, and drops the bytes that tkeep does not keep.
    data = b"".join(sink.recv_nowait().tdata for _ in range(sink.count()))
    pixels = [int.from_bytes(data[i : i + PIXEL_BYTES], "little") for i in range(0, len(data), PIXEL_BYTES)]
    picture = dict(zip(places, pixels, strict=True))

    rgb = bytes(value for y in range(height) for x in range(width) for value in colour(picture[x, y]))
    saved = bench.FOLDER / "build/tilthuff_cocotb_picture.ppm"
    saved.write_bytes(f"P6\n{width} {height}\n255\n".encode() + rgb)
    cocotb.log.info("The picture is %s", saved)
    if not own_file:
        assert picture == expected_picture(pixels_per_clock), "the pixels are not the reference decoder's"
