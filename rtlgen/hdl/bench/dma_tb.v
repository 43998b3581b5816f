// Self-checking testbench of the memory form's netlist. It starts two jobs on one JPEG
// file, the second behind the first, in a memory that stalls at random. It then compares
// every byte of that memory with a list that a separate software decoder made, and saves
// the first job's pixels as a picture. It ends with "PASS", or with $fatal.
// tilthuff_dma_tb.vhd describes the files.

module tilthuff_dma_tb;
  parameter INPUT_FILE = "tilthuff_input.txt", JOBS_FILE = "tilthuff_jobs.txt", EXPECTED_FILE = "tilthuff_expected.txt";
  parameter PICTURE_FILE = "tilthuff_picture.ppm";
  parameter STALL_PERCENT = 20, SEED = 1;

  `include "tilthuff_memory_size.vh"
  localparam BUS_BYTES = {{.BusBytes}}, JOBS = 2;
  // Far longer than a job can go without using the memory.
  localparam PATIENCE = 300000;
{{range .Registers}}
  localparam {{$.Upper .Name}} = 'h{{printf "%02X" .Offset}};
{{- end}}
  localparam START = {{.StartCommand}}, ACKNOWLEDGE = {{.AcknowledgeCommand}};
  localparam {{range $i, $f := .StatusFields}}{{if $i}}, {{end}}{{$.Upper .Name}}_BIT = {{.Low}}{{end}};

  wire aclk, aresetn, irq;

  // the registers' bus
  reg [11:0] s_address = 0;
  reg [31:0] s_wdata = 0;
  reg s_awvalid = 0, s_wvalid = 0, s_arvalid = 0;
  wire s_awready, s_wready, s_bvalid, s_arready, s_rvalid;
  wire [1:0] s_bresp, s_rresp;
  wire [31:0] s_rdata;

  // the memory's bus
  reg awready = 0, wready = 0, bvalid = 0, arready = 0, rlast = 0, rvalid = 0;
  reg [8 * BUS_BYTES - 1:0] rdata = 0;
  wire awvalid, wlast, wvalid, bready, arvalid, rready;
  wire [31:0] awaddr, araddr;
  wire [7:0] awlen, arlen;
  wire [8 * BUS_BYTES - 1:0] wdata;
  wire [BUS_BYTES - 1:0] wstrb;

  tilthuff_dma decoder (
      .aclk(aclk), .aresetn(aresetn), .irq(irq),
      .s_axi_awaddr(s_address), .s_axi_awvalid(s_awvalid), .s_axi_awready(s_awready),
      .s_axi_wdata(s_wdata), .s_axi_wstrb(4'hF), .s_axi_wvalid(s_wvalid), .s_axi_wready(s_wready),
      .s_axi_bresp(s_bresp), .s_axi_bvalid(s_bvalid), .s_axi_bready(1'b1),
      .s_axi_araddr(s_address), .s_axi_arvalid(s_arvalid), .s_axi_arready(s_arready),
      .s_axi_rdata(s_rdata), .s_axi_rresp(s_rresp), .s_axi_rvalid(s_rvalid), .s_axi_rready(1'b1),
      .m_axi_awaddr(awaddr), .m_axi_awlen(awlen), .m_axi_awvalid(awvalid), .m_axi_awready(awready),
      .m_axi_wdata(wdata), .m_axi_wstrb(wstrb), .m_axi_wlast(wlast), .m_axi_wvalid(wvalid), .m_axi_wready(wready),
      .m_axi_bid(1'b0), .m_axi_bresp(2'b00), .m_axi_bvalid(bvalid), .m_axi_bready(bready),
      .m_axi_araddr(araddr), .m_axi_arlen(arlen), .m_axi_arvalid(arvalid), .m_axi_arready(arready),
      .m_axi_rid(1'b0), .m_axi_rdata(rdata), .m_axi_rresp(2'b00), .m_axi_rlast(rlast), .m_axi_rvalid(rvalid), .m_axi_rready(rready));

  tilthuff_bench_clock #(PATIENCE) clock (aclk, aresetn, arvalid && arready || awvalid && awready);
  tilthuff_bench_file #(INPUT_FILE) jpeg ();
  tilthuff_bench_file #(JOBS_FILE) jobs ();
  tilthuff_bench_file #(EXPECTED_FILE) expected ();

  // The memory takes one burst at a time in each direction.
  reg [7:0] bytes[0:MEMORY_BYTES - 1];
  integer seed = SEED, read_at, write_at, reads_left = 0, writes_left = 0, answers_owed = 0, lane;

  // High if the channel has work to do, and does not stall.
  function offer(input has_work);
    offer = {$random(seed)} % 100 >= STALL_PERCENT && has_work;
  endfunction

  task open_burst(input [31:0] address, input [7:0] length, output integer at, output integer beats);
    begin
      at    = address;
      beats = length + 1;
      if ((address <= MEMORY_BYTES - beats * BUS_BYTES) !== 1'b1) $fatal(1, "a burst lies outside the memory");
    end
  endtask

  always @(posedge aclk) if (aresetn) begin
    if (^{arvalid, awvalid, wvalid} === 1'bx) $fatal(1, "a valid is x");

    if (arvalid && arready) open_burst(araddr, arlen, read_at, reads_left);
    if (rvalid && rready) begin
      read_at    = read_at + BUS_BYTES;
      reads_left = reads_left - 1;
    end
    arready <= offer(reads_left == 0);
    if (!rvalid || rready) rvalid <= offer(reads_left > 0);
    rlast <= reads_left == 1;
    if (reads_left > 0) for (lane = 0; lane < BUS_BYTES; lane = lane + 1) rdata[8 * lane +: 8] <= bytes[read_at + lane];

    if (awvalid && awready) open_burst(awaddr, awlen, write_at, writes_left);
    if (wvalid && wready) begin
      for (lane = 0; lane < BUS_BYTES; lane = lane + 1) if (wstrb[lane] !== 1'b0) bytes[write_at + lane] = wdata[8 * lane +: 8];
      write_at    = write_at + BUS_BYTES;
      writes_left = writes_left - 1;
      if (wlast !== (writes_left == 0)) $fatal(1, "wlast does not match awlen");
      answers_owed = answers_owed + wlast;
    end
    if (bvalid && bready) answers_owed = answers_owed - 1;
    awready <= offer(writes_left == 0);
    wready  <= offer(writes_left > 0);
    if (!bvalid || bready) bvalid <= offer(answers_owed > 0);
  end

  // The CPU
  integer size, guard, source, source_bytes, width, height, work_start, job, i, value, picture, x, y;
  integer destination[1:JOBS], stride[1:JOBS];
  reg [15:0] view[0:5];
  reg [31:0] answer;

  task put(input [11:0] offset, input [31:0] word);
    begin
      s_address <= offset;
      s_wdata   <= word;
      s_awvalid <= 1;
      s_wvalid  <= 1;
      begin : until_answered
        forever begin
          @(posedge aclk);
          if (s_awready) s_awvalid <= 0;
          if (s_wready) s_wvalid <= 0;
          if (s_bvalid) disable until_answered;
        end
      end
      if (s_bresp !== 0) $fatal(1, "the write to offset %0d is refused", offset);
    end
  endtask

  task get(input [11:0] offset);
    begin
      s_address <= offset;
      s_arvalid <= 1;
      begin : until_answered
        forever begin
          @(posedge aclk);
          if (s_arready) s_arvalid <= 0;
          if (s_rvalid) disable until_answered;
        end
      end
      if (s_rresp !== 0) $fatal(1, "the read of offset %0d is refused", offset);
      answer = s_rdata;
    end
  endtask

  task start_job;
    begin
      get(STATUS);
      while (answer[WAITING_BIT] !== 1'b0) get(STATUS);
      jobs.read(destination[job]);
      put(DESTINATION, destination[job]);
      jobs.read(value);
      put(CHROMA, value);
      jobs.read(stride[job]);
      put(STRIDE, stride[job]);
      jobs.read(value);
      put(ROOM, {height[15:0], value[15:0]});
      jobs.read(value);
      put(MODE, value);
      put(CONTROL, START);
    end
  endtask

  task finish_job;
    begin
      @(posedge aclk);
      while (irq !== 1'b1) @(posedge aclk);
      get(RESULT);
      if (answer[7:0] !== 0) $fatal(1, "the job's error is %0d", answer[7:0]);
      get(SIZE);
      if (job == 1 && answer !== {height[15:0], width[15:0]}) $fatal(1, "SIZE is not the picture's");
      if (job == 2 && answer !== {view[5], view[4]}) $fatal(1, "SIZE is not the view's");
      put(CONTROL, ACKNOWLEDGE);
    end
  endtask

  task save_picture;
    begin
      picture = $fopen(PICTURE_FILE, "wb");
      if (picture == 0) $fatal(1, "cannot write %0s", PICTURE_FILE);
      $fwrite(picture, "P6\n%0d %0d\n255\n", width, height);
      for (y = 0; y < height; y = y + 1)
        for (x = 0; x < width; x = x + 1) begin
          i = destination[1] + y * stride[1] + 4 * x;
          $fwrite(picture, "%c%c%c", bytes[i + 2], bytes[i + 1], bytes[i]);
        end
      $fclose(picture);
    end
  endtask

  initial begin
    @(posedge aclk);
    jobs.open;
    jobs.read(size);
    jobs.read(guard);
    jobs.read(source);
    jobs.read(source_bytes);
    jobs.read(width);
    jobs.read(height);
    for (i = 0; i < 6; i = i + 1) jobs.read(view[i]);
    jobs.read(work_start);
    for (i = 0; i < size; i = i + 1) bytes[i] = guard;
    jpeg.open;
    for (i = 0; i < source_bytes; i = i + 1) jpeg.read(bytes[source + i]);

    put(IRQ_ENABLE, 1);
    put(SOURCE, source);
    put(SOURCE_BYTES, source_bytes);
{{- if .Cropper}}
    put(CROP_START, {view[1], view[0]});
    put(CROP_SIZE, {view[3], view[2]});
{{- end}}
{{- if .Progressive}}
    if (work_start < size) begin
      put(WORK, work_start);
      put(WORK_BYTES, size - work_start);
    end
{{- end}}
    for (job = 1; job <= JOBS; job = job + 1) start_job;
    get(STATUS);
    if (answer[WAITING_BIT] !== 1'b1) $fatal(1, "the second job does not wait");
    for (job = 1; job <= JOBS; job = job + 1) finish_job;

    save_picture;
    expected.open;
    for (i = 0; i < work_start; i = i + 1) begin
      expected.read(value);
      if (bytes[i] !== value) $fatal(1, "byte %0d is %0d, expected %0d", i, bytes[i], value);
    end
    $display("PASS: %0d bytes as expected; the picture is %0s", work_start, PICTURE_FILE);
    $finish(0);
  end
endmodule
