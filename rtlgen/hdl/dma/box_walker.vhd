-- With the cropper: gives each line of a strip its address.
--
--   idle -> seeking -> placing -> locating -> offering -> placing ... -> idle
--
-- It has no multiplier. It steps to a strip's first line, or goes back to the line that it marked:
-- the one where the row of MCUs started. It checks each line against the room, and stops for good
-- rather than leave it. So the bound on write addresses holds whatever the parts before it do.
--
-- A line has up to three pieces, since a strip may start or end in the middle of a pair:
--
--   plain   all its pixels; but in yuyv only the Y of a first pixel that is the right one of its pair
--   paired  from its first left pixel on: nv12's chroma, or the bytes of yuyv
--   tail    in yuyv, the Cr of a last pixel that is the left one of its pair

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_dma_config_pkg.all;
use work.tilthuff_dma_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_box_walker is
  port (
    clk        : in  std_logic;
    writing    : in  std_logic;  -- job and traits hold still while it is high
    job        : in  job_settings;
    traits     : in  layout_traits;
    box        : in  pixel_box;
    is_closed  : in  std_logic;
    is_idle    : out std_logic;  -- it takes a closed strip
    span       : out line_span := no_span;
    span_valid : out std_logic;
    span_ready : in  std_logic;
    overrun    : out std_logic);
end entity;

architecture rtl of tilthuff_box_walker is
  constant plain  : natural := 0;
  constant paired : natural := 1;
  constant tail   : natural := 2;
  subtype piece_set is unsigned(tail downto plain);

  signal idle, seeking, placing, locating, offering, stopped : std_logic := '0';

  signal left_x, right_x, even_x, first_y, last_y : pixel_count := (others => '0');  -- even_x is left_x, rounded up
  signal pending                                  : piece_set   := (others => '0');
  signal half, is_too_wide, is_outside, at_last_y : std_logic   := '0';

  -- row is y x stride, and marked_row is marked_y x stride. Bit 16 of y says that it has left every picture.
  signal y                        : unsigned(16 downto 0) := (others => '0');
  signal marked_y                 : pixel_count           := (others => '0');
  signal row, marked_row, address : byte_address          := (others => '0');
  signal has_marked               : std_logic             := '0';

  signal first_byte               : unsigned(17 downto 0) := (others => '0');  -- of the piece, in its line
  signal last_byte, stored_offset : strip_offset          := (others => '0');

  signal piece                 : piece_set := (others => '0');
  signal is_chroma, ends_strip : std_logic := '0';
begin
  piece      <= pending and not (pending(paired downto plain) & '0') and not (pending(plain) & "00");
  is_chroma  <= traits.has_chroma and piece(paired);
  ends_strip <= equal(piece, pending) and at_last_y;

  is_idle    <= idle;
  span_valid <= offering;
  overrun    <= stopped;
  span       <= (
    address => address, last_byte => last_byte, stored_lane => stored_offset(byte_index'range), frees => ends_strip,
    stored_at => line_start(half, y(4 downto 0), is_chroma) or resize(stored_offset(offset_bits - 1 downto byte_bits), strip_address'length));

  process (clk)
    variable leaves, ends_line, arrives, goes_back, falls : std_logic;
    variable from_x                                       : pixel_count;
    variable first                                        : unsigned(17 downto 0);

    impure function pieces(is_odd_line : std_logic) return piece_set is
      variable has_even : std_logic;
    begin
      has_even := not (left_x(0) and equal(left_x, right_x));
      return (is_yuyv(traits) and not right_x(0)) & (has_even and (is_yuyv(traits) or (traits.has_chroma and not is_odd_line)))
             & (left_x(0) or not is_yuyv(traits));
    end function;
  begin
    if rising_edge(clk) then
      leaves    := offering and span_ready;
      ends_line := leaves and equal(piece, pending);
      arrives   := seeking and equal(y, '0' & first_y);
      goes_back := seeking and equal(marked_y, first_y);
      falls     := job.view.flips and has_marked;

      idle     <= (idle and not is_closed) or (leaves and ends_strip);
      seeking  <= (idle and is_closed) or (seeking and not (arrives or y(16)));
      placing  <= arrives or (leaves and not ends_strip);
      locating <= placing;
      offering <= (locating and not is_outside) or (offering and not span_ready);
      stopped  <= stopped or (locating and is_outside) or (seeking and y(16));

      if idle = '1' then
        left_x  <= only_if(job.view.mirrors, box.last_x) or only_if(not job.view.mirrors, box.first_x);
        right_x <= only_if(job.view.mirrors, box.first_x) or only_if(not job.view.mirrors, box.last_x);
        first_y <= box.first_y;
        last_y  <= box.last_y;
      end if;
      if seeking = '1' then
        even_x      <= left_x + left_x(0 downto 0);
        is_too_wide <= flag(left_x > right_x) or flag((right_x(15 downto 1) & (right_x(0) or traits.is_paired)) >= job.room_width);
        pending     <= pieces(first_y(0));
      end if;
      if ends_line = '1' then
        pending <= pieces(not y(0));
      elsif leaves = '1' then
        pending <= pending and not piece;
      end if;

      if goes_back = '1' then
        y   <= '0' & marked_y;
        row <= marked_row;
      elsif ((seeking and not (arrives or y(16))) or (ends_line and not at_last_y)) = '1' then
        y   <= y + ((16 downto 1 => falls) & '1');
        row <= row + (job.stride xor (31 downto 0 => falls)) + unsigned'(0 => falls);
      end if;
      -- The strips of a row start on the same line, or if they are transposed, all rows do.
      if (arrives and not (job.view.transposes and has_marked)) = '1' then
        marked_y   <= first_y;
        marked_row <= row;
        has_marked <= '1';
      end if;

      if placing = '1' then
        from_x     := only_if(piece(plain), left_x) or only_if(piece(paired), even_x) or only_if(piece(tail), right_x);
        first      := in_bytes(resize(from_x, 18), traits.size) or resize(only_if(piece(tail), "11"), 18);
        first_byte <= first;
        last_byte  <= not in_bytes(not right_x(strip_offset'range), traits.size) or resize(unsigned'(0 => piece(paired)), offset_bits);
        if (is_yuyv(traits) and not piece(paired)) = '1' then
          last_byte <= first(strip_offset'range);
        end if;
        is_outside <= flag(y >= job.room_height) or is_too_wide;
        at_last_y  <= equal(y(15 downto 0), last_y);
        if is_chroma = '1' then
          address <= job.chroma + shift_right(row, 1);  -- y is even
        else
          address <= job.destination + row;
        end if;
      end if;
      if locating = '1' then
        address       <= address + first_byte;
        last_byte     <= last_byte - first_byte(strip_offset'range);
        stored_offset <= ring_offset(first_byte(strip_offset'range), y(4 downto 0), traits);
      end if;
      half <= half xor (leaves and ends_strip);

      if writing = '0' then
        idle       <= '1';
        seeking    <= '0';
        placing    <= '0';
        locating   <= '0';
        offering   <= '0';
        stopped    <= '0';
        half       <= '0';
        has_marked <= '0';
        y          <= (others => '0');
        marked_y   <= (others => '0');
        row        <= (others => '0');
        marked_row <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
