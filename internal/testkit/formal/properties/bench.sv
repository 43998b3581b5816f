// The core with every input free, and one property file.
//
// `PROBE gives a signal inside the core a name here; Yosys joins the two when it
// flattens the design. `LEMMA marks an assertion that only helps the induction.

`define PROBE(bits, name, path) (* hierconn *) wire [bits - 1:0] path ; wire [bits - 1:0] name = path ;
`ifdef REFUTE
`define LEMMA(condition) begin end
`else
`define LEMMA(condition) assert (condition);
`endif

module bench (
    input aclk, aresetn, table_we, scan_we, start, s_last, s_valid, m_ready,
    input [19:0] cfg_addr,
    input [31:0] cfg_data,
    input [31:0] s_data,
    input [3:0] s_keep
);
  `include "parameters.sv"

  wire m_valid, m_last;
  wire [31:0] m_data;
  wire [15:0] m_user;
`ifndef HAS_PAIRS
  assign m_user = 0;
`endif

  `CORE core (
      .aclk(aclk), .aresetn(aresetn), .start(start),
      .table_we(table_we), .scan_we(scan_we), .cfg_addr(cfg_addr), .cfg_data(cfg_data),
      .s_axis_tdata(s_data[8 * INPUT_BYTES - 1:0]), .s_axis_tlast(s_last), .s_axis_tvalid(s_valid),
`ifdef IS_WIDE
      .s_axis_tkeep(s_keep[INPUT_BYTES - 1:0]),
`endif
`ifdef HAS_PAIRS
      .m_axis_tuser(m_user),
`endif
      .m_axis_tdata(m_data), .m_axis_tlast(m_last), .m_axis_tvalid(m_valid), .m_axis_tready(m_ready));

  // The core powers up in any state, and is reset on the first clock.
  reg was_reset = 0;
  always @(posedge aclk) was_reset <= 1;
  always @* if (!was_reset) assume (!aresetn);

`ifdef REFUTE
  // Any one trace refutes a property, so the search may keep to an eager host.
  always @* assume (aresetn == was_reset && start && !scan_we && s_valid && !s_last && !s_data[0]);
`endif

  `include "property.sv"
endmodule
