# A high rate, for pictures that go to memory: a DMA engine writes each
# beat at pixel_x, pixel_y, with tkeep as its byte enables.
pixels           = "rgb"
order            = "mcu"
pixels_per_clock = 4
