// What both walkers' proofs need: the job, which holds still, and the span on offer.

`PROBE(32, destination, \dma.control.destination )
`PROBE(32, chroma, \dma.control.chroma )
`PROBE(32, stride, \dma.control.stride )
`PROBE(16, room_width, \dma.control.room_width )
`PROBE(16, room_height, \dma.control.room_height )
`PROBE(3, layout, \dma.control.layout )
`PROBE(2, size, \dma.control.size )
`PROBE(1, has_chroma, \dma.control.has_chroma )
`PROBE(1, span_valid, \dma.planner.span_valid )
`PROBE(32, address, \dma.planner.span_address )
`PROBE(OFFSET_BITS, last_byte, \dma.planner.span_last_byte )

wire [1:0] pixel_size = PIXEL_SIZES >> 2 * layout;
wire [18:0] room_bytes = room_width << pixel_size;
wire [130:0] job = {destination, chroma, stride, room_width, room_height, layout};

reg was_idle, was_writing;
reg [130:0] old_job;
always @(posedge aclk) begin
  was_idle    <= idle;
  was_writing <= writing;
  old_job     <= job;
end

always @* if (was_reset) begin
  if (!idle && !was_idle) assert (job == old_job);
  if (writing) assert (!idle);
  if (!idle) `LEMMA(size == pixel_size && has_chroma == (layout == NV12))
end
