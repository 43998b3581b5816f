-- Follows the place in the picture of the beat on offer, and drops MCU padding.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_cropper is
  port (
    clk      : in  std_logic;
    start    : in  std_logic;  -- one clock, before each frame
    flow     : in  std_logic;  -- the beat on offer goes on, shown or not
    frame    : in  frame_format;
    pixels   : in  beat_pixels;
    marks    : in  beat_marks;
    beat     : out pixel_beat := no_pixels;
    is_shown : out std_logic;  -- the beat is valid, and lies in the picture
    -- one clock, after the frame's last beat has gone on
    finished : out std_logic);
end entity;

architecture rtl of tilthuff_cropper is
  -- Unless it is scaled, a tile starts at a multiple of eight.
  constant tile_low : natural := 3 * boolean'pos(is_raster or not has_scaler);

  signal x, y           : unsigned(15 downto 0)        := (others => '0');
  signal tile_x, tile_y : unsigned(15 downto tile_low) := (others => '0');

  signal first, past_right, past_bottom, last_tile, done : std_logic := '0';  -- last_tile: of its row

  signal at_right, at_bottom : std_logic             := '0';
  signal in_beat             : unsigned(15 downto 0) := (others => '0');  -- the bits of x that differ within a beat
  signal kept                : pixel_set             := (others => '0');
  signal kept_pixels         : beat_pixels           := (others => '0');
begin
  in_beat   <= resize(last_in_beat(frame), 16);
  at_right  <= equal(x or in_beat, frame.last_x or in_beat);
  at_bottom <= equal(y, frame.last_y);

  beat     <= (pixels => kept_pixels, kept => kept, x => x, y => y,
               last => marks(line_mark) or at_right, first => first, damaged => marks(lost_mark));
  is_shown <= marks(valid_mark) and not (past_right or past_bottom);
  finished <= done;

  pixel : for i in kept'range generate
    kept(i) <= flag(((frame.last_x(pixel_index'range) or (pixel_index'range => not at_right)) and in_beat(pixel_index'range)) >= i);
    kept_pixels((i + 1) * pixel_bits - 1 downto i * pixel_bits) <= only_if(kept(i), pixels((i + 1) * pixel_bits - 1 downto i * pixel_bits));
  end generate;

  process (clk)
    variable next_x, next_y : unsigned(15 downto 0);
    variable ends_row       : std_logic;
  begin
    if rising_edge(clk) then
      next_x   := (x or in_beat) + 1;
      next_y   := y + 1;
      ends_row := last_tile or (at_right and flag(has_scaler));  -- a scaled tile may be a single beat
      done     <= '0';
      if flow = '1' and marks(valid_mark) = '1' then
        first      <= '0';
        x          <= next_x;
        past_right <= past_right or at_right;
        last_tile  <= last_tile or at_right;
        if marks(line_mark) = '1' then
          x           <= shift_left(resize(tile_x, 16), tile_low);
          y           <= next_y;
          past_right  <= '0';
          past_bottom <= past_bottom or at_bottom;
          done        <= at_bottom and flag(is_raster);
        end if;
        if marks(tile_mark) = '1' then
          past_bottom <= '0';
          last_tile   <= '0';
          done        <= ends_row and (past_bottom or at_bottom);
          x           <= only_if(not ends_row, next_x);
          tile_x      <= only_if(not ends_row, next_x(tile_x'range));
          if ends_row = '1' then
            tile_y <= next_y(tile_y'range);
          else
            y <= shift_left(resize(tile_y, 16), tile_low);
          end if;
        end if;
      end if;

      if start = '1' then
        first       <= '1';
        x           <= (others => '0');
        y           <= (others => '0');
        tile_x      <= (others => '0');
        tile_y      <= (others => '0');
        past_right  <= '0';
        past_bottom <= '0';
        last_tile   <= '0';
      end if;
    end if;
  end process;
end architecture;
