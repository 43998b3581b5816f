// The input queue's writer never comes round to an unread word, and the reader
// never passes the writer. The unfinished word takes a place too.

`PROBE(1, clear, \core.input_queue.clear )
`PROBE(1, push, \core.input_queue.push )
`PROBE(1, nearly_full, \core.input_queue.nearly_full )
`PROBE(QUEUE_BITS + 1, bytes_in, \core.input_queue.bytes_in )
`PROBE(QUEUE_BITS, words_out, \core.input_queue.words_out )

localparam CAPACITY = 2 << QUEUE_BITS, MOST_PUSHED = INPUT_BYTES > 1 ? 2 : 1;

`ifdef IS_WIDE
`PROBE(1, both, \core.input_queue.both )
`PROBE(1, unstuffing, \core.unstuffer.after_ff )
`PROBE(1, after_ff, \core.wide_splitter.after_ff )
`PROBE(INPUT_BYTES, is_ff, \core.wide_splitter.ff )
`PROBE(8 * INPUT_BYTES, head, \core.wide_splitter.head )
`PROBE(INPUT_BYTES, kept, \core.wide_splitter.kept )

// A second byte passes the unstuffer only beside a data byte.
integer lane;
always @* if (was_reset) begin
  assert (push || !both || clear);
  `LEMMA(after_ff || !unstuffing)
  for (lane = 0; lane < INPUT_BYTES; lane = lane + 1) `LEMMA(!kept[lane] || is_ff[lane] == &head[8 * lane +: 8])
end
`else
wire both = 0;
`endif

// Bytes that were pushed, and whose word has not been passed. It has a bit to spare, so it cannot wrap.
reg [QUEUE_BITS + 1:0] before_move;
reg [QUEUE_BITS - 1:0] words_before;
wire moved = words_out != words_before;
wire [QUEUE_BITS + 1:0] stored = before_move - {moved, 1'b0};
always @(posedge aclk) begin
  before_move  <= clear ? 0 : stored + push + both;
  words_before <= clear ? 0 : words_out;
end

wire [QUEUE_BITS:0] apart = bytes_in - {words_out, 1'b0};

always @* if (was_reset && !clear) begin
  assert (stored < CAPACITY && stored == apart);
  // nearly_full rises when the writer is three quarters of the ring past the start of
  // the reader's quarter, and two more pushes may be on their way.
  `LEMMA(stored + 2 * words_out[QUEUE_BITS - 3:0] + push + both + MOST_PUSHED * !nearly_full < CAPACITY / 4 * 3 + 3 * MOST_PUSHED)
end
