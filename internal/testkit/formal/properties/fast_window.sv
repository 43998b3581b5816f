// Architectures fast and pair, for any table words: the bits consumed and the words taken
// stay in step; no lookup sees a bit from before the stream began; and each root
// lookup reads the stream's own next bits.

`include "stream.sv"
`ifdef HAS_PAIRS
localparam AHEAD_BITS = 15 + (PAIR_BITS > WIDEST_LOOKUP ? PAIR_BITS : WIDEST_LOOKUP);
`PROBE(1, takes_pair, \core.lookup_loop.paired_pair_table.in_use )
`PROBE(16, pair_word, \core.lookup_loop.paired_pair_table.stored )
`PROBE(PAIR_BITS + 15, moved, \core.lookup_loop.paired_pair_table.moved )
wire [3:0] word_step = takes_pair ? pair_word[3:0] : ndr[3:0];

// The index of the table of pairs is the stream's own next bits too.
always @* if (running && look_up) begin
  assert (8'd0 + step + PAIR_BITS <= unread);
  if (following && distance >= step && place_in_index < PAIR_BITS) assert (moved[PAIR_BITS + 14 - place_in_index] == followed_bit);
end
`else
localparam AHEAD_BITS = 15 + WIDEST_LOOKUP;
wire [3:0] word_step = ndr[3:0];
`endif
`PROBE(4, offset, \core.lookup_loop.window.offset )

reg [1:0] fills;  // steps of 15 to go before the stream's first bit is at the front
reg       owes;   // the second step of a long symbol

wire advance = enable && word_valid;
wire obeys   = fills == 0 && !owes;
wire links   = obeys && ndr[LINK_BIT];
wire is_long = obeys && !ndr[LINK_BIT] && ndr[LONG_BIT];
always @(posedge aclk) begin
  if (advance) begin
    fills <= fills - (fills != 0);
    owes  <= is_long;
  end
  if (clear) {fills, owes} <= {2'd3, 1'b0};
end

assign step       = !advance || fills != 0 ? 0 : owes ? 15 : word_step;
assign index_bits = links ? WIDEST_LOOKUP : ROOT_BITS;

always @* if (running) begin
  assert (8'd0 + unread + 15 * fills + offset == AHEAD_BITS + 32);
  assert (look_up == (advance && fills <= 1 && !is_long));
  if (look_up && in_index && !links) assert (address[place_in_index] == followed_bit);
end

`PROBE(1, full_step, \core.lookup_loop.full_step )
`PROBE(2, priming, \core.lookup_loop.priming )
`PROBE(AHEAD_BITS, ahead, \core.lookup_loop.window.ahead )
`PROBE(16, older, \core.lookup_loop.window.older )
`PROBE(16, newer, \core.lookup_loop.window.newer )

wire [31:0] tail = {older, newer} << offset;
wire [AHEAD_BITS + 31:0] window = {ahead, tail};
wire [6:0] from_back = AHEAD_BITS + 31 - 15 * fills - distance;

always @* if (running) begin
  `LEMMA(full_step == !obeys && priming == {fills == 3, fills >= 2} && (fills == 0 || !owes))
  `LEMMA(!following || window[from_back] == followed_bit)
end
