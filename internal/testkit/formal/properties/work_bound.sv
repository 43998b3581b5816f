// Each burst to the work buffer is legal, lies in one of that buffer's blocks, and gets as many beats as its address promised.

`include "bursts.sv"

`PROBE(25, work_start, \dma.control.work_start )
`PROBE(25, work_blocks, \dma.control.work_blocks )

wire [24:0] block = awaddr[31:7] - work_start;
wire [53:0] aw = {awaddr, awlen, awsize, awburst, aw_others};

reg was_idle, work_waiting = 0;
reg [49:0] old_buffer;
reg [53:0] aw_offered;
reg [5:0] work_owed_before;
wire work_is_new = work_awvalid && !work_waiting;
wire [5:0] work_owed = work_owed_before + (work_is_new ? awlen[5:0] + 6'd1 : 6'd0);
always @(posedge aclk) begin
  was_idle         <= idle;
  old_buffer       <= {work_start, work_blocks};
  work_waiting     <= work_awvalid && !awready;
  aw_offered       <= aw;
  work_owed_before <= aresetn ? work_owed - (work_wvalid && wready) : 0;
end

always @* if (was_reset && aresetn) begin
  if (!idle && !was_idle) assert ({work_start, work_blocks} == old_buffer);
  if (work_waiting) assert (work_awvalid && aw == aw_offered);
  if (work_awvalid) assert (is_legal(awaddr, awlen, awsize, awburst));
  if (work_awvalid) assert (block < work_blocks && awaddr[6:BYTE_BITS] + awlen < 128 / BUS_BYTES);
  if (work_wvalid) assert (work_owed != 0 && wlast == (work_owed == 1));
end

`PROBE(1, is_inside, \dma.gathering_work_writer.is_inside )
`PROBE(1, is_final, \dma.gathering_work_writer.is_final )
`PROBE(7 - BYTE_BITS, end_word, \dma.gathering_work_writer.end_word )
`PROBE(4, work_beats_left, \dma.gathering_work_writer.beats_left )

wire [8:0] burst_end = awaddr[6:BYTE_BITS] + awlen;

always @* if (was_reset && aresetn) begin
  `LEMMA(work_owed == (work_giving ? work_beats_left + 6'd1 : 6'd0))
  `LEMMA(!work_sending || is_inside && (is_final ? burst_end == end_word : burst_end < end_word))
  if (!work_idle && is_inside) `LEMMA(block < work_blocks && awaddr[6:BYTE_BITS] <= end_word)
end
