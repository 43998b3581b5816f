-- Gathers a frame of several scans in the work buffer, and then gives it to the inverse DCT as if it had one.
-- The walker runs some blocks ahead of the band decoder, and a queue of tags joins the two.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_band_pkg.all;
use work.tilthuff_beat_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_standalone_pkg.all;
use work.tilthuff_work_pkg.all;

entity tilthuff_gatherer is
  port (
    clk             : in  std_logic;
    reset           : in  std_logic;
    -- The pass control explains these.
    in_info         : in  info_record;
    in_valid        : in  std_logic;
    in_ready        : out std_logic;
    lacks_quantiser : in  std_logic;
    band            : in  scan_band;
    out_info        : out info_record  := no_info;
    out_valid       : out std_logic;
    out_ready       : in  std_logic;
    is_preparing    : in  std_logic;
    frame           : in  frame_format;
    needed          : out block_need   := (others => '0');
    copied_step     : out step_write   := no_step;
    -- the core, the inverse DCT, and the bus
    orders          : out band_orders  := no_band_orders;
    answer          : in  band_answer;
    beat            : out symbol_beat  := no_symbol;
    beat_valid      : out std_logic;
    beat_ready      : in  std_logic;
    request         : out work_request := no_request;
    reply           : in  work_reply);
end entity;

architecture rtl of tilthuff_gatherer is
  subtype tag_bits is unsigned(block_number'length + 3 downto 0);

  signal in_flight : unsigned(ahead_block_bits downto 0) := (others => '0');  -- blocks

  signal pass                  : work_pass;
  signal last_column, last_row : unsigned(12 downto 0) := (others => '0');
  signal named, tag            : block_tag             := no_tag;
  signal named_bits, head_bits : tag_bits              := (others => '0');
  signal word                  : bus_word              := (others => '0');

  signal start, is_named, taken, has_tag, closes, finished, pops, pushes : std_logic := '0';
begin
  taken      <= is_named and reply.can_fetch and not in_flight(ahead_block_bits);
  finished   <= closes and tag.ends_pass;
  named_bits <= named.number & named.position & named.ends_mcu & named.ends_pass;
  tag        <= (number => head_bits(head_bits'high downto 4), position => head_bits(3 downto 2), ends_mcu => head_bits(1), ends_pass => head_bits(0));
  request    <= (
    first_word => pass.first(5 downto lane_width), last_word => pass.last(5 downto lane_width),
    fetches => taken and not pass.clears, fetched => named.number, pops => pops, pushes => pushes, word => word,
    stores => closes and not pass.replays, stored => tag.number);

  pass_control : entity work.tilthuff_pass_control
    port map (
      clk => clk, reset => reset, in_info => in_info, in_valid => in_valid, in_ready => in_ready, lacks_quantiser => lacks_quantiser,
      band => band, mcus => answer.mcus, out_info => out_info, out_valid => out_valid, out_ready => out_ready,
      is_preparing => is_preparing, frame => frame, needed => needed, copied_step => copied_step,
      start => start, pass => pass, last_column => last_column, last_row => last_row, finished => finished, is_stored => reply.is_stored);

  work_walker : entity work.tilthuff_work_walker
    port map (
      clk => clk, reset => reset, start => start, pass => pass, frame => frame, last_column => last_column, last_row => last_row,
      tag => named, valid => is_named, taken => taken);

  tags : entity work.tilthuff_work_queue
    generic map (depth_bits => ahead_block_bits, width => tag_bits'length)
    port map (clk => clk, clear => reset, push => taken, data => named_bits, head => head_bits, head_valid => has_tag, pop => closes);

  band_decoder : entity work.tilthuff_band_decoder
    port map (
      clk => clk, reset => reset, pass => pass, band => band, tag => tag, has_tag => has_tag, closes => closes,
      reply => reply, pops => pops, pushes => pushes, out_word => word, orders => orders, answer => answer,
      out_beat => beat, out_valid => beat_valid, out_ready => beat_ready);

  process (clk)
  begin
    if rising_edge(clk) then
      if taken /= closes then
        in_flight <= in_flight + (only_if(closes, "111") & '1');
      end if;
      if reset = '1' then
        in_flight <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
