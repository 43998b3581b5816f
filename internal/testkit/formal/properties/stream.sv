// What both window properties share: an account of the stream from outside the
// window, with one bit, chosen freely, that is followed through it.

`PROBE(1, clear, \core.lookup_loop.clear )
`PROBE(1, enable, \core.lookup_loop.enable )
`PROBE(1, word_valid, \core.lookup_loop.word_valid )
`PROBE(1, take, \core.lookup_loop.take )
`PROBE(16, word, \core.lookup_loop.word )
`ifdef HAS_PAIRS
`PROBE(1, look_up, \core.lookup_loop.look_up )  // the builder's lookups are not of the stream
`else
`PROBE(1, look_up, \core.lookup_loop.table_ram.read_enable )
`endif
`PROBE(ADDRESS_BITS, address, \core.lookup_loop.table_ram.read_address )
`PROBE(WORD_BITS, ndr, \core.lookup_loop.table_ram.word )

// The including file says what the table words ask for on this clock.
wire [6:0] step;        // stream bits to consume
wire [6:0] index_bits;  // bits after those that a lookup would read

wire running = was_reset && !clear;
reg [6:0] unread;  // bits taken from the queue, less those consumed

(* anyseq *) wire pick;
(* anyseq *) wire [3:0] picked;
reg following, followed_bit;
reg [6:0] distance;  // from the bit position

always @(posedge aclk) begin
  unread   <= unread - step + (take ? 16 : 0);
  distance <= distance - step;
  if (distance < step) following <= 0;
  if (take && pick) begin
    following    <= 1;
    followed_bit <= word[15 - picked];
    distance     <= unread - step + picked;
  end
  if (clear) begin
    unread    <= 0;
    following <= 0;
  end
end

wire [6:0] place_in_index = distance - step;
wire in_index = following && distance >= step && place_in_index < index_bits;

always @* if (running) begin
  if (take) assert (word_valid);
  // A step and the index after it lie within the bits that have come from the stream.
  if (look_up) assert (8'd0 + step + index_bits <= unread);
  `LEMMA(!following || distance < unread)
end
