-- The pixel decoder's parts, joined as in its own top. That top's ports are released, and lack
-- what a job needs: a way past the colour converter, a frame's format before its pixels, the crop window, and the gatherer.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_standalone_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_pixel_path is
  port (
    clk          : in  std_logic;
    running      : in  std_logic;  -- low: reset
    is_warm      : in  std_logic;  -- that reset leaves finished Huffman tables in use
    unconverted  : in  std_logic;  -- the pixels are Y, Cb and Cr
    view         : in  job_view;
    in_data      : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    in_keep      : in  std_logic_vector(input_bytes - 1 downto 0);
    in_last      : in  std_logic;
    in_valid     : in  std_logic;
    in_ready     : out std_logic;
    out_beat     : out pixel_beat            := no_pixels;
    out_valid    : out std_logic;
    out_ready    : in  std_logic;
    -- The beats' frame, and where the rectangle starts in it
    out_frame    : out frame_format          := no_frame;
    first_x      : out unsigned(5 downto 0)  := (others => '0');
    first_y      : out unsigned(5 downto 0)  := (others => '0');
    -- The picture in memory. These hold from the second clock of is_preparing to the frame's last pixel.
    out_picture  : out frame_format          := no_frame;
    width        : out unsigned(15 downto 0) := (others => '0');
    height       : out unsigned(15 downto 0) := (others => '0');
    is_empty     : out std_logic;
    is_cut_off   : out std_logic;  -- the rectangle's last beat has left, and the rest of the frame is not needed
    -- A gathered frame, and its work buffer
    is_gathered  : out std_logic;
    work_needed  : out block_need            := (others => '0');  -- from before is_preparing
    request      : out work_request          := no_request;
    reply        : in  work_reply;
    -- the frame control, which explains these
    is_preparing : out std_logic;
    is_refused   : out std_logic;
    refusal_code : out unsigned(4 downto 0)  := (others => '0');
    busy         : out std_logic;
    frame_done   : out std_logic;
    error_code   : out unsigned(4 downto 0)  := (others => '0');
    warnings     : out unsigned(3 downto 0)  := (others => '0'));
end entity;

architecture rtl of tilthuff_pixel_path is
  signal reset, passes : std_logic := '0';

  -- the entropy decoder
  signal symbol_data, info_data : std_logic_vector(31 downto 0) := (others => '0');
  signal lead_data              : std_logic_vector(15 downto 0) := (others => '0');  -- [pair]
  signal segment_data           : std_logic_vector(7 downto 0)  := (others => '0');
  signal scan_warnings          : std_logic_vector(3 downto 0)  := (others => '0');
  signal symbol                 : symbol_beat                   := no_symbol;
  signal info                   : info_record                   := no_info;
  signal new_step               : step_write                    := no_step;

  signal in_frame, symbol_last, symbol_valid, symbol_ready, symbol_taken, is_needed   : std_logic := '0';
  signal info_valid, info_ready, info_taken, new_frame, segment_marker, segment_valid : std_logic := '0';

  -- the same before the gatherer, and what that needs
  signal read_info : info_record := no_info;
  signal read_step : step_write  := no_step;
  signal band      : scan_band   := no_band;
  signal orders    : band_orders := no_band_orders;
  signal answer    : band_answer := no_band_answer;

  signal read_valid, read_ready, decoded_valid : std_logic := '0';

  -- the frame
  signal frame, stored_frame, shown_frame : frame_format          := no_frame;
  signal frame_width, frame_height        : unsigned(15 downto 0) := (others => '0');
  signal warned                           : warning_set           := (others => '0');

  signal says_rgb, says_ycbcr, unusual_count, partial_scan, fractional, too_large : std_logic := '0';
  signal accepted, measure, measured, too_wide, preparing, refused, finished      : std_logic := '0';

  -- samples
  signal rows                      : sample_rows  := no_rows;
  signal samples                   : beat_samples := (others => '0');
  signal sample_marks, pixel_marks : beat_marks   := (others => '0');
  signal symbol_room, mcu_room     : std_logic    := '0';

  -- pixels
  signal pixels                  : beat_pixels := (others => '0');
  signal beat                    : pixel_beat  := no_pixels;
  signal flow, shown, head_valid : std_logic   := '0';
