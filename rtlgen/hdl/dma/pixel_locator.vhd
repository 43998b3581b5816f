-- With the cropper: gives each pixel of the rectangle the coordinates that it has in memory, drops
-- the others, and says where a strip ends. A tile is an MCU after scaling.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_pixel_locator is
  port (
    clk       : in  std_logic;
    writing   : in  std_logic;
    view      : in  job_view;
    traits    : in  layout_traits;
    -- The frame ends with the rectangle, which starts at first_x, first_y.
    frame     : in  frame_format;
    first_x   : in  unsigned(5 downto 0);
    first_y   : in  unsigned(5 downto 0);
    beat      : in  pixel_beat;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    located   : out located_beat := no_located;
    out_valid : out std_logic;
    out_ready : in  std_logic);
end entity;

architecture rtl of tilthuff_pixel_locator is
  -- These follow from the job and the frame. A coordinate is counted from the rectangle's start,
  -- or back from its end: that is its bits, inverted if it is reversed, plus the base.
  signal base_x, base_y : pixel_count := (others => '0');

  signal pixels  : beat_pixels                                           := (others => '0');
  signal kept    : pixel_set                                             := (others => '0');
  signal columns : unsigned(offset_bits * pixels_per_clock - 1 downto 0) := (others => '0');
  signal lines   : unsigned(5 * pixels_per_clock - 1 downto 0)           := (others => '0');

  signal box_first_x, box_last_x, box_first_y, box_last_y : pixel_count := (others => '0');
  signal ends_strip, valid                                : std_logic   := '0';

  signal in_beat                             : pixel_count := (others => '0');  -- the bits of x that differ within a beat
  signal moves, at_right, ends_tile, is_full : std_logic   := '0';  -- is_full: no further tile would fit the strip

  function base_of(is_reversed : std_logic; first : unsigned(5 downto 0); last : pixel_count) return pixel_count is
  begin
    return (only_if(is_reversed, last) or only_if(not is_reversed, not resize(first, 16))) + 1;
  end function;

  function counted(place : pixel_count; is_reversed : std_logic; base : pixel_count) return pixel_count is
  begin
    return (place xor (place'range => is_reversed)) + base;
  end function;

  function has_reached(place : pixel_count; first : unsigned(5 downto 0)) return std_logic is
  begin
    return any_of(place(15 downto 6)) or flag(place(5 downto 0) >= first);
  end function;

  function either(picks_second : std_logic; first, second : pixel_count) return pixel_count is
  begin
    return only_if(not picks_second, first) or only_if(picks_second, second);
  end function;
begin
  moves     <= out_ready or not valid;
  in_beat   <= resize(last_in_beat(frame), 16);
  at_right  <= equal(beat.x or in_beat, frame.last_x or in_beat);
  in_ready  <= moves;
  out_valid <= valid;
  located   <= (
    pixels => pixels, kept => kept, columns => columns, lines => lines, ends_strip => ends_strip,
    box => (first_x => box_first_x, last_x => box_last_x, first_y => box_first_y, last_y => box_last_y));

  -- In raster order each beat counts as a tile.
  by_line : if is_raster generate
    ends_tile <= '1';
    is_full   <= not any_of(in_bytes(not resize(beat.x or in_beat, offset_bits), traits.size));
  end generate;

  by_tile : if not is_raster generate
    signal tile_last_x, tile_last_y, tile_line : unsigned(4 downto 0)           := (others => '0');
    signal capacity                            : unsigned(offset_bits downto 0) := (others => '0');  -- of a strip, in the frame's columns
    signal columns_used                        : strip_offset                   := (others => '0');  -- by its tiles before this one
  begin
    ends_tile <= beat.last and (equal(tile_line, tile_last_y) or equal(beat.y, frame.last_y));
    is_full   <= flag(resize(columns_used, capacity'length) + (tile_last_x & '1') >= capacity);

    process (clk)
    begin
      if rising_edge(clk) then
        tile_last_x <= halved(frame.largest_h & "111", frame.scale);
        tile_last_y <= halved(frame.largest_v & "111", frame.scale);
        -- A transposed strip has a line for each column, and there are 32 lines.
        capacity    <= halved(to_unsigned(2 ** offset_bits, capacity'length), only_if(not view.transposes, traits.size) or (view.transposes & '0'));
        if (moves and in_valid and beat.last) = '1' then
          tile_line <= only_if(not ends_tile, tile_line + 1);
          if ends_tile = '1' then
            columns_used <= only_if(not (at_right or is_full), columns_used + tile_last_x + 1);
          end if;
        end if;
        if writing = '0' then
          tile_line    <= (others => '0');
          columns_used <= (others => '0');
        end if;
      end if;
    end process;
  end generate;

  process (clk)
    variable reverses_x, reverses_y                  : std_logic;
    variable x, along, down, first_along, last_along : pixel_count;
    variable wanted                                  : pixel_set;
  begin
    if rising_edge(clk) then
      reverses_x := (view.transposes and view.flips) or (view.mirrors and not view.transposes);
      reverses_y := (view.transposes and view.mirrors) or (view.flips and not view.transposes);
      base_x     <= base_of(reverses_x, first_x, frame.last_x);
      base_y     <= base_of(reverses_y, first_y, frame.last_y);

      if moves = '1' then
        down := counted(beat.y, reverses_y, base_y);
        for i in wanted'range loop
          x         := beat.x or to_unsigned(i, 16);
          along     := counted(x, reverses_x, base_x);
          wanted(i) := beat.kept(i) and has_reached(x, first_x) and has_reached(beat.y, first_y);
          columns(offset_bits * (i + 1) - 1 downto offset_bits * i) <= resize(either(view.transposes, along, down), offset_bits);
          lines(5 * i + 4 downto 5 * i)                             <= resize(either(view.transposes, down, along), 5);
        end loop;
        first_along := counted(beat.x or only_if(not has_reached(beat.x, first_x), resize(first_x, 16) and in_beat), reverses_x, base_x);
        last_along  := counted(beat.x or ((frame.last_x or (15 downto 0 => not at_right)) and in_beat), reverses_x, base_x);
        box_first_x <= either(view.transposes, first_along, down);
        box_last_x  <= either(view.transposes, last_along, down);
        box_first_y <= either(view.transposes, down, first_along);
        box_last_y  <= either(view.transposes, down, last_along);

        pixels     <= beat.pixels;
        kept       <= wanted;
        ends_strip <= ends_tile and (at_right or is_full);
        valid      <= in_valid and any_of(wanted);
      end if;
      if writing = '0' then
        valid <= '0';
      end if;
    end if;
  end process;
end architecture;
