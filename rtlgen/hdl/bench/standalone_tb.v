// Self-checking testbench of the standalone decoder's netlist. It sends a JPEG file
// twice, with no reset between, while all three streams stall at random. It compares
// every output beat, and the geometry on the info stream, with lists that a separate
// software decoder made. It ends with "PASS", or with $fatal.
// tilthuff_standalone_tb.vhd describes the three files.

module tilthuff_standalone_tb;
  parameter INPUT_FILE = "tilthuff_input.txt", EXPECTED_FILE = "tilthuff_expected.txt", INFO_FILE = "tilthuff_info.txt";
  parameter FRAMES = 2, STALL_PERCENT = 20, SEED = 1;

  // Far longer than the decoder can go without moving a stream.
  localparam PATIENCE = 300000;

  reg i_ready = 0;
  wire aclk, aresetn, s_last, s_valid, s_ready, m_last, m_valid, m_ready, i_last, i_valid;
  wire [8 * {{.InputWidth}} - 1:0] s_data;
  wire [{{.InputWidth}} - 1:0] s_keep;
  wire [15:0] m_user;  // [pair]
  wire [31:0] m_data, i_data;

  tilthuff_standalone decoder (
      .aclk(aclk), .aresetn(aresetn), .busy(), .half_full(), .error_code(), .warnings(),
      .segment_data(), .segment_marker(), .segment_valid(),
      .s_axis_tkeep(s_keep),  // [wide]
      .s_axis_tdata(s_data), .s_axis_tlast(s_last), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tuser(m_user),  // [pair]
      .m_axis_tdata(m_data), .m_axis_tlast(m_last), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready),
      .m_info_tdata(i_data), .m_info_tlast(i_last), .m_info_tvalid(i_valid), .m_info_tready(i_ready));

  tilthuff_bench_clock #(PATIENCE) clock (aclk, aresetn, s_valid && s_ready || m_valid && m_ready);
  tilthuff_bench_file #(INFO_FILE) infos ();
  tilthuff_bench_frames #(INPUT_FILE, FRAMES, STALL_PERCENT, SEED) source (aclk, s_data, s_last, s_valid, s_ready, s_keep);
  tilthuff_bench_sink #(EXPECTED_FILE, 32, STALL_PERCENT, SEED + 1) sink (
      .tuser(m_user),  // [pair]
      .aclk(aclk), .aresetn(aresetn), .tdata(m_data), .tlast(m_last), .tvalid(m_valid), .tready(m_ready));

  integer seed = SEED + 2, record;

  initial begin
    @(posedge aclk);
    repeat (FRAMES) begin
      sink.expect_list;
      infos.open;
      while (infos.more) begin
        @(posedge aclk);
        if (i_valid !== 1'b0 && i_ready && i_data[27:25] !== 3'b011) begin
          if (i_last && i_data[4:0] !== 0) $fatal(1, "error_code is %0d", i_data[4:0]);
          infos.read(record);
          if (i_valid !== 1'b1 || i_data !== record || i_last !== !infos.more)
            $fatal(1, "an info record is %0d with tlast %b, expected %0d", i_data, i_last, record);
        end
        i_ready <= {$random(seed)} % 100 >= STALL_PERCENT;
      end
      sink.check_complete;
    end
    $display("PASS: %0d beats as expected", sink.beats);
    $finish(0);
  end
endmodule
