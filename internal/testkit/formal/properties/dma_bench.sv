// The memory form on a bus whose slave does anything that AXI4 allows, and one property file.
// The job registers are freed, so the AXI4-Lite port needs no wires.

`define PROBE(bits, name, path) (* hierconn *) wire [bits - 1:0] path ; wire [bits - 1:0] name = path ;
`ifdef REFUTE
`define LEMMA(condition) begin end
`else
`define LEMMA(condition) assert (condition);
`endif

module bench (
    input aclk, aresetn, awready, wready, bus_bvalid, arready, rvalid,
    input [1:0] bresp, rresp,
    input [127:0] rdata
);
  `include "parameters.sv"
  localparam BYTE_BITS = $clog2(BUS_BYTES), WORD_ADDRESS_BITS = 32 - BYTE_BITS;

  wire bus_awvalid, bus_wvalid, wlast, bready, arvalid, rready;
  wire [31:0] awaddr, araddr;
  wire [7:0] awlen, arlen;
  wire [2:0] awsize, arsize;
  wire [1:0] awburst, arburst;
  wire [8:0] aw_others, ar_others;
  wire [8 * BUS_BYTES - 1:0] wdata;
  wire [BUS_BYTES - 1:0] wstrb;

  `CORE dma (
      .aclk(aclk), .aresetn(aresetn),
      .m_axi_awaddr(awaddr), .m_axi_awlen(awlen), .m_axi_awsize(awsize), .m_axi_awburst(awburst),
      .m_axi_awid(aw_others[0]), .m_axi_awlock(aw_others[1]), .m_axi_awcache(aw_others[5:2]), .m_axi_awprot(aw_others[8:6]),
      .m_axi_awvalid(bus_awvalid), .m_axi_awready(awready),
      .m_axi_wdata(wdata), .m_axi_wstrb(wstrb), .m_axi_wlast(wlast), .m_axi_wvalid(bus_wvalid), .m_axi_wready(wready),
      .m_axi_bresp(bresp), .m_axi_bvalid(bus_bvalid), .m_axi_bready(bready),
      .m_axi_araddr(araddr), .m_axi_arlen(arlen), .m_axi_arsize(arsize), .m_axi_arburst(arburst),
      .m_axi_arid(ar_others[0]), .m_axi_arlock(ar_others[1]), .m_axi_arcache(ar_others[5:2]), .m_axi_arprot(ar_others[8:6]),
      .m_axi_arvalid(arvalid), .m_axi_arready(arready),
      .m_axi_rdata(rdata[8 * BUS_BYTES - 1:0]), .m_axi_rresp(rresp), .m_axi_rvalid(rvalid), .m_axi_rready(rready));

  // The properties see the writes of pixels. sharing.sv has those of the work buffer.
`ifdef HAS_WORK
  `PROBE(1, work_writes, \dma.work_writes )
`else
  wire work_writes = 0;
`endif
  wire awvalid = bus_awvalid && !work_writes, wvalid = bus_wvalid && !work_writes, bvalid = bus_bvalid && !work_writes;

  // The decoder powers up in any state, and is reset on the first clock.
  reg was_reset = 0;
  always @(posedge aclk) was_reset <= 1;
  always @* if (!was_reset) assume (!aresetn);

  // What the slave has taken and not yet answered
  reg [5:0] addresses_taken, bursts_taken;
  reg [7:0] words_to_come;
  always @(posedge aclk) begin
    addresses_taken <= aresetn ? addresses_taken + (awvalid && awready) - (bvalid && bready) : 0;
    bursts_taken    <= aresetn ? bursts_taken + (wvalid && wready && wlast) - (bvalid && bready) : 0;
    words_to_come   <= aresetn ? words_to_come + (arvalid && arready ? arlen + 8'd1 : 8'd0) - (rvalid && rready) : 0;
  end
  always @* if (aresetn) begin
    if (bvalid) assume (addresses_taken != 0 && bursts_taken != 0);
    if (rvalid) assume (words_to_come != 0);
  end

  `PROBE(1, idle, \dma.control.idle )
  `PROBE(1, checking, \dma.control.checking )
  `PROBE(1, running, \dma.control.running )
  `PROBE(1, flushing, \dma.control.flushing )
  `PROBE(1, stopping, \dma.control.stopping )
  `PROBE(1, reporting, \dma.control.reporting )
  `PROBE(1, writing, \dma.control.writing )
  wire may_use_bus = running || flushing || stopping;

  always @* if (was_reset) begin
    `LEMMA(3'd0 + idle + checking + running + flushing + stopping + reporting == 3'd1)
    `LEMMA(!writing || running || flushing)
  end

  // Whether a burst increments by whole words, has at most 16 of them, and stays within 4 KB
  function is_legal(input [31:0] address, input [7:0] length, input [2:0] size, input [1:0] kind);
    is_legal = kind == 1 && size == BYTE_BITS && address[BYTE_BITS - 1:0] == 0 && length < 16
        && address[11:BYTE_BITS] + length < 4096 / BUS_BYTES;
  endfunction

  `include "property.sv"
endmodule
