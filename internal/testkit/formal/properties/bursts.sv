// The beats that the write addresses have promised, seen from the bus alone, and where the planner
// and the writer hold them. In a set of beats, bit 0 is the next that the slave will take.

localparam BEATS = 36;  // two bursts, three stages and one to spare

reg aw_waiting = 0;
always @(posedge aclk) aw_waiting <= awvalid && !awready;
wire is_new = awvalid && !aw_waiting;  // an address is on offer for its first clock
wire takes = wvalid && wready;

reg [5:0] owed_before;
wire [5:0] owed = owed_before + (is_new ? awlen[5:0] + 6'd1 : 6'd0);
always @(posedge aclk) owed_before <= aresetn ? owed - takes : 0;

function [BEATS - 1:0] beat(input present, input [5:0] place);
  beat = {{BEATS - 1{1'b0}}, present} << place;
endfunction

`PROBE(1, sizing, \dma.planner.sizing )
`PROBE(1, issuing, \dma.planner.issuing )
`PROBE(1, planner_idle, \dma.planner.idle )
`PROBE(WORD_ADDRESS_BITS, word, \dma.planner.word )
`PROBE(4, last_beat, \dma.planner.last_beat )
`PROBE(1, addressing, \dma.planner.addressing )
`PROBE(1, planned, \dma.planner.planned )
`PROBE(5, unanswered, \dma.planner.unanswered )
`PROBE(1, sending, \dma.writer.sending )
`PROBE(4, beats_left, \dma.writer.beats_left )
`PROBE(1, read_valid, \dma.writer.read_valid )
`PROBE(1, read_last, \dma.writer.read_last )
`PROBE(1, turned_valid, \dma.writer.turned_valid )
`PROBE(1, turned_last, \dma.writer.turned_last )
`PROBE(1, out_valid, \dma.writer.out_valid )

// The place of each stage's first beat
wire [5:0] turned_at = out_valid;
wire [5:0] read_at = turned_at + turned_valid;
wire [5:0] sending_at = read_at + read_valid;
wire [5:0] planned_at = sending_at + (sending ? beats_left + 6'd1 : 6'd0);
wire [5:0] bursts_held = 6'd0 + (out_valid && wlast) + (turned_valid && turned_last) + (read_valid && read_last) + sending + planned;

always @* if (was_reset && aresetn) begin
  `LEMMA(2'd0 + planner_idle + sizing + issuing == 2'd1)
  `LEMMA(planner_idle || may_use_bus)
  `LEMMA(!aw_waiting || addressing)
  `LEMMA(!is_new || planned)
  `LEMMA(owed == planned_at + (planned ? awlen[5:0] + 6'd1 : 6'd0))
  `LEMMA(!out_valid || wlast || turned_valid)
  `LEMMA(!turned_valid || turned_last || read_valid)
  `LEMMA(!read_valid || read_last || sending)
  `LEMMA(unanswered <= 16 && addresses_taken <= 16 && bursts_taken <= 16)
  `LEMMA(unanswered == addresses_taken + addressing && unanswered == bursts_taken + bursts_held)
  `LEMMA(may_use_bus || unanswered == 0)
end

`ifdef HAS_WORK
`include "sharing.sv"
`endif
