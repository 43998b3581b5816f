// The write channels pass between the work buffer and the pixels only when nothing is owed on them.

wire work_awvalid = bus_awvalid && work_writes, work_wvalid = bus_wvalid && work_writes, work_bvalid = bus_bvalid && work_writes;

reg [5:0] work_addresses, work_bursts;  // taken and not yet answered
always @(posedge aclk) begin
  work_addresses <= aresetn ? work_addresses + (work_awvalid && awready) - work_bvalid : 0;
  work_bursts    <= aresetn ? work_bursts + (work_wvalid && wready && wlast) - work_bvalid : 0;
end
always @* if (aresetn && work_bvalid) assume (work_addresses != 0 && work_bursts != 0);

`PROBE(1, headers_only, \dma.control.headers_only )
`PROBE(1, has_pixels, \dma.gathering_has_pixels )
`PROBE(1, work_idle, \dma.gathering_work_writer.idle )
`PROBE(1, work_sizing, \dma.gathering_work_writer.sizing )
`PROBE(1, work_sending, \dma.gathering_work_writer.sending )
`PROBE(1, work_addressing, \dma.gathering_work_writer.addressing )
`PROBE(1, work_giving, \dma.gathering_work_writer.giving )
`PROBE(5, work_unanswered, \dma.gathering_work_writer.unanswered )

always @* if (was_reset && aresetn) begin
  if (work_writes) assert (owed == 0 && addresses_taken == 0 && bursts_taken == 0 && may_use_bus);
  else assert (work_addresses == 0 && work_bursts == 0);

  `LEMMA(2'd0 + work_idle + work_sizing + work_sending == 2'd1)
  `LEMMA(work_sending || !work_addressing && !work_giving)
  `LEMMA(work_writes || work_idle && work_unanswered == 0)
  `LEMMA(work_unanswered <= 16 && work_addresses <= 16 && work_bursts <= 16)
  `LEMMA(work_unanswered == work_addresses + work_addressing && work_unanswered == work_bursts + work_giving)
  if (running || flushing) `LEMMA(writing == !headers_only)
  if (work_writes || writing && !has_pixels) `LEMMA(planner_idle && unanswered == 0)
end
