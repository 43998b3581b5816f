-- Lays out the ring of slices for a frame, and counts the free ones.
--
--   multiplying: a slice has blocks x columns words
--   stacking:    as many slices as fit, up to 31

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;
use work.tilthuff_slice_pkg.all;

entity tilthuff_slice_planner is
  port (
    clk      : in  std_logic;
    reset    : in  std_logic;
    frame    : in  frame_format;
    layout   : in  frame_format;  -- in the line buffer
    -- These three, mcu_room and reserve are the sample store's, which explains them.
    measure  : in  std_logic;
    measured : out std_logic;
    too_wide : out std_logic;
    ring     : out slice_ring := (others => (others => '0'));
    -- An MCU needs all the slices of its row.
    mcu_room : out std_logic;
    reserve  : in  std_logic;
    frees    : in  std_logic);  -- one clock for each slice that may be written again
end entity;

architecture rtl of tilthuff_slice_planner is
  -- A picture is at most max_width wide, so a slice has at most ten words for every eight pixels.
  subtype extent is unsigned(line_address_bits + 1 downto 0);

  signal multiplying, stacking, done, room : std_logic := '0';

  signal times                         : block_total           := (others => '0');
  signal slice_words, trial, trial_end : extent                := (others => '0');
  signal last_slice                    : line_address          := (others => '0');
  signal free                          : slice_count           := (others => '0');
  signal mcus_left                     : unsigned(13 downto 0) := (others => '0');  -- of the row
begin
  measured <= done;
  too_wide <= flag(free < slices_in_row(frame) + boolean'pos(is_smooth));  -- smoothing needs the slice above too
  ring     <= (slice_words => slice_words(line_address'range), last_slice => last_slice);
  mcu_room <= room;

  process (clk)
    variable multiplied, fits, claims : std_logic;
    variable longer                   : extent;
  begin
    if rising_edge(clk) then
      multiplied  := multiplying and equal(times, to_unsigned(1, times'length));
      fits        := stacking and flag(trial_end <= line_words) and not equal(free, "11111");
      multiplying <= measure or (multiplying and not multiplied);
      stacking    <= multiplied or fits;
      done        <= stacking and not fits;

      if multiplying = '1' then
        longer      := slice_words + resize(layout.columns, extent'length);
        slice_words <= longer;
        trial_end   <= longer;
        times       <= times - 1;
      end if;
      if fits = '1' then
        last_slice <= trial(line_address'range);
        trial      <= trial_end;
        trial_end  <= trial_end + slice_words;
      end if;

      claims := reserve and not any_of(mcus_left);
      room   <= any_of(mcus_left) or any_of(free and not (slices_in_row(frame) - 1));
      free   <= free + only_if(claims, not (slices_in_row(frame) - 1)) + unsigned'(0 => fits or frees);
      if reserve = '1' then
        mcus_left <= (mcus_left or only_if(claims, frame.columns)) - 1;
      end if;

      if measure = '1' then
        times       <= layout.blocks;
        slice_words <= (others => '0');
        trial       <= (others => '0');
        free        <= (others => '0');
        mcus_left   <= (others => '0');
      end if;
      if reset = '1' then
        multiplying <= '0';
        stacking    <= '0';
        done        <= '0';
      end if;
    end if;
  end process;
end architecture;
