// A freely chosen byte of memory is written only if it lies in a span that the walker
// has offered while the same job was writing.

`include "bursts.sv"

`PROBE(1, span_valid, \dma.planner.span_valid )
`PROBE(32, span_address, \dma.planner.span_address )
`PROBE(OFFSET_BITS, span_last_byte, \dma.planner.span_last_byte )

(* anyconst *) reg [31:0] chosen;
wire [BYTE_BITS - 1:0] lane = chosen[BYTE_BITS - 1:0];
wire [31:0] into_span = chosen - span_address;
wire [WORD_ADDRESS_BITS - 1:0] into_burst = chosen[31:BYTE_BITS] - awaddr[31:BYTE_BITS];

reg allowed;
reg [BEATS - 1:0] hits_before;
wire [BEATS - 1:0] hits = hits_before | beat(is_new && into_burst <= awlen, owed_before + into_burst[5:0]);  // the beats for its word
always @(posedge aclk) begin
  allowed     <= aresetn && !idle && (allowed || writing && span_valid && into_span <= span_last_byte);
  hits_before <= aresetn ? hits >> takes : 0;
end

always @* if (wvalid && hits[0] && wstrb[lane]) assert (allowed && !idle);

`PROBE(OFFSET_BITS - BYTE_BITS + 1, last_word, \dma.planner.last_word )
`PROBE(1, span_opens, \dma.planner.opens )
`PROBE(BYTE_BITS, span_first, \dma.planner.first_byte )
`PROBE(BYTE_BITS, span_last, \dma.planner.last_byte )
`PROBE(1, planned_opens, \dma.writer.burst_opens )
`PROBE(1, planned_closes, \dma.writer.burst_closes )
`PROBE(BYTE_BITS, planned_first, \dma.writer.burst_first_byte )
`PROBE(BYTE_BITS, planned_last, \dma.writer.burst_last_byte )
`PROBE(1, sending_opens, \dma.writer.opens )
`PROBE(1, sending_closes, \dma.writer.closes )
`PROBE(BYTE_BITS, sending_first, \dma.writer.first_byte )
`PROBE(BYTE_BITS, sending_last, \dma.writer.last_byte )
`PROBE(BUS_BYTES, read_strobes, \dma.writer.read_strobes )
`PROBE(BUS_BYTES, turned_strobes, \dma.writer.turned_strobes )

// The beats that will not strobe the chosen lane
wire [BEATS - 1:0] spared = beat(out_valid && !wstrb[lane], 0)
    | beat(turned_valid && !turned_strobes[lane], turned_at) | beat(read_valid && !read_strobes[lane], read_at)
    | beat(sending && sending_opens && lane < sending_first, sending_at)
    | beat(sending && sending_closes && lane > sending_last, sending_at + beats_left)
    | beat(planned && planned_opens && lane < planned_first, planned_at)
    | beat(planned && planned_closes && lane > planned_last, planned_at + awlen[5:0]);
wire [WORD_ADDRESS_BITS - 1:0] into_rest = chosen[31:BYTE_BITS] - word;

always @* if (was_reset && aresetn) begin
  `LEMMA(!issuing || last_beat <= last_word)
  `LEMMA(hits >> owed == 0)
  if (!allowed) begin
    `LEMMA((hits & ~spared) == 0)
    `LEMMA(planner_idle || into_rest > last_word || into_rest == 0 && span_opens && lane < span_first || into_rest == last_word && lane > span_last)
  end
end
