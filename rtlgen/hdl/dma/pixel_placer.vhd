-- With the cropper: puts pixels into the job's layout, and gathers them in the strip RAM.
--
-- A pixel's place in the RAM follows from its coordinates in memory, so they may come in any order.
-- Each line is a ring that starts one pixel further on than the line before. Neighbours then lie in
-- different cells whether they are side by side or one above the other, and can be written together.
--
-- A beat takes one clock for each word's worth of its pixels, and one more if it has chroma for a plane
-- of its own. In yuyv the left pixel of a pair writes both Cb and Cr, since the right one may be in another strip.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_pixel_placer is
  port (
    clk        : in  std_logic;
    writing    : in  std_logic;
    layout     : in  unsigned(2 downto 0);
    traits     : in  layout_traits;
    transposes : in  std_logic;
    beat       : in  located_beat;
    in_valid   : in  std_logic;
    in_ready   : out std_logic;
    store      : out strip_write := no_write;
    -- A whole strip is on offer until it is taken. The halves of the RAM take turns, from half 0.
    box        : out pixel_box   := no_box;
    is_closed  : out std_logic;
    taken      : in  std_logic;
    freed      : in  std_logic);  -- one clock: the oldest strip has been read
end entity;

architecture rtl of tilthuff_pixel_placer is
  -- A pixel writes some of four bytes that start at a multiple of four.
  subtype quad is unsigned(31 downto 0);
  type quad_write is record
    bytes   : quad;
    cells   : byte_set;
    address : strip_address;
  end record;
  type quad_writes is array (pixel_set'range) of quad_write;

  -- A pixel has red or Y, blue or Cr, and green or Cb, from the left.
  function laid_out(color : unsigned(23 downto 0); number : unsigned(2 downto 0); for_chroma : std_logic) return quad is
    variable red, green, blue : unsigned(7 downto 0);
    variable rgb565           : unsigned(15 downto 0);
  begin
    red    := color(23 downto 16);
    blue   := color(15 downto 8);
    green  := color(7 downto 0);
    rgb565 := red(7 downto 3) & green(7 downto 2) & blue(7 downto 3);
    if number = xrgb8888_layout then
      return x"FF" & red & green & blue;
    elsif number = xbgr8888_layout then
      return x"FF" & blue & green & red;
    elsif number = rgb565_layout then
      return rgb565 & rgb565;
    elsif number = yuyv_layout then
      return blue & red & green & red;
    elsif for_chroma = '1' then
      return blue & green & blue & green;
    end if;
    return red & red & red & red;
  end function;

  function bytes_of(offset : unsigned(1 downto 0); kind : layout_traits; for_chroma : std_logic) return unsigned is
  begin
    if kind.size(1) = '1' then
      return "1111";
    elsif is_yuyv(kind) = '1' then
      return "1011" xor (3 downto 0 => offset(1));
    elsif (kind.size(0) or for_chroma) = '1' then
      return "0011" xor (3 downto 0 => offset(1));
    end if;
    return barrel("0001", offset);
  end function;

  signal placed                           : pixel_set            := (others => '0');  -- on earlier clocks
  signal unread                           : unsigned(1 downto 0) := (others => '0');  -- strips
  signal is_chroma, half, is_open, closed : std_logic            := '0';
  signal first_x, last_x, first_y, last_y : pixel_count          := (others => '0');

  signal writes                 : quad_writes := (others => (bytes => (others => '0'), cells => (others => '0'), address => (others => '0')));
  signal chosen                 : pixel_set   := (others => '0');
  signal has_room, is_last_part : std_logic   := '0';
  signal places                 : std_logic   := '0';
begin
  has_room  <= writing and not (closed or unread(1));
  places    <= in_valid and has_room;
  in_ready  <= has_room and is_last_part;
  box       <= (first_x => first_x, last_x => last_x, first_y => first_y, last_y => last_y);
  is_closed <= closed;

  process (beat, placed, is_chroma, traits, transposes)
    variable waiting, now, has_chroma : pixel_set;
    variable size                     : unsigned(1 downto 0);
  begin
    size    := (traits.size(1) or (is_yuyv(traits) and transposes)) & traits.size(0);
    waiting := beat.kept and not placed;
    now     := waiting;
    for i in now'range loop
      has_chroma(i) := traits.has_chroma and beat.kept(i) and not (beat.columns(offset_bits * i) or beat.lines(5 * i));
      for earlier in 0 to i - 1 loop
        -- Pixels go together if their numbers differ only in bits that count within a word.
        now(i) := now(i) and not (waiting(earlier) and any_of(shift_right(in_bytes(to_unsigned(i, 5) xor to_unsigned(earlier, 5), size), byte_bits)));
      end loop;
    end loop;
    chosen       <= only_if(is_chroma, has_chroma) or only_if(not is_chroma, now);
    is_last_part <= is_chroma or (equal(now, waiting) and not any_of(has_chroma));
  end process;

  pixel : for i in pixel_set'range generate
    signal bytes   : quad                 := (others => '0');
    signal enables : unsigned(3 downto 0) := (others => '0');
    signal lane    : byte_index           := (others => '0');
    signal address : strip_address        := (others => '0');
  begin
    writes(i) <= (bytes => bytes, cells => barrel(resize(enables, bus_bytes), lane and not to_unsigned(3, byte_bits)), address => address);

    process (clk)
      variable line_number : strip_line;
      variable offset      : strip_offset;
    begin
      if rising_edge(clk) then
        line_number := beat.lines(5 * i + 4 downto 5 * i);
        offset      := ring_offset(in_bytes(beat.columns(offset_bits * (i + 1) - 1 downto offset_bits * i), traits.size), line_number, traits);
        bytes       <= laid_out(resize(shift_right(beat.pixels, 24 * i), 24), layout, is_chroma);
        enables     <= only_if(places and chosen(i), bytes_of(offset(1 downto 0), traits, is_chroma));
        lane        <= offset(lane'range);
        address     <= line_start(half, line_number, is_chroma) or resize(offset(offset'high downto byte_bits), address'length);
      end if;
    end process;
  end generate;

  process (writes)
    variable result : strip_write;
  begin
    result := no_write;
    for c in 0 to cells - 1 loop
      for i in writes'range loop
        result.enables(c) := result.enables(c) or writes(i).cells(c);
        if i = writes'left or writes(i).cells(c) = '1' then
          result.addresses(c)                 := writes(i).address;
          result.data(8 * c + 7 downto 8 * c) := writes(i).bytes(8 * (c mod 4) + 7 downto 8 * (c mod 4));
        end if;
      end loop;
    end loop;
    store <= result;
  end process;

  process (clk)
    variable completes : std_logic;
  begin
    if rising_edge(clk) then
      completes := places and is_last_part and beat.ends_strip;
      if places = '1' then
        placed    <= only_if(not is_last_part, placed or chosen);
        is_chroma <= traits.has_chroma and not is_last_part;
        is_open   <= not completes;
      end if;
      if closed = '0' then
        last_x <= beat.box.last_x;
        last_y <= beat.box.last_y;
        if is_open = '0' then
          first_x <= beat.box.first_x;
          first_y <= beat.box.first_y;
        end if;
      end if;
      closed <= completes or (closed and not taken);
      half   <= half xor completes;
      if completes /= freed then
        unread <= unread + (freed & '1');
      end if;

      if writing = '0' then
        placed    <= (others => '0');
        unread    <= (others => '0');
        is_chroma <= '0';
        is_open   <= '0';
        half      <= '0';
        closed    <= '0';
      end if;
    end if;
  end process;
end architecture;
