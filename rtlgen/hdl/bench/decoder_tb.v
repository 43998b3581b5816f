// Self-checking testbench of the pixel decoder's netlist. It sends a JPEG file twice,
// with no reset between, while both streams stall at random. It compares every beat
// with a list that a separate software decoder made, and saves the first frame's
// pixels as a picture. It ends with "PASS", or with $fatal.
// tilthuff_decoder_tb.vhd describes the files.

module tilthuff_decoder_tb;
  parameter INPUT_FILE = "tilthuff_input.txt", SIZE_FILE = "tilthuff_size.txt", EXPECTED_FILE = "tilthuff_expected.txt";
  parameter PICTURE_FILE = "tilthuff_picture.ppm";
  parameter FRAMES = 2, STALL_PERCENT = 20, SEED = 1;

  localparam PIXELS = {{.PixelsPerClock}}, PIXEL_BYTES = {{.Pixels.Bytes}}, IS_RGB = {{if .Pixels.IsRGB}}1{{else}}0{{end}}, PIXEL_BITS = 8 * PIXEL_BYTES;
  // Far longer than the decoder can go without moving a stream.
  localparam PATIENCE = 300000;

  reg m_ready = 0;
  reg [1:0] scale = 0; // [scaler]
  wire aclk, aresetn, s_last, s_valid, s_ready, m_user, m_last, m_valid, damaged, frame_done;
  wire [4:0] error_code;
  wire [8 * {{.InputWidth}} - 1:0] s_data;
  wire [{{.InputWidth}} - 1:0] s_keep;
  wire [15:0] x, y, width, height;
  wire [PIXELS * PIXEL_BITS - 1:0] m_data;
  wire [PIXELS * PIXEL_BYTES - 1:0] m_keep;

  tilthuff_decoder decoder (
      .aclk(aclk), .aresetn(aresetn),
      .scale(scale), // [scaler]
      .s_axis_tkeep(s_keep),  // [wide]
      .s_axis_tdata(s_data), .s_axis_tlast(s_last), .s_axis_tvalid(s_valid), .s_axis_tready(s_ready),
      .m_axis_tdata(m_data), .m_axis_tkeep(m_keep), .m_axis_tuser(m_user), .m_axis_tlast(m_last),
      .m_axis_tvalid(m_valid), .m_axis_tready(m_ready),
      .pixel_x(x), .pixel_y(y), .pixel_damaged(damaged), .width(width), .height(height),
      .busy(), .frame_done(frame_done), .error_code(error_code), .warnings());

  tilthuff_bench_clock #(PATIENCE) clock (aclk, aresetn, s_valid && s_ready || m_valid && m_ready);
  tilthuff_bench_file #(SIZE_FILE) size ();
  tilthuff_bench_file #(EXPECTED_FILE) expected ();
  tilthuff_bench_frames #(INPUT_FILE, FRAMES, STALL_PERCENT, SEED) source (aclk, s_data, s_last, s_valid, s_ready, s_keep);

  integer seed = SEED + 1, beats = 0, frame, wide, high, picture, header_size;

  task check(input [8 * 16:1] name, input integer got, input integer wanted);
    if (^got === 1'bx) $fatal(1, "beat %0d is x in %0s", beats, name);
    else if (got !== wanted) $fatal(1, "beat %0d is %0d in %0s, expected with %0s %0d", beats, got, name, name, wanted);
  endtask

  task check_next(input [8 * 16:1] name, input integer got);
    integer wanted;
    begin
      expected.read(wanted);
      check(name, got, wanted);
    end
  endtask

  function [7:0] clamped(input integer value);
    clamped = value < 0 ? 0 : value > 255 ? 255 : value;
  endfunction

  // The red, green and blue of a pixel in the design's format
  function [23:0] colour(input [23:0] pixel);
    integer luma, cb, cr;
    begin
      luma = pixel[7:0];
      cb   = pixel[15:8] - 128;
      cr   = pixel[23:16] - 128;
      if (PIXEL_BYTES == 1) colour = {3{pixel[7:0]}};
      else if (PIXEL_BYTES == 2) colour = {pixel[15:11], pixel[15:13], pixel[10:5], pixel[10:9], pixel[4:0], pixel[4:2]};
      else if (IS_RGB) colour = {pixel[23:16], pixel[7:0], pixel[15:8]};
      else colour = {clamped(luma + (5743 * cr + 2048 >>> 12)),
                     clamped(luma + (16384 - 11277 * cb - 23401 * cr >>> 15)),
                     clamped(luma + (29033 * cb + 8192 >>> 14))};
    end
  endfunction

  task take_beat;
    integer i;
    reg [23:0] rgb;
    begin
      if (!expected.more) $fatal(1, "more beats than expected");
      for (i = 0; i < PIXELS; i = i + 1) check_next("pixel", m_data[i * PIXEL_BITS +: PIXEL_BITS]);
      check_next("tkeep", m_keep);
      check_next("pixel_x", x);
      check_next("pixel_y", y);
      check_next("tuser", m_user);
      check_next("tlast", m_last);
      check("pixel_damaged", damaged, 0);
      check("width", width, wide);
      check("height", height, high);
      if (frame == 1) begin
        if ($fseek(picture, header_size + 3 * (y * wide + x), 0) != 0) $fatal(1, "cannot seek in %0s", PICTURE_FILE);
        for (i = 0; i < PIXELS && m_keep[i * PIXEL_BYTES]; i = i + 1) begin
          rgb = colour(m_data[i * PIXEL_BITS +: PIXEL_BITS]);
          $fwrite(picture, "%c%c%c", rgb[23:16], rgb[15:8], rgb[7:0]);
        end
      end
      beats = beats + 1;
    end
  endtask

  initial begin
    @(posedge aclk);
    size.open;
    size.read(wide);
    size.read(high);
    size.read(scale); // [scaler]
    picture = $fopen(PICTURE_FILE, "wb");
    if (picture == 0) $fatal(1, "cannot write %0s", PICTURE_FILE);
    $fwrite(picture, "P6\n%0d %0d\n255\n", wide, high);
    header_size = $ftell(picture);

    for (frame = 1; frame <= FRAMES; frame = frame + 1) begin
      expected.open;
      begin : beats_of_frame
        forever begin
          @(posedge aclk);
          if (^m_valid === 1'bx) $fatal(1, "tvalid is %b", m_valid);
          if (^frame_done === 1'bx) $fatal(1, "frame_done is %b", frame_done);
          if (m_valid && m_ready) take_beat;
          m_ready <= {$random(seed)} % 100 >= STALL_PERCENT;
          if (frame_done) disable beats_of_frame;
        end
      end
      if (error_code !== 0) $fatal(1, "error_code is %0d", error_code);
      if (expected.more) $fatal(1, "the output stopped after %0d beats", beats);
    end
    $fclose(picture);
    $display("PASS: %0d beats as expected; the picture is %0s", beats, PICTURE_FILE);
    $finish(0);
  end
endmodule
