// The line walker offers only spans that lie in the room of one line of the destination.
// Since z3 cannot multiply, row = y x stride is shown by the steps that the pair can take.

`include "spans.sv"

`PROBE(1, walker_idle, \dma.whole_walker.idle )
`PROBE(1, placing, \dma.whole_walker.placing )
`PROBE(1, locating, \dma.whole_walker.locating )
`PROBE(1, is_chroma, \dma.whole_walker.is_chroma )
`PROBE(1, is_outside, \dma.whole_walker.is_outside )
`PROBE(OFFSET_BITS, last_pixel, \dma.whole_walker.last_pixel )
`PROBE(16, x, \dma.whole_walker.x )
`PROBE(16, y, \dma.whole_walker.y )
`PROBE(16, top_y, \dma.whole_walker.top_y )
`PROBE(32, row, \dma.whole_walker.row )
`PROBE(32, top_row, \dma.whole_walker.top_row )

wire [18:0] first_byte = x << pixel_size;
wire [31:0] line = is_chroma ? chroma + (row >> 1) : destination + row;

wire [48:0] pair = {1'b0, y, row}, top_pair = {1'b0, top_y, top_row};

reg [48:0] old_pair, old_top_pair, next_pair;
always @(posedge aclk) begin
  old_pair     <= pair;
  old_top_pair <= top_pair;
  next_pair    <= {y + 17'd1, row + stride};
end

always @* if (was_reset && writing) begin
  if (!was_writing) assert (pair == 0 && top_pair == 0);
  else begin
    assert (pair == old_pair || pair == old_top_pair || pair == next_pair);
    assert (top_pair == old_top_pair || top_pair == next_pair);
  end
  if (span_valid) begin
    assert (y < room_height);
    assert (address == line + first_byte && first_byte + last_byte < room_bytes);
    if (is_chroma) assert (layout == NV12 && !y[0]);
  end

  `LEMMA(3'd0 + walker_idle + placing + locating + span_valid <= 3'd1)
  `LEMMA(!is_chroma || has_chroma && !y[0])
  if (locating) `LEMMA(address == line && (is_outside || y < room_height && x + 17'd0 + last_pixel < room_width))
end