begin
  reset  <= not running;
  passes <= frame.is_rgb or unconverted;

  read_info    <= info_of(info_data);
  info_taken   <= info_valid and info_ready;
  new_frame    <= info_taken and flag(info.kind = frame_start);
  read_step    <= (enable => info_taken and flag(info.kind = quantiser), address => info.index, value => info.value);
  symbol_ready <= symbol_room and not preparing;
  symbol_taken <= symbol_valid and symbol_ready and is_needed and not refused;

  out_valid    <= head_valid;
  out_frame    <= shown_frame;
  is_preparing <= preparing;
  is_refused   <= refused;
  is_gathered  <= band.is_gathered;
  busy         <= in_frame or read_valid;
  warnings     <= resize(warned, 4);

  sequential : if not has_progressive generate
    info         <= read_info;
    info_valid   <= read_valid;
    read_ready   <= info_ready;
    new_step     <= read_step;
    symbol       <= symbol_of(symbol_data, symbol_last);
    symbol_valid <= decoded_valid;
    band         <= no_band;
    orders       <= no_band_orders;
    answer       <= no_band_answer;
    work_needed  <= (others => '0');
    request      <= no_request;
  end generate;

  gathering : if has_progressive generate
    signal copied_step    : step_write  := no_step;
    signal replayed       : symbol_beat := no_symbol;
    signal replayed_valid : std_logic   := '0';
  begin
    new_step     <= copied_step when copied_step.enable = '1' else read_step;
    symbol       <= replayed when band.is_gathered = '1' else symbol_of(symbol_data, symbol_last);
    symbol_valid <= decoded_valid or replayed_valid;

    gatherer : entity work.tilthuff_gatherer
      port map (
        clk => clk, reset => reset, in_info => read_info, in_valid => read_valid, in_ready => read_ready,
        lacks_quantiser => scan_warnings(undefined_quantiser), band => band, out_info => info, out_valid => info_valid, out_ready => info_ready,
        is_preparing => preparing, frame => frame, needed => work_needed, copied_step => copied_step, orders => orders, answer => answer,
        beat => replayed, beat_valid => replayed_valid, beat_ready => symbol_ready, request => request, reply => reply);
  end generate;

  whole : if not has_cropper generate
    stored_frame <= frame;
    shown_frame  <= frame;
    out_picture  <= frame;
    width        <= frame_width;
    height       <= frame_height;
    first_x      <= (others => '0');
    first_y      <= (others => '0');
    measure      <= accepted;
    is_needed    <= '1';
    is_empty     <= '0';
    is_cut_off   <= '0';
  end generate;

  cropped : if has_cropper generate
    signal picture               : frame_format := no_frame;
    signal ends_block, is_enough : std_logic    := '0';
  begin
    ends_block  <= symbol_valid and symbol_ready and symbol.ends;
    out_picture <= picture;
    width       <= picture.last_x + 1;
    height      <= picture.last_y + 1;
    is_cut_off  <= is_enough and not (head_valid or band.is_gathered);  -- a gathered frame has an end to report

    crop_window : entity work.tilthuff_crop_window
      port map (
        clk => clk, reset => reset, view => view, frame => frame, picture => picture, is_empty => is_empty,
        start => accepted, measure => measure, stored => stored_frame, shown => shown_frame, first_x => first_x, first_y => first_y,
        ends_block => ends_block, is_lost => symbol.damaged, is_needed => is_needed, finished => finished, is_enough => is_enough);
  end generate;

  entropy : entity work.tilthuff_standalone
    port map (
      aclk => clk, aresetn => running, is_warm => is_warm, busy => in_frame, half_full => open, error_code => open, warnings => scan_warnings,
      s_axis_tkeep => in_keep,  -- [wide]
      s_axis_tdata => in_data, s_axis_tlast => in_last, s_axis_tvalid => in_valid, s_axis_tready => in_ready,
      m_axis_tuser => lead_data,  -- [pair]
      m_axis_tdata => symbol_data, m_axis_tlast => symbol_last, m_axis_tvalid => decoded_valid, m_axis_tready => symbol_ready,
      m_info_tdata => info_data, m_info_tlast => open, m_info_tvalid => read_valid, m_info_tready => read_ready,
      out_band => band, steering => orders, steered => answer,  -- [progressive]
      segment_data => segment_data, segment_marker => segment_marker, segment_valid => segment_valid);

  colour_reader : entity work.tilthuff_colour_reader
    port map (
      clk => clk, new_frame => new_frame, data => unsigned(segment_data), is_code => segment_marker, is_payload => segment_valid,
      says_rgb => says_rgb, says_ycbcr => says_ycbcr);

  format_reader : entity work.tilthuff_format_reader
    port map (
      clk => clk, taken => info_taken, info => info, scale => view.scale, is_gathered => band.is_gathered,
      says_rgb => says_rgb, says_ycbcr => says_ycbcr, out_width => frame_width, out_height => frame_height, frame => frame,
      unusual_count => unusual_count, partial_scan => partial_scan, fractional => fractional, too_large => too_large);

  frame_control : entity work.tilthuff_frame_control
    port map (
      clk => clk, reset => reset, info_valid => info_valid, info_ready => info_ready, info => info,
      scan_warnings => unsigned(scan_warnings(warning_set'range)),
      unusual_count => unusual_count, partial_scan => partial_scan, fractional => fractional, too_large => too_large, is_rgb => frame.is_rgb,
      measure => accepted, measured => measured, too_wide => too_wide, is_preparing => preparing, is_refused => refused, refusal_code => refusal_code,
      finished => finished, output_valid => head_valid, frame_done => frame_done, error_code => error_code, warnings => warned);

  idct : entity work.tilthuff_idct
    port map (
      clk => clk, reset => reset, frame => frame, new_step => new_step,
      in_tuser => lead_data,  -- [pair]
      in_beat => symbol, in_taken => symbol_taken, in_room => symbol_room, mcu_room => mcu_room, rows => rows);

  in_raster_order : if is_raster generate
    sample_store : entity work.tilthuff_sample_store(raster)
      port map (
        clk => clk, reset => reset, frame => stored_frame, measure => measure, measured => measured, too_wide => too_wide,
        mcu_room => mcu_room, rows => rows, flow => flow, out_samples => samples, out_marks => sample_marks);
  end generate;

  in_mcu_order : if not is_raster generate
    sample_store : entity work.tilthuff_sample_store(mcu)
      port map (
        clk => clk, reset => reset, frame => stored_frame, measure => measure, measured => measured, too_wide => too_wide,
        mcu_room => mcu_room, rows => rows, flow => flow, out_samples => samples, out_marks => sample_marks);
  end generate;

  formatter : entity work.tilthuff_formatter
    port map (
      clk => clk, reset => reset, flow => flow, is_rgb => passes,
      samples => samples, in_marks => sample_marks, pixels => pixels, out_marks => pixel_marks);

  cropper : entity work.tilthuff_cropper
    port map (
      clk => clk, start => measure, flow => flow, frame => shown_frame, pixels => pixels, marks => pixel_marks,
      beat => beat, is_shown => shown, finished => finished);

  output_stage : entity work.tilthuff_output_stage
    port map (
      clk => clk, reset => reset, in_beat => beat, in_valid => shown, flow => flow,
      out_beat => out_beat, out_valid => head_valid, out_ready => out_ready);
end architecture;
