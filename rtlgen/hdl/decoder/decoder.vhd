-- JPEG decoder: whole files in, libjpeg-turbo's pixels out.
-- DATASHEET.md describes the ports and the error codes.
--
--   standalone -> idct -> sample store -> formatter -> cropper -> output stage

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_settings_rules_pkg.demand;
use work.tilthuff_standalone_pkg.all;

entity tilthuff_decoder is
  port (
    aclk          : in  std_logic;
    aresetn       : in  std_logic;  -- synchronous
    scale         : in  std_logic_vector(1 downto 0) := "00";  -- [scaler]
    -- Files, back to back. tlast is optional, and ends a frame.
    s_axis_tdata  : in  std_logic_vector(8 * input_bytes - 1 downto 0);
    s_axis_tkeep  : in  std_logic_vector(input_bytes - 1 downto 0) := (others => '1');  -- [wide]
    s_axis_tlast  : in  std_logic;
    s_axis_tvalid : in  std_logic;
    s_axis_tready : out std_logic;
    -- Pixels, the leftmost in the low bits. tuser starts a frame, and tlast ends a line.
    m_axis_tdata  : out std_logic_vector(8 * pixel_bytes * pixels_per_clock - 1 downto 0);
    m_axis_tkeep  : out std_logic_vector(pixel_bytes * pixels_per_clock - 1 downto 0);
    m_axis_tuser  : out std_logic;
    m_axis_tlast  : out std_logic;
    m_axis_tvalid : out std_logic;
    m_axis_tready : in  std_logic;
    -- These belong to the beat on m_axis.
    pixel_x       : out std_logic_vector(15 downto 0);
    pixel_y       : out std_logic_vector(15 downto 0);
    pixel_damaged : out std_logic;
    -- From a frame's first pixel to its last
    width         : out std_logic_vector(15 downto 0);
    height        : out std_logic_vector(15 downto 0);
    -- Status. error_code and warnings are those of the last frame that is done.
    busy          : out std_logic;
    frame_done    : out std_logic;
    error_code    : out std_logic_vector(4 downto 0);
    warnings      : out std_logic_vector(3 downto 0));
end entity;

architecture rtl of tilthuff_decoder is
  constant is_chosen : boolean := demand(not is_memory, "tilthuff_decoder is the stream decoder; set memory to false, or instantiate tilthuff_dma");

  signal reset : std_logic := '0';

  -- the entropy decoder
  signal symbol_data, info_data : std_logic_vector(31 downto 0) := (others => '0');
  signal lead_data              : std_logic_vector(15 downto 0) := (others => '0');  -- [pair]
  signal segment_data           : std_logic_vector(7 downto 0)  := (others => '0');
  signal scan_warnings          : std_logic_vector(3 downto 0)  := (others => '0');
  signal symbol                 : symbol_beat                   := no_symbol;
  signal info                   : info_record                   := no_info;
  signal new_step               : step_write                    := no_step;

  signal in_frame, symbol_last, symbol_valid, symbol_ready, symbol_taken              : std_logic := '0';
  signal info_valid, info_ready, info_taken, new_frame, segment_marker, segment_valid : std_logic := '0';

  -- the frame
  signal frame      : frame_format          := no_frame;
  signal wide, high : unsigned(15 downto 0) := (others => '0');
  signal failure    : unsigned(4 downto 0)  := (others => '0');
  signal warned     : warning_set           := (others => '0');

  signal says_rgb, says_ycbcr, unusual_count, partial_scan, fractional, too_large : std_logic := '0';
  signal measure, measured, too_wide, preparing, refused, finished                : std_logic := '0';

  -- samples
  signal rows                      : sample_rows  := no_rows;
  signal samples                   : beat_samples := (others => '0');
  signal sample_marks, pixel_marks : beat_marks   := (others => '0');
  signal symbol_room, mcu_room     : std_logic    := '0';

  -- pixels
  signal pixels                  : beat_pixels := (others => '0');
  signal beat, head              : pixel_beat  := no_pixels;
  signal flow, shown, head_valid : std_logic   := '0';
