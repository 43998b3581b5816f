-- Puts pixels into the job's layout, and gathers them in the strip RAM.
--
-- It works on groups: a beat, or at one pixel a clock a pair. A group takes one clock for each word
-- that it fills, and one more if it has chroma for a plane of its own. A word is stored again after each
-- group, so that one which several MCUs share needs no reading back.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_strip_packer is
  port (
    clk       : in  std_logic;
    writing   : in  std_logic;
    layout    : in  unsigned(2 downto 0);
    traits    : in  layout_traits;
    frame     : in  frame_format;
    beat      : in  pixel_beat;
    in_valid  : in  std_logic;
    in_ready  : out std_logic;
    store     : out strip_write := no_write;
    -- A whole strip is on offer until it is taken. The halves of the RAM take turns, from half 0.
    shape     : out strip_shape := no_strip;
    is_closed : out std_logic;
    taken     : in  std_logic;
    freed     : in  std_logic);  -- one clock: the oldest strip has been read
end entity;

architecture rtl of tilthuff_strip_packer is
  constant group_pixels : positive := pixels_per_clock + pixels_per_clock mod 2;
  constant group_bits   : positive := width_of(group_pixels - 1);
  constant beat_bits    : natural  := group_bits - pixels_per_clock mod 2;
  constant most_bytes   : positive := 16 * (1 + pixels_per_clock / 8);
  constant count_bits   : positive := width_of(most_bytes);
  subtype pixel_group is unsigned(24 * group_pixels - 1 downto 0);
  subtype group_bytes is unsigned(8 * most_bytes - 1 downto 0);  -- the most that a group has, or copies of fewer

  -- A pixel has red or Y, blue or Cr, and green or Cb, from the left.
  function laid_out(pixels : pixel_group; chosen : unsigned(2 downto 0); is_chroma : std_logic) return group_bytes is
    variable pixel, even                    : unsigned(23 downto 0);
    variable red, green, blue, shared_color : unsigned(7 downto 0);
    variable xrgb, xbgr, rgb565             : group_bytes;
    variable yuyv, luma, chroma             : group_bytes;
  begin
    for i in 0 to most_bytes - 1 loop
      pixel        := resize(shift_right(pixels, 24 * (i mod group_pixels)), 24);
      even         := resize(shift_right(pixels, 24 * (i mod group_pixels - i mod 2)), 24);
      red          := pixel(23 downto 16);
      blue         := pixel(15 downto 8);
      green        := pixel(7 downto 0);
      shared_color := resize(shift_right(even, 8 * (i mod 2)), 8);
      luma(8 * i + 7 downto 8 * i)   := red;
      chroma(8 * i + 7 downto 8 * i) := shared_color;
      if i < most_bytes / 2 then
        rgb565(16 * i + 15 downto 16 * i) := red(7 downto 3) & green(7 downto 2) & blue(7 downto 3);
        yuyv(16 * i + 15 downto 16 * i)   := shared_color & red;
      end if;
      if i < most_bytes / 4 then
        xrgb(32 * i + 31 downto 32 * i) := x"FF" & red & green & blue;
        xbgr(32 * i + 31 downto 32 * i) := x"FF" & blue & green & red;
      end if;
    end loop;
    if chosen = xrgb8888_layout then
      return xrgb;
    elsif chosen = xbgr8888_layout then
      return xbgr;
    elsif chosen = rgb565_layout then
      return rgb565;
    elsif chosen = yuyv_layout then
      return yuyv;
    elsif is_chroma = '1' then
      return chroma;
    end if;
    return luma;
  end function;

  signal held                : unsigned(23 downto 0) := (others => '0');  -- at one pixel a clock, the left one of the pair
  signal column, tile_column : strip_offset          := (others => '0');  -- pixels into the strip
  signal line_number         : strip_line            := (others => '0');
  signal part                : unsigned(1 downto 0)  := (others => '0');  -- of the group
  signal unread              : unsigned(1 downto 0)  := (others => '0');  -- strips
  signal half, is_full       : std_logic             := '0';              -- is_full: no further MCU would fit

  signal luma_word, chroma_word : bus_word                     := (others => '0');
  signal enables                : unsigned(cells - 1 downto 0) := (others => '0');
  signal address                : strip_address                := (others => '0');
  signal stores_chroma          : std_logic                    := '0';

  signal last_column      : strip_offset := (others => '0');
  signal last_line        : strip_line   := (others => '0');
  signal ends_row, closed : std_logic    := '0';

  signal has_room, is_whole, is_last_part : std_logic := '0';
  signal one_by_one                       : std_logic := '0';  -- each beat is a whole word, so the pair need not be gathered
