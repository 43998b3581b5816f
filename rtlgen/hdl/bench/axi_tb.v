// Self-checking testbench of the AXI4-Lite wrapper's netlist. It plays the core's
// script through the registers while both streams stall at random, and compares
// every output beat with a list that a separate software decoder made. It ends
// with "PASS", or with $fatal. tilthuff_core_tb.vhd describes the two files.

module tilthuff_axi_tb;
  parameter SCRIPT_FILE = "tilthuff_script.txt", EXPECTED_FILE = "tilthuff_expected.txt";
  parameter STALL_PERCENT = 20, SEED = 1;

  localparam CONTROL = 'h14, STATUS = 'h18, IRQ_ENABLE = 'h1c, SCAN_REGISTERS = 'h20, TABLE_ADDRESS = 'h30, TABLE_DATA = 'h34;

  reg awvalid = 0, wvalid = 0, arvalid = 0;
  reg [11:0] address = 0;
  reg [31:0] wdata = 0;
  wire aclk, aresetn, irq, awready, wready, bvalid, arready, rvalid, s_last, s_valid, s_ready, m_last, m_valid, m_ready;
  wire [1:0] bresp, rresp;
  wire [8 * {{.InputWidth}} - 1:0] s_data;
  wire [{{.InputWidth}} - 1:0] s_keep;
  wire [15:0] m_user;  // [pair]
  wire [31:0] rdata, m_data;

  tilthuff_axi decoder (
      .aclk(aclk), .aresetn(aresetn), .irq(irq),
      .s_axi_awaddr(address), .s_axi_awvalid(awvalid), .s_axi_awready(awready),
      .s_axi_wdata(wdata), .s_axi_wstrb(4'b1111), .s_axi_wvalid(wvalid), .s_axi_wready(wready),
      .s_axi_bresp(bresp), .s_axi_bvalid(bvalid), .s_axi_bready(1'b1),
      .s_axi_araddr(address), .s_axi_arvalid(arvalid), .s_axi_arready(arready),
      .s_axi_rdata(rdata), .s_axi_rresp(rresp), .s_axi_rvalid(rvalid), .s_axi_rready(1'b1),
      .s_axis_tkeep(s_keep),  // [wide]
      .s_axis_tdata(s_data), .s_axis_tlast(s_last), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tuser(m_user),  // [pair]
      .m_axis_tdata(m_data), .m_axis_tlast(m_last), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready));

  tilthuff_bench_clock clock (aclk, aresetn, wvalid && wready || s_valid && s_ready || m_valid && m_ready);
  tilthuff_bench_file #(SCRIPT_FILE) script ();
  tilthuff_bench_source #(STALL_PERCENT, SEED) source (aclk, s_data, s_last, s_valid, s_ready, s_keep);
  tilthuff_bench_sink #(EXPECTED_FILE, 32, STALL_PERCENT, SEED + 1) sink (
      .tuser(m_user),  // [pair]
      .aclk(aclk), .aresetn(aresetn), .tdata(m_data), .tlast(m_last), .tvalid(m_valid), .tready(m_ready));

  task write(input [11:0] offset, input [31:0] word);
    begin
      {address, wdata, awvalid, wvalid} <= {offset, word, 2'b11};
      @(posedge aclk);
      while (bvalid !== 1'b1) begin
        if (awready) awvalid <= 0;
        if (wready) wvalid <= 0;
        @(posedge aclk);
      end
      if (bresp !== 0) $fatal(1, "the write of %0d to 0x%h is refused", word, offset);
    end
  endtask

  task read(input [11:0] offset, output [31:0] word);
    begin
      {address, arvalid} <= {offset, 1'b1};
      @(posedge aclk);
      while (rvalid !== 1'b1) begin
        if (arready) arvalid <= 0;
        @(posedge aclk);
      end
      if (rresp !== 0) $fatal(1, "the read of 0x%h is refused", offset);
      word = rdata;
    end
  endtask

  integer action, first, value, remaining;

  initial begin
    @(posedge aclk);
    script.open;
    sink.expect_list;
    write(IRQ_ENABLE, 1);
    while (script.more) begin
      script.read(action);
      script.read(first);
      if (action == 3) begin
        write(CONTROL, 1);
        for (remaining = first; remaining > 0; remaining = remaining - 1) begin
          script.read(value);
          source.send(value, remaining == 1);
        end
        while (irq !== 1'b1) @(posedge aclk);
        read(STATUS, value);
        if (value[1:0] !== 2'b10) $fatal(1, "irq is high, but STATUS is 0x%h", value);
        if (value[6:4] !== 0) $fatal(1, "error_code is %0d", value[6:4]);
      end else begin
        script.read(value);
        if (action == 1) write(TABLE_ADDRESS, first);
        write(action == 1 ? TABLE_DATA : SCAN_REGISTERS + 4 * first, value);
      end
    end
    sink.check_complete;
    $display("PASS: %0d beats as expected", sink.beats);
    $finish(0);
  end
endmodule
