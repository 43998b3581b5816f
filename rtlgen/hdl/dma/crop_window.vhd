-- Keeps the MCUs outside a job's rectangle from the inverse DCT. The parts after it see a smaller
-- frame, made of the other MCUs. A job has one frame, so only reset starts it afresh.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_crop_window is
  port (
    clk          : in  std_logic;
    reset        : in  std_logic;
    view         : in  job_view;
    frame        : in  frame_format;
    -- The frame, with the size that the picture has in memory
    picture      : out frame_format          := no_frame;
    is_empty     : out std_logic;
    -- The frame control's measure goes on to the sample store once the rest is known.
    start        : in  std_logic;
    measure      : out std_logic;
    -- The smaller frame: as the sample store needs it, and ending with the rectangle
    stored       : out frame_format          := no_frame;
    shown        : out frame_format          := no_frame;
    first_x      : out unsigned(5 downto 0)  := (others => '0');  -- where the rectangle starts in it
    first_y      : out unsigned(5 downto 0)  := (others => '0');
    -- the scan
    ends_block   : in  std_logic;
    is_lost      : in  std_logic;  -- that block is
    is_needed    : out std_logic;
    -- If a block is lost in or before the rectangle, the frame must be read to its end, which tells the error.
    finished     : in  std_logic;  -- one clock, after the rectangle's last beat
    is_enough    : out std_logic);
end entity;

architecture rtl of tilthuff_crop_window is
  signal last_x, last_y                           : pixel_count          := (others => '0');
  signal block_number                             : unsigned(3 downto 0) := (others => '0');  -- in the MCU, from 1
  signal was_walking, planned, damaged, completed : std_logic            := '0';
  signal has_lost                                 : std_logic            := '0';  -- a block so far, needed or not

  signal tile_last_x, tile_last_y        : unsigned(4 downto 0)  := (others => '0');
  signal kept_x, shown_x, stored_x       : pixel_count           := (others => '0');
  signal kept_y, shown_y, stored_y       : pixel_count           := (others => '0');
  signal columns                         : unsigned(13 downto 0) := (others => '0');
  signal empty, short, walking, needed   : unsigned(1 downto 0)  := (others => '0');  -- down, and across
  signal ends_mcu, ends_row, last_column : std_logic             := '0';

  function with_size(from : frame_format; x, y : pixel_count; mcus : unsigned(13 downto 0)) return frame_format is
    variable result : frame_format;
  begin
    result         := from;
    result.last_x  := x;
    result.last_y  := y;
    result.columns := mcus;
    return result;
  end function;
begin
  tile_last_x <= halved(frame.largest_h & "111", frame.scale);
  tile_last_y <= halved(frame.largest_v & "111", frame.scale);
  ends_mcu    <= ends_block and equal(block_number, frame.blocks(block_number'range));
  ends_row    <= ends_mcu and last_column;

  picture   <= with_size(frame, last_x, last_y, columns);
  stored    <= with_size(frame, stored_x, stored_y, columns);
  shown     <= with_size(frame, shown_x, shown_y, columns);
  is_empty  <= any_of(empty);
  measure   <= planned;
  is_needed <= needed(0) and needed(1);
  is_enough <= completed and any_of(short) and not damaged;

  across : entity work.tilthuff_window_axis
    port map (
      clk => clk, reset => reset, crops => view.crops, crop_start => view.crop_start(15 downto 0), crop_size => view.crop_size(15 downto 0),
      picture_last => frame.last_x, tile_last => tile_last_x, frame_tiles => frame.columns,
      is_empty => empty(0), is_short => short(0), kept_last => kept_x, start => start, is_walking => walking(0),
      first_shown => first_x, last_shown => shown_x, last_stored => stored_x, stored_tiles => columns,
      advance => ends_mcu, is_needed => needed(0), is_final => last_column);

  -- No frame has so many rows, so they never start again.
  down : entity work.tilthuff_window_axis
    port map (
      clk => clk, reset => reset, crops => view.crops, crop_start => view.crop_start(31 downto 16), crop_size => view.crop_size(31 downto 16),
      picture_last => frame.last_y, tile_last => tile_last_y, frame_tiles => "11111111111111",
      is_empty => empty(1), is_short => short(1), kept_last => kept_y, start => start, is_walking => walking(1),
      first_shown => first_y, last_shown => shown_y, last_stored => stored_y, stored_tiles => open,
      advance => ends_row, is_needed => needed(1), is_final => open);

  process (clk)
  begin
    if rising_edge(clk) then
      last_x <= kept_x;
      last_y <= kept_y;
      if view.transposes = '1' then
        last_x <= kept_y;
        last_y <= kept_x;
      end if;
      was_walking <= any_of(walking);
      planned     <= was_walking and not any_of(walking);
      completed   <= completed or finished;
      if ends_block = '1' then
        block_number <= only_if(not ends_mcu, block_number) + 1;
        has_lost     <= has_lost or is_lost;
        damaged      <= damaged or (needed(0) and needed(1) and (has_lost or is_lost));
      end if;

      if reset = '1' then
        block_number <= to_unsigned(1, block_number'length);
        was_walking  <= '0';
        planned      <= '0';
        has_lost     <= '0';
        damaged      <= '0';
        completed    <= '0';
      end if;
    end if;
  end process;
end architecture;
