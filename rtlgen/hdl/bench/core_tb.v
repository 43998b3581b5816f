// Self-checking testbench of the core's netlist. It plays a script while both
// streams stall at random, and compares every output beat with a list that a
// separate software decoder made. It ends with "PASS", or with $fatal.
// tilthuff_core_tb.vhd describes the two files.

module tilthuff_core_tb;
  parameter SCRIPT_FILE = "tilthuff_script.txt", EXPECTED_FILE = "tilthuff_expected.txt";
  parameter STALL_PERCENT = 20, SEED = 1;

  reg table_we = 0, scan_we = 0, start = 0;
  reg [19:0] cfg_addr = 0;
  reg [31:0] cfg_data = 0;
  wire aclk, aresetn, busy, s_last, s_valid, s_ready, m_last, m_valid, m_ready;
  wire [2:0] error_code;
  wire [8 * {{.InputWidth}} - 1:0] s_data;
  wire [{{.InputWidth}} - 1:0] s_keep;
  wire [15:0] m_user;  // [pair]
  wire [31:0] m_data;

  tilthuff_core core (
      .aclk(aclk), .aresetn(aresetn),
      .table_we(table_we), .scan_we(scan_we), .cfg_addr(cfg_addr), .cfg_data(cfg_data),
      .start(start), .busy(busy), .error_code(error_code),
      .s_axis_tkeep(s_keep),  // [wide]
      .s_axis_tdata(s_data), .s_axis_tlast(s_last), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tuser(m_user),  // [pair]
      .m_axis_tdata(m_data), .m_axis_tlast(m_last), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready));

  tilthuff_bench_clock clock (aclk, aresetn, table_we || s_valid && s_ready || m_valid && m_ready);
  tilthuff_bench_file #(SCRIPT_FILE) script ();
  tilthuff_bench_source #(STALL_PERCENT, SEED) source (aclk, s_data, s_last, s_valid, s_ready, s_keep);
  tilthuff_bench_sink #(EXPECTED_FILE, 32, STALL_PERCENT, SEED + 1) sink (
      .tuser(m_user),  // [pair]
      .aclk(aclk), .aresetn(aresetn), .tdata(m_data), .tlast(m_last), .tvalid(m_valid), .tready(m_ready));

  integer action, first, value, remaining;

  initial begin
    @(posedge aclk);
    script.open;
    sink.expect_list;
    while (script.more) begin
      script.read(action);
      script.read(first);
      if (action == 3) begin
        start <= 1;
        @(posedge aclk) start <= 0;
        for (remaining = first; remaining > 0; remaining = remaining - 1) begin
          script.read(value);
          source.send(value, remaining == 1);
        end
        @(posedge aclk);
        while (busy !== 1'b0) @(posedge aclk);
        if (error_code !== 0) $fatal(1, "error_code is %0d", error_code);
      end else begin
        script.read(value);
        cfg_addr <= first;
        cfg_data <= value;
        {table_we, scan_we} <= {action == 1, action == 2};
        @(posedge aclk) {table_we, scan_we} <= 0;
      end
    end
    sink.check_complete;
    $display("PASS: %0d beats as expected", sink.beats);
    $finish(0);
  end
endmodule
