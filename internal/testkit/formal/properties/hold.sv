// AXI4-Stream: tvalid is low in reset, and a beat on offer stays as it is until taken.

reg waiting = 0;
reg [48:0] offered;
always @(posedge aclk) begin
  waiting <= m_valid && !m_ready;
  offered <= {m_user, m_last, m_data};
end

always @* begin
  if (!aresetn) assert (!m_valid);
  else if (waiting) assert (m_valid && offered == {m_user, m_last, m_data});
end

// Going idle clears the expander, so by then the pipeline must be empty.
`PROBE(1, idle, \core.control.idle )
`PROBE(1, decoding, \core.control.decoding )
`PROBE(1, flushing, \core.control.flushing )
`PROBE(1, seeking, \core.control.seeking )
`PROBE(1, draining, \core.control.draining )
`PROBE(1, in_tracker, \core.symbol_tracker.out_valid )
`PROBE(1, in_converter, \core.converter.out_valid )
`PROBE(1, buffer_empty, \core.output_buffer.empty )

always @* if (was_reset) begin
  `LEMMA(3'd0 + idle + decoding + flushing + seeking + draining == 1)
  `LEMMA(decoding || flushing || !in_tracker)
  `LEMMA(!idle || !in_converter && buffer_empty)
end
