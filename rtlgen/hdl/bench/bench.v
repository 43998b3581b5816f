// Parts that the Verilog testbenches share. Data files hold decimal numbers.
// Every comparison is exact, so an x or a z fails it.

// A clock, one edge of reset, and a watchdog.
module tilthuff_bench_clock #(parameter PATIENCE = 10000) (
    output reg aclk = 0,
    output reg aresetn = 0,
    input moved
);
  integer quiet = 0;

  always #5 aclk = !aclk;

  always @(posedge aclk) begin
    aresetn <= 1;
    quiet   <= moved === 1'b1 ? 0 : quiet + 1;
    if (quiet == PATIENCE) $fatal(1, "the decoder has stopped");
  end
endmodule

// A data file.
module tilthuff_bench_file #(parameter NAME = "") ();
  integer handle = 0, ahead;
  reg more = 0;  // a number is left

  task open;
    begin
      if (handle != 0) $fclose(handle);
      handle = $fopen(NAME, "r");
      if (handle == 0) $fatal(1, "cannot read %0s", NAME);
      more = $fscanf(handle, "%d", ahead) == 1;
    end
  endtask

  task read(output integer number);
    begin
      if (!more) $fatal(1, "%0s ends too soon", NAME);
      number = ahead;
      more   = $fscanf(handle, "%d", ahead) == 1;
    end
  endtask
endmodule

// A stream of bytes that stalls at random. A beat goes when it is full, or has the last byte.
module tilthuff_bench_source #(parameter STALL_PERCENT = 20, SEED = 1, BYTES = {{.InputWidth}}) (
    input aclk,
    output reg [8 * BYTES - 1:0] tdata = 0,
    output reg tlast = 0,
    output reg tvalid = 0,
    input tready,
    output reg [BYTES - 1:0] tkeep = 0
);
  integer seed = SEED, filled = 0;

  task send(input [7:0] data, input last);
    begin
      tdata[8 * filled +: 8] <= data;
      filled = filled + 1;
      if (filled == BYTES || last) begin
        while ({$random(seed)} % 100 < STALL_PERCENT) @(posedge aclk);
        tkeep  <= (1 << filled) - 1;
        tlast  <= last;
        tvalid <= 1;
        @(posedge aclk);
        while (tready !== 1'b1) @(posedge aclk);
        tvalid <= 0;
        filled = 0;
      end
    end
  endtask
endmodule

// Sends the bytes that a file lists, several times over. Only the very last has tlast.
module tilthuff_bench_frames #(parameter FILE = "", FRAMES = 2, STALL_PERCENT = 20, SEED = 1, BYTES = {{.InputWidth}}) (
    input aclk,
    output [8 * BYTES - 1:0] tdata,
    output tlast,
    output tvalid,
    input tready,
    output [BYTES - 1:0] tkeep
);
  integer sent, value;

  tilthuff_bench_file #(FILE) picture ();
  tilthuff_bench_source #(STALL_PERCENT, SEED) source (aclk, tdata, tlast, tvalid, tready, tkeep);

  initial begin
    @(posedge aclk);
    for (sent = 1; sent <= FRAMES; sent = sent + 1) begin
      picture.open;
      while (picture.more) begin
        picture.read(value);
        source.send(value, sent == FRAMES && !picture.more);
      end
    end
  end
endmodule

// Takes a stream, stalling at random, and compares it with a list of tdata and tlast.
module tilthuff_bench_sink #(parameter FILE = "", BITS = 32, STALL_PERCENT = 20, SEED = 1) (
    input aclk,
    input aresetn,
    input [BITS - 1:0] tdata,
    input [15:0] tuser,  // [pair]
    input tlast,
    input tvalid,
    output reg tready = 0
);
  integer seed = SEED, beats = 0, data, last;

  tilthuff_bench_file #(FILE) expected ();

  always @(posedge aclk) begin
    if (aresetn && tvalid !== 1'b0 && tvalid !== 1'b1) $fatal(1, "tvalid is %b", tvalid);
    if (tvalid && tready) begin
      if (tuser !== 0) take_lead;  // [pair]
      if (!expected.more) $fatal(1, "more beats than expected");
      expected.read(data);
      expected.read(last);
      if (tdata !== data[BITS - 1:0] || tlast !== last[0])
        $fatal(1, "beat %0d is %0d with tlast %b, expected %0d with tlast %0d", beats, tdata, tlast, data, last);
      beats = beats + 1;
    end
    tready <= {$random(seed)} % 100 >= STALL_PERCENT;
  end

  // The list has a lead as a beat of its own, with a run that tuser does not give.  // [pair]
  task take_lead;  // [pair]
    begin  // [pair]
      expected.read(data);  // [pair]
      expected.read(last);  // [pair]
      if ({tdata[23:22], tuser[13:8], {8{tuser[7]}}, tuser[7:0]} !== data[23:0] || {tuser[15:14], data[31:28]} !== 0)  // [pair]
        $fatal(1, "beat %0d is a lead with tuser %0d, expected %0d", beats, tuser, data);  // [pair]
      beats = beats + 1;  // [pair]
    end  // [pair]
  endtask  // [pair]
  // [pair]
  task expect_list;
    expected.open;
  endtask

  task check_complete;
    if (expected.more) $fatal(1, "the output stopped after %0d beats", beats);
  endtask
endmodule
