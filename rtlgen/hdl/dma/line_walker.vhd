-- Gives each line of a strip its address.
--
--   idle -> placing -> locating -> offering -> placing ... -> idle
--
-- It keeps its own count of where it is in the destination, and stops for good rather than
-- leave it. So the bound on write addresses holds whatever the parts before it do.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_line_walker is
  port (
    clk        : in  std_logic;
    writing    : in  std_logic;  -- job and traits hold still while it is high
    job        : in  job_settings;
    traits     : in  layout_traits;
    shape      : in  strip_shape;
    is_closed  : in  std_logic;
    is_idle    : out std_logic;  -- it takes a closed strip
    span       : out line_span := no_span;
    span_valid : out std_logic;
    span_ready : in  std_logic;
    overrun    : out std_logic);
end entity;

architecture rtl of tilthuff_line_walker is
  signal idle, placing, locating, offering, stopped : std_logic := '0';

  signal last_column            : strip_offset := (others => '0');
  signal last_line, line_number : strip_line   := (others => '0');
  signal ends_row, half         : std_logic    := '0';
  signal is_chroma, is_outside  : std_logic    := '0';

  -- row is y x stride, and top_row is top_y x stride. The top is that of the strip.
  signal x, y, top_y           : pixel_count  := (others => '0');
  signal row, top_row, address : byte_address := (others => '0');

  signal ends_line, ends_strip : std_logic    := '0';
  signal last_pixel            : strip_offset := (others => '0');  -- of the span
begin
  ends_line  <= is_chroma or y(0) or not traits.has_chroma;
  ends_strip <= ends_line and equal(line_number, last_line);
  last_pixel <= last_column(last_column'high downto 1) & (last_column(0) or is_chroma or is_yuyv(traits));

  is_idle    <= idle;
  span_valid <= offering;
  overrun    <= stopped;
  span       <= (
    address => address, last_byte => not in_bytes(not last_pixel, traits.size),
    stored_at => line_start(half, line_number, is_chroma), stored_lane => (others => '0'), frees => ends_strip);

  process (clk)
    variable leaves   : std_logic;
    variable next_row : byte_address;
  begin
    if rising_edge(clk) then
      leaves   := offering and span_ready;
      next_row := row + job.stride;

      idle     <= (idle and not is_closed) or (leaves and ends_strip);
      placing  <= (idle and is_closed) or (leaves and not ends_strip);
      locating <= placing;
      offering <= (locating and not is_outside) or (offering and not span_ready);
      stopped  <= stopped or (locating and is_outside);

      if idle = '1' then
        last_column <= shape.last_column;
        last_line   <= shape.last_line;
        ends_row    <= shape.ends_row;
        line_number <= (others => '0');
      end if;
      if placing = '1' then
        is_outside <= flag(y >= job.room_height) or flag(resize(x, 17) + last_pixel >= job.room_width);
        if is_chroma = '1' then
          address <= job.chroma + shift_right(row, 1);  -- y is even
        else
          address <= job.destination + row;
        end if;
      end if;
      if locating = '1' then
        address <= address + in_bytes(resize(x, 18), traits.size);
      end if;
      if leaves = '1' then
        is_chroma <= not ends_line;
        if ends_strip = '1' and ends_row = '0' then
          x   <= x + last_column + 1;
          y   <= top_y;
          row <= top_row;
        elsif ends_line = '1' then
          line_number <= line_number + 1;
          y           <= y + 1;
          row         <= next_row;
        end if;
        if (ends_strip and ends_row) = '1' then
          x       <= (others => '0');
          top_y   <= y + 1;
          top_row <= next_row;
        end if;
        half <= half xor ends_strip;
      end if;

      if writing = '0' then
        idle      <= '1';
        placing   <= '0';
        locating  <= '0';
        offering  <= '0';
        stopped   <= '0';
        half      <= '0';
        is_chroma <= '0';
        x         <= (others => '0');
        y         <= (others => '0');
        top_y     <= (others => '0');
        row       <= (others => '0');
        top_row   <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
