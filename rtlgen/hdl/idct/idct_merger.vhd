-- Makes the results of a reduced block from the lanes' whole sums, and cuts all results down to size.
--
-- Each output of libjpeg-turbo's 4-point transform is the mean of two neighbouring outputs of the
-- 8-point one, and each of the 2-point transform the mean of four, rounded only at the end. So
-- position 1 adds position 0 to its own results, and position 3 adds position 2, or all three others.
-- The offsets and the roundings add up in the same way. What the other positions give is not used.
--
-- It takes two clocks with one lane, and three with more.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_idct_merger is
  generic (whole_bits, dropped_bits, out_bits : positive);
  port (
    clk       : in  std_logic;
    reset     : in  std_logic;
    valid     : in  std_logic;
    reduction : in  halvings;
    wholes    : in  unsigned(word_values * whole_bits - 1 downto 0);
    results   : out unsigned(word_values * out_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_idct_merger is
  subtype wide is unsigned(whole_bits + 1 downto 0);
  type wide_word is array (0 to word_values - 1) of wide;

  function whole_of(word : unsigned; i : natural) return wide is
  begin
    return resize(word((i + 1) * whole_bits - 1 downto i * whole_bits), wide'length);
  end function;

  signal position        : unsigned(1 downto 0)    := (others => '0');  -- of lane 0
  signal total_reduction : halvings                := (others => '0');
  signal values          : unsigned(results'range) := (others => '0');

  signal totals : wide_word := (others => (others => '0'));
begin
  results <= values;

  one_lane : if lanes = 1 generate
    value : for i in wide_word'range generate
      signal total : wide := (others => '0');
    begin
      totals(i) <= total;

      process (clk)
      begin
        if rising_edge(clk) then
          total <= whole_of(wholes, i);
          if ((any_of(reduction) and position(0)) or (reduction(1) and position(1))) = '1' then
            total <= whole_of(wholes, i) + total;
          end if;
        end if;
      end process;
    end generate;

    process (clk)
    begin
      if rising_edge(clk) then
        total_reduction <= reduction;
      end if;
    end process;
  end generate;

  more_lanes : if lanes > 1 generate
    signal pair_reduction : halvings  := (others => '0');
    signal joins_pairs    : std_logic := '0';

    signal pairs : wide_word := (others => (others => '0'));
  begin
    value : for i in wide_word'range generate
      signal pair, total : wide := (others => '0');
    begin
      pairs(i)  <= pair;
      totals(i) <= total;

      process (clk)
        constant lane : natural := i / 2;
      begin
        if rising_edge(clk) then
          pair <= whole_of(wholes, i);
          if lane mod 2 = 1 and any_of(reduction) = '1' then
            pair <= whole_of(wholes, i) + whole_of(wholes, (i - 2) mod word_values);
          end if;
          total <= pair;
          if lanes = 2 and lane = 1 and joins_pairs = '1' then
            total <= pair + total;
          elsif lane = 3 and joins_pairs = '1' then
            total <= pair + pairs((i - 4) mod word_values);
          end if;
        end if;
      end process;
    end generate;

    process (clk)
    begin
      if rising_edge(clk) then
        pair_reduction  <= reduction;
        joins_pairs     <= reduction(1) and (position(1) or flag(lanes = 4));
        total_reduction <= pair_reduction;
      end if;
    end process;
  end generate;

  process (clk)
    variable mean : wide;
  begin
    if rising_edge(clk) then
      for i in totals'range loop
        mean := totals(i);
        if lanes = 1 or i / 2 mod 2 = 1 then
          mean := halved(mean, total_reduction(1) & (total_reduction(0) and not total_reduction(1)));
        end if;
        values((i + 1) * out_bits - 1 downto i * out_bits) <= saturated(mean(whole_bits - 1 downto dropped_bits), out_bits);
      end loop;
      if valid = '1' then
        position <= position + lanes mod 4;
      end if;
      if reset = '1' then
        position <= "00";
      end if;
    end if;
  end process;
end architecture;
