-- One direction of the crop window. It cuts the rectangle to the picture, finds the MCUs that it
-- touches, and then follows the scan through them. A tile is an MCU after scaling.
--
-- A tile can be a multiple of three pixels, so they are found by walking, one a clock, and not by dividing.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_window_axis is
  port (
    clk          : in  std_logic;
    reset        : in  std_logic;
    crops        : in  std_logic;
    crop_start   : in  pixel_count;
    crop_size    : in  pixel_count;
    picture_last : in  pixel_count;
    tile_last    : in  unsigned(4 downto 0);  -- its pixels, less one
    frame_tiles  : in  unsigned(13 downto 0);
    -- These follow the inputs within four clocks.
    is_empty     : out std_logic;
    is_short     : out std_logic;  -- the rectangle ends before the picture does
    kept_last    : out pixel_count           := (others => '0');  -- its size, less one
    -- start begins the walk. The four after is_walking are ready a clock after it has fallen,
    -- and count from the first tile that is decoded.
    start        : in  std_logic;
    is_walking   : out std_logic;
    first_shown  : out unsigned(5 downto 0)  := (others => '0');
    last_shown   : out pixel_count           := (others => '0');
    last_stored  : out pixel_count           := (others => '0');
    stored_tiles : out unsigned(13 downto 0) := (others => '0');
    -- the tile that the scan is in
    advance      : in  std_logic;
    is_needed    : out std_logic;
    is_final     : out std_logic);  -- of the frame's, so that the first comes next
end entity;

architecture rtl of tilthuff_window_axis is
  -- Smoothing leans on the next sample, and is done only if a plane is over two samples wide.
  constant margin : natural := 4 * boolean'pos(is_smooth);

  signal wanted_last         : unsigned(16 downto 0) := (others => '0');
  signal last, extent        : pixel_count           := (others => '0');
  signal near, far           : pixel_count           := (others => '0');  -- the first and last with the margin, if there is one
  signal empty, short        : std_logic             := '0';

  -- Tiles are numbered from 1.
  signal tile, tiles_before, last_tile, tiles : unsigned(13 downto 0) := (others => '0');
  signal tile_end                             : unsigned(16 downto 0) := (others => '0');  -- its last pixel, during the walk
  signal origin, shown_end, stored_end        : pixel_count           := (others => '0');
  signal skipped                              : unsigned(5 downto 0)  := (others => '0');
  signal walking, needed                      : std_logic             := '0';

  signal first : pixel_count := (others => '0');
  signal wraps : std_logic   := '0';
begin
  first <= only_if(crops, crop_start);
  wraps <= equal(tile, frame_tiles);

  is_empty     <= empty;
  is_short     <= short;
  kept_last    <= extent;
  is_walking   <= walking;
  first_shown  <= skipped;
  last_shown   <= shown_end;
  last_stored  <= stored_end;
  stored_tiles <= tiles;
  is_needed    <= needed;
  is_final     <= wraps;

  smoothed : if is_smooth generate
    process (clk)
    begin
      if rising_edge(clk) then
        near <= only_if(any_of(first(15 downto 2)), first - margin);
        far  <= picture_last;
        if any_of(shift_right(picture_last - last, 2)) = '1' then
          far <= last + margin;
        end if;
        stored_end <= far - origin;
      end if;
    end process;
  end generate;

  repeated : if not is_smooth generate
    near       <= first;
    far        <= last;
    stored_end <= shown_end;
  end generate;

  process (clk)
    variable arrives : std_logic;
  begin
    if rising_edge(clk) then
      wanted_last <= resize(crop_start, 17) + crop_size - 1;
      empty       <= crops and (flag(crop_start > picture_last) or not any_of(crop_size));
      short       <= crops and flag(wanted_last < picture_last);
      last        <= picture_last;
      if short = '1' then
        last <= wanted_last(last'range);
      end if;
      extent <= last - first;

      arrives := walking and flag(tile_end >= far);
      walking <= start or (walking and not arrives);
      if walking = '1' then
        tile_end  <= tile_end + tile_last + 1;
        last_tile <= tile;
        if tile_end < near then
          origin       <= tile_end(origin'range) + 1;
          tiles_before <= tile;
        end if;
      end if;
      if start = '1' then
        tile_end     <= resize(tile_last, 17);
        origin       <= (others => '0');
        tiles_before <= (others => '0');
      end if;
      skipped   <= first(skipped'range) - origin(skipped'range);
      shown_end <= last - origin;
      tiles     <= last_tile - tiles_before;

      if (start or arrives or (advance and wraps)) = '1' then
        tile   <= to_unsigned(1, tile'length);
        needed <= not any_of(tiles_before);
      elsif (walking or advance) = '1' then
        tile   <= tile + 1;
        needed <= equal(tile, tiles_before) or (needed and not equal(tile, last_tile));
      end if;

      if reset = '1' then
        walking <= '0';
      end if;
    end if;
  end process;
end architecture;