begin
  reset  <= not aresetn;
  symbol <= symbol_of(symbol_data, symbol_last);
  info   <= info_of(info_data);

  info_taken   <= info_valid and info_ready;
  new_frame    <= info_taken and flag(info.kind = frame_start);
  new_step     <= (enable => info_taken and flag(info.kind = quantiser), address => info.index, value => info.value);
  symbol_ready <= symbol_room and not preparing;
  symbol_taken <= symbol_valid and symbol_ready and not refused;

  pixel : for i in pixel_set'range generate
    m_axis_tkeep((i + 1) * pixel_bytes - 1 downto i * pixel_bytes) <= (others => head.kept(i));
  end generate;

  m_axis_tdata  <= std_logic_vector(head.pixels);
  pixel_x       <= std_logic_vector(head.x);
  pixel_y       <= std_logic_vector(head.y);
  m_axis_tlast  <= head.last;
  m_axis_tuser  <= head.first;
  pixel_damaged <= head.damaged;
  m_axis_tvalid <= head_valid and aresetn;
  width         <= std_logic_vector(wide);
  height        <= std_logic_vector(high);
  busy          <= in_frame or info_valid;
  error_code    <= std_logic_vector(failure);
  warnings      <= std_logic_vector(resize(warned, 4));

  entropy : entity work.tilthuff_standalone
    port map (
      aclk => aclk, aresetn => aresetn, busy => in_frame, half_full => open, error_code => open, warnings => scan_warnings,
      s_axis_tkeep => s_axis_tkeep,  -- [wide]
      s_axis_tdata => s_axis_tdata, s_axis_tlast => s_axis_tlast, s_axis_tvalid => s_axis_tvalid, s_axis_tready => s_axis_tready,
      m_axis_tuser => lead_data,  -- [pair]
      m_axis_tdata => symbol_data, m_axis_tlast => symbol_last, m_axis_tvalid => symbol_valid, m_axis_tready => symbol_ready,
      m_info_tdata => info_data, m_info_tlast => open, m_info_tvalid => info_valid, m_info_tready => info_ready,
      segment_data => segment_data, segment_marker => segment_marker, segment_valid => segment_valid);

  colour_reader : entity work.tilthuff_colour_reader
    port map (
      clk => aclk, new_frame => new_frame, data => unsigned(segment_data), is_code => segment_marker, is_payload => segment_valid,
      says_rgb => says_rgb, says_ycbcr => says_ycbcr);

  format_reader : entity work.tilthuff_format_reader
    port map (
      clk => aclk, taken => info_taken, info => info,
      scale => unsigned(scale),  -- [scaler]
      says_rgb => says_rgb, says_ycbcr => says_ycbcr, out_width => wide, out_height => high, frame => frame,
      unusual_count => unusual_count, partial_scan => partial_scan, fractional => fractional, too_large => too_large);

  frame_control : entity work.tilthuff_frame_control
    port map (
      clk => aclk, reset => reset, info_valid => info_valid, info_ready => info_ready, info => info,
      scan_warnings => unsigned(scan_warnings(warning_set'range)),
      unusual_count => unusual_count, partial_scan => partial_scan, fractional => fractional, too_large => too_large, is_rgb => frame.is_rgb,
      measure => measure, measured => measured, too_wide => too_wide, is_preparing => preparing, is_refused => refused, refusal_code => open,
      finished => finished, output_valid => head_valid, frame_done => frame_done, error_code => failure, warnings => warned);

  idct : entity work.tilthuff_idct
    port map (
      clk => aclk, reset => reset, frame => frame, new_step => new_step,
      in_tuser => lead_data,  -- [pair]
      in_beat => symbol, in_taken => symbol_taken, in_room => symbol_room, mcu_room => mcu_room, rows => rows);

  in_raster_order : if is_raster generate
    sample_store : entity work.tilthuff_sample_store(raster)
      port map (
        clk => aclk, reset => reset, frame => frame, measure => measure, measured => measured, too_wide => too_wide,
        mcu_room => mcu_room, rows => rows, flow => flow, out_samples => samples, out_marks => sample_marks);
  end generate;

  in_mcu_order : if not is_raster generate
    sample_store : entity work.tilthuff_sample_store(mcu)
      port map (
        clk => aclk, reset => reset, frame => frame, measure => measure, measured => measured, too_wide => too_wide,
        mcu_room => mcu_room, rows => rows, flow => flow, out_samples => samples, out_marks => sample_marks);
  end generate;

  formatter : entity work.tilthuff_formatter
    port map (
      clk => aclk, reset => reset, flow => flow, is_rgb => frame.is_rgb,
      samples => samples, in_marks => sample_marks, pixels => pixels, out_marks => pixel_marks);

  cropper : entity work.tilthuff_cropper
    port map (
      clk => aclk, start => measure, flow => flow, frame => frame, pixels => pixels, marks => pixel_marks,
      beat => beat, is_shown => shown, finished => finished);

  output_stage : entity work.tilthuff_output_stage
    port map (
      clk => aclk, reset => reset, in_beat => beat, in_valid => shown, flow => flow,
      out_beat => head, out_valid => head_valid, out_ready => m_axis_tready);
end architecture;
