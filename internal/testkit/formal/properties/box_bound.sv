// The box walker offers only spans that lie in the room of one line of the destination, whatever
// boxes it is given. Since z3 cannot multiply, row = y x stride is shown by the steps that the pair
// can take. No step starts from a y that has left its 16 bits, so y never wraps round.

`include "spans.sv"

`PROBE(1, is_paired, \dma.control.is_paired )
`PROBE(1, walker_idle, \dma.cropped_walker.idle )
`PROBE(1, seeking, \dma.cropped_walker.seeking )
`PROBE(1, placing, \dma.cropped_walker.placing )
`PROBE(1, locating, \dma.cropped_walker.locating )
`PROBE(1, is_outside, \dma.cropped_walker.is_outside )
`PROBE(1, is_too_wide, \dma.cropped_walker.is_too_wide )
`PROBE(3, pending, \dma.cropped_walker.pending )
`PROBE(16, left_x, \dma.cropped_walker.left_x )
`PROBE(16, right_x, \dma.cropped_walker.right_x )
`PROBE(16, even_x, \dma.cropped_walker.even_x )
`PROBE(18, first_byte, \dma.cropped_walker.first_byte )
`PROBE(17, y, \dma.cropped_walker.y )
`PROBE(16, marked_y, \dma.cropped_walker.marked_y )
`PROBE(32, row, \dma.cropped_walker.row )
`PROBE(32, marked_row, \dma.cropped_walker.marked_row )

wire is_chroma = has_chroma && pending[1:0] == 2;
wire [31:0] line = is_chroma ? chroma + (row >> 1) : destination + row;
wire [48:0] pair = {y, row}, marked_pair = {1'b0, marked_y, marked_row};

reg [48:0] old_pair, old_marked_pair, next_pair, previous_pair;
always @(posedge aclk) begin
  old_pair        <= pair;
  old_marked_pair <= marked_pair;
  next_pair       <= {y + 17'd1, row + stride};
  previous_pair   <= {y - 17'd1, row - stride};
end

wire [OFFSET_BITS - 1:0] length = last_byte - first_byte;
wire [2:0] possible = {layout == YUYV && !right_x[0], is_paired && !(left_x[0] && left_x == right_x) && !(has_chroma && y[0]), 1'b1};

always @* if (was_reset && writing) begin
  if (!was_writing) assert (pair == 0 && marked_pair == 0);
  else begin
    assert (pair == old_pair || pair == old_marked_pair || !old_pair[48] && (pair == next_pair || pair == previous_pair));
    assert (marked_pair == old_marked_pair || marked_pair == old_pair);
  end
  if (span_valid) begin
    assert (y < room_height);
    assert (address == line + first_byte && 19'd0 + first_byte + last_byte < room_bytes);
    if (is_chroma) assert (layout == NV12 && !y[0]);
  end

  `LEMMA(3'd0 + walker_idle + seeking + placing + locating + span_valid <= 3'd1)
  if (placing || locating || span_valid) begin
    `LEMMA(pending != 0 && (pending & ~possible) == 0 && even_x == left_x + {15'd0, left_x[0]})
    `LEMMA(is_too_wide || left_x <= right_x && (right_x | is_paired) < room_width)
  end
  if (locating) `LEMMA(address == line && (is_outside || y < room_height && 19'd0 + first_byte + length < room_bytes))
end
always @* if (was_reset && !idle) `LEMMA(is_paired == (layout == YUYV || layout == NV12))
