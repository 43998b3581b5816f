-- Asks the line buffer for the words of each line of the picture.
--
--   waiting -> reading -> waiting ...
--
-- It walks a line in spans of eight pixels, and reads a word of each plane whose
-- last word is used up, the planes in falling order. A plane that is smoothed
-- downwards takes two reads: the neighbouring line's word, and then its own.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_slice_pkg.all;

entity tilthuff_line_reader is
  port (
    clk         : in  std_logic;
    reset       : in  std_logic;
    start       : in  std_logic;  -- one clock, before each frame
    frame       : in  frame_format;
    ring        : in  slice_ring;
    row_written : in  std_logic;  -- one clock: the slices of one more row of MCUs may be read
    frees       : out std_logic;  -- one clock: the oldest slice will not be read again
    -- While advance is low, the reads hold still.
    advance     : in  std_logic;
    to_read     : out line_read := no_read);
end entity;

architecture rtl of tilthuff_line_reader is
  signal waiting, reading : std_logic := '0';

  -- the line
  signal y                       : unsigned(15 downto 0) := (others => '0');
  signal at_top                  : std_logic             := '0';
  signal line, other_line        : factor                := (others => '0');  -- in the slice, and its neighbour
  signal slice, slice_above      : line_address          := (others => '0');
  signal other_slice             : line_address          := (others => '0');
  signal stocked                 : slice_count           := (others => '0');  -- from this slice on
  signal smoothed_down, blending : unsigned(2 downto 0)  := (others => '0');  -- for each plane
  signal at_bottom               : std_logic             := '0';

  -- the span
  signal spans_left        : unsigned(12 downto 0) := (others => '0');
  signal last_span         : std_logic             := '0';
  signal span              : factor                := (others => '0');  -- in the MCU
  signal mcu_start         : line_address          := (others => '0');
  signal pending           : unsigned(2 downto 0)  := (others => '0');
  signal neighbour_is_read : std_logic             := '0';

  -- the address, in two stages
  signal base, address         : line_address         := (others => '0');
  signal offset                : block_total          := (others => '0');
  signal early_target, target  : unsigned(2 downto 0) := (others => '0');
  signal valid, blends, leaves : unsigned(1 downto 0) := (others => '0');  -- the older on the left
  signal freed                 : std_logic            := '0';
begin
  frees   <= freed;
  to_read <= (valid => valid(1), address => address, plane => target, blends => blends(1));

  process (clk)
    variable ends_slice, looks_down, has_neighbour, begins : std_logic;
    variable for_neighbour, ends_span, ends_line, ends_mcu : std_logic;

    variable chosen, rest, wanted : unsigned(2 downto 0);
    variable plane                : plane_format;
    variable next_span, own_line  : factor;
  begin
    if rising_edge(clk) then
      for p in 0 to 2 loop
        smoothed_down(p) <= is_smoothed(frame, frame.plane(p)) and frame.plane(p).v_ratio(0);
      end loop;

      -- An even line's neighbour is the one above, and an odd line's the one below.
      ends_slice    := equal(line, frame.largest_v);
      has_neighbour := (y(0) and not equal(y, frame.last_y)) or not (y(0) or at_top);
      looks_down    := any_of(smoothed_down) and has_neighbour and ends_slice;
      begins        := waiting and (any_of(stocked(4 downto 1)) or (stocked(0) and not looks_down));

      chosen        := pending(2) & (pending(1) and not pending(2)) & (pending(0) and not (pending(1) or pending(2)));
      plane         := format_of(frame, chosen(2 downto 1));
      for_neighbour := any_of(chosen and blending) and not neighbour_is_read;
      rest          := pending and not only_if(not for_neighbour, chosen);
      ends_span     := reading and advance and not any_of(rest);
      ends_line     := ends_span and last_span;
      ends_mcu      := equal(span, frame.largest_h);
      next_span     := only_if(reading and not ends_mcu, span + 1);
      for p in 0 to 2 loop
        wanted(p) := frame.plane(p).present and starts_sample(next_span, frame.plane(p).h_ratio);
      end loop;

      waiting <= (waiting and not begins) or (ends_line and not at_bottom);
      reading <= begins or (reading and not ends_line);
      stocked <= stocked + only_if(row_written, slices_in_row(frame)) - unsigned'(0 => ends_line and ends_slice);

      if waiting = '1' then
        at_bottom   <= equal(y, frame.last_y);
        blending    <= only_if(has_neighbour, smoothed_down);
        other_line  <= (frame.largest_v(1) and not line(1)) & not line(0);
        other_slice <= slice;
        if ends_slice = '1' then
          other_slice <= following(ring, slice);
        elsif line = "00" then
          other_slice <= slice_above;
        end if;
        spans_left <= frame.last_x(15 downto 3);
        last_span  <= not any_of(frame.last_x(15 downto 3));
        span       <= "00";
        mcu_start  <= (others => '0');
        pending    <= only_if(begins, wanted);
      end if;
      if reading = '1' and advance = '1' then
        neighbour_is_read <= for_neighbour;
        pending           <= rest;
      end if;
      if ends_span = '1' then
        pending    <= only_if(not last_span, wanted);
        spans_left <= spans_left - 1;
        last_span  <= equal(spans_left, to_unsigned(1, 13));
        span       <= next_span;
        if ends_mcu = '1' then
          mcu_start <= mcu_start + frame.blocks;
        end if;
      end if;
      if ends_line = '1' then
        y      <= y + 1;
        at_top <= '0';
        line   <= only_if(not ends_slice, line + 1);
        if ends_slice = '1' then
          slice_above <= slice;
          slice       <= other_slice;
        end if;
      end if;

      freed <= advance and leaves(1);
      if advance = '1' then
        if for_neighbour = '1' then
          base     <= other_slice + mcu_start;
          own_line := other_line;
        else
          base     <= slice + mcu_start;
          own_line := line;
        end if;
        offset       <= word_in_mcu(plane, reduced(own_line, plane.v_ratio), reduced(span, plane.h_ratio));
        early_target <= only_if(not for_neighbour, chosen);
        valid        <= valid(0) & any_of(pending);
        blends       <= blends(0) & neighbour_is_read;
        -- A slice that the next one's first line leans on stays until that line is read.
        if any_of(smoothed_down) = '1' then
          leaves <= leaves(0) & (ends_line and equal(line, "00") and not at_top);
        else
          leaves <= leaves(0) & (ends_line and ends_slice);
        end if;

        address <= base + offset;
        target  <= early_target;
      end if;

      if start = '1' then
        waiting <= '1';
        y       <= (others => '0');
        at_top  <= '1';
        line    <= "00";
        slice   <= (others => '0');
        stocked <= (others => '0');
      end if;
      if reset = '1' then
        waiting           <= '0';
        reading           <= '0';
        pending           <= "000";
        neighbour_is_read <= '0';
        early_target      <= "000";
        target            <= "000";
        valid             <= "00";
        leaves            <= "00";
        freed             <= '0';
      end if;
    end if;
  end process;
end architecture;