begin
  has_room     <= writing and not (closed or unread(1));
  one_by_one   <= flag(pixels_per_clock = 1 and bus_bytes = 4) and traits.size(1);
  is_whole     <= flag(pixels_per_clock > 1) or beat.x(0) or beat.last or one_by_one;
  is_last_part <= part(0) or beat.y(0) when traits.has_chroma = '1' else
                  beat.x(0) or beat.last when one_by_one = '1' else
                  flag(in_bytes(to_unsigned(group_pixels, count_bits), traits.size) <= shift_left(resize(part, count_bits) + 1, byte_bits));
  in_ready     <= has_room and (is_last_part or one_by_one or not is_whole);

  store     <= (
    enables => enables, addresses => (others => address), data => only_if(stores_chroma, chroma_word) or only_if(not stores_chroma, luma_word));
  shape     <= (last_column => last_column, last_line => last_line, ends_row => ends_row);
  is_closed <= closed;

  process (clk)
    variable pixels                                           : pixel_group;
    variable bytes                                            : group_bytes;
    variable offset, next_column, tile_start                  : strip_offset;
    variable within                                           : byte_index;  -- the address bits that differ within a group
    variable capacity                                         : unsigned(offset_bits downto 0);  -- pixels in a line of a strip
    variable packs, is_chroma, at_right, ends_tile, completes : std_logic;
  begin
    if rising_edge(clk) then
      packs     := in_valid and has_room and is_whole;
      is_chroma := traits.has_chroma and part(0);
      pixels    := resize(beat.pixels, pixels'length);
      if pixels_per_clock = 1 and beat.x(0) = '1' then
        pixels := shift_left(pixels, 24) or resize(held, pixels'length);
      end if;
      if (in_valid and not is_whole) = '1' then
        held <= beat.pixels(23 downto 0);
      end if;

      bytes  := laid_out(pixels, layout, is_chroma);
      offset := in_bytes(column, traits.size);
      if traits.has_chroma = '0' then
        offset := offset or shift_left(resize(part, offset_bits), byte_bits);
        for i in part'range loop
          if part(i) = '1' and bus_bytes * 2 ** i < 4 * group_pixels then
            bytes := shift_right(bytes, bus_word'length * 2 ** i);
          end if;
        end loop;
      end if;
      within  := resize(in_bytes(to_unsigned(group_pixels, count_bits), traits.size) - 1, byte_bits);
      enables <= (others => '0');
      for i in 0 to bus_bytes - 1 loop
        if packs = '1' and (to_unsigned(i, byte_bits) or within) = (offset(within'range) or within) then
          enables(i * cells / bus_bytes) <= '1';
          if is_chroma = '1' then
            chroma_word(8 * i + 7 downto 8 * i) <= bytes(8 * i + 7 downto 8 * i);
          else
            luma_word(8 * i + 7 downto 8 * i) <= bytes(8 * i + 7 downto 8 * i);
          end if;
        end if;
      end loop;
      address       <= line_start(half, line_number, is_chroma) or resize(offset(offset'high downto byte_bits), address'length);
      stores_chroma <= is_chroma;

      capacity := to_unsigned(2 ** offset_bits, capacity'length);
      if traits.size(1) = '1' then
        capacity := shift_right(capacity, 2);
      elsif (traits.size(0) or traits.has_chroma) = '1' then
        capacity := shift_right(capacity, 1);
      end if;
      next_column := column + group_pixels;
      at_right    := equal(beat.x(15 downto beat_bits), frame.last_x(15 downto beat_bits));
      if is_raster then
        ends_tile := beat.last or flag(column = capacity - group_pixels);
        is_full   <= '1';
      else
        ends_tile := beat.last and (equal(line_number, frame.largest_v & "111") or equal(beat.y, frame.last_y));
        -- At eight pixels a clock a tile can be a single beat, so is_full must change together with tile_column.
        tile_start := tile_column;
        if pixels_per_clock = 8 and (packs and is_last_part and ends_tile) = '1' then
          tile_start := next_column;
        end if;
        is_full <= flag(resize(tile_start, capacity'length) + (frame.largest_h & x"F") >= capacity);
      end if;
      completes := packs and is_last_part and ends_tile and (at_right or is_full);

      if packs = '1' then
        part <= only_if(not is_last_part, part + 1);
      end if;
      if (packs and is_last_part) = '1' then
        column <= next_column;
        if ends_tile = '1' then
          column      <= only_if(not completes, next_column);
          tile_column <= only_if(not completes, next_column);
          line_number <= (others => '0');
        elsif beat.last = '1' then
          column      <= tile_column;
          line_number <= line_number + 1;
        end if;
      end if;
      if closed = '0' then
        last_column <= column(column'high downto group_bits) & (frame.last_x(group_bits - 1 downto 0) or only_if(not at_right, to_unsigned(group_pixels - 1, group_bits)));
        last_line   <= line_number;
        ends_row    <= at_right;
      end if;
      closed <= completes or (closed and not taken);
      half   <= half xor completes;
      if completes /= freed then
        unread <= unread + (freed & '1');
      end if;

      if writing = '0' then
        column      <= (others => '0');
        tile_column <= (others => '0');
        line_number <= (others => '0');
        part        <= (others => '0');
        unread      <= (others => '0');
        half        <= '0';
        closed      <= '0';
      end if;
    end if;
  end process;
end architecture;
