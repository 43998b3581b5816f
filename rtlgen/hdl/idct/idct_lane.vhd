-- Makes two outputs of an 8-point inverse DCT on each clock, seven clocks late:
-- even + odd and even - odd, where
--
--   odd  = 11362 a + 9633 b + 6436 c + 2260 d + (a + c, -d, a, c + d)
--   even = 10704 e + 4433 f + 8192 (g + h)    + (-e, 0, -e, 0)
--
-- and the position picks one term of each list. Those are the products of
-- libjpeg-turbo's "islow" transform, which rounds nothing before the end.
--
-- For a reduced block the merger adds up the results of several positions. The lists are then
-- (0, 0, a, a + c) and (0, -e, 0, -e), and position 2 gives its two results the other way round.
-- With the scaler the outputs are whole sums, a clock earlier, and the merger cuts them down.
--
-- Operands are offset binary, so every sum is of positive numbers and no sign
-- is extended. A constant in each half takes the offsets out again, makes up for
-- operands that were negated by inverting them, and rounds. There is one adder in
-- each stage; a name's number is the power of two that its value stands for.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_idct_lane is
  generic (in_bits, dropped_bits, out_bits : positive);
  port (
    clk                    : in  std_logic;
    position               : in  unsigned(1 downto 0);
    is_reduced             : in  std_logic;
    a, b, c, d, e, f, g, h : in  unsigned(in_bits - 1 downto 0);
    out_sum                : out unsigned(out_bits - 1 downto 0) := (others => '0');
    out_difference         : out unsigned(out_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_idct_lane is
  constant zero : natural := 2 ** (in_bits - 1);

  -- The largest sum that is so many bits wider than an operand
  function top(more_bits : natural) return natural is
  begin
    return 2 ** (in_bits + more_bits) - 1;
  end function;

  -- Each half comes out with an offset of 32768 x zero.
  constant odd_trim  : natural := (32768 - 29693) * zero;
  constant even_trim : natural := (32768 - 31522) * zero + 2 ** (dropped_bits - 1);

  function by_position(at : unsigned(1 downto 0); first, second, third, fourth : natural) return natural is
  begin
    if at = "00" then
      return first;
    elsif at = "01" then
      return second;
    elsif at = "10" then
      return third;
    end if;
    return fourth;
  end function;

  constant lowest_kept : natural := dropped_bits * boolean'pos(not has_scaler);

  -- The oldest on the left
  signal positions : unsigned(7 downto 0) := (others => '0');
  signal reduced   : unsigned(3 downto 0) := (others => '0');

  signal b_16d             : natural range 0 to top(5) := 0;
  signal a_2c, c_2a, f_2e  : natural range 0 to top(2) := 0;
  signal d_8a, b_8b        : natural range 0 to top(4) := 0;
  signal f_8e, extra_8e    : natural range 0 to top(4) := 0;
  signal extra_ad, extra_c : natural range 0 to top(0) := 0;
  signal g_h               : natural range 0 to top(1) := 0;

  signal extras                  : natural range 0 to top(1) := 0;
  signal odd0, odd5, odd7, odd10 : natural range 0 to top(5) := 0;
  signal odd2                    : natural range 0 to top(6) := 0;
  signal odd8                    : natural range 0 to top(4) := 0;
  signal even0, even4            : natural range 0 to top(5) := 0;
  signal even5                   : natural range 0 to top(7) := 0;
  signal even12                  : natural range 0 to top(3) := 0;

  signal trimmed_extras       : natural range 0 to top(11) := 0;
  signal odd_pair0, odd_pair5 : natural range 0 to top(8)  := 0;
  signal odd_pair8            : natural range 0 to top(7)  := 0;
  signal even_pair0           : natural range 0 to top(9)  := 0;
  signal even_pair5           : natural range 0 to top(10) := 0;

  signal odd_quad0  : natural range 0 to top(11) := 0;
  signal odd_quad5  : natural range 0 to top(10) := 0;
  signal even_quad0 : natural range 0 to top(15) := 0;

  signal odd, even                   : unsigned(in_bits + 14 downto 0)           := (others => '0');
  signal whole_sum, whole_difference : unsigned(in_bits + 15 downto lowest_kept) := (others => '0');
  signal sum, difference             : unsigned(out_bits - 1 downto 0)           := (others => '0');
begin
  scaling : if has_scaler generate
    out_sum        <= resize(whole_sum, out_bits);
    out_difference <= resize(whole_difference, out_bits);
    sum            <= (others => '0');
    difference     <= (others => '0');

    process (clk)
    begin
      if rising_edge(clk) then
        reduced <= reduced(2 downto 0) & is_reduced;
      end if;
    end process;
  end generate;

  unscaled : if not has_scaler generate
    out_sum        <= sum;
    out_difference <= difference;
    reduced        <= (others => '0');

    process (clk)
    begin
      if rising_edge(clk) then
        sum        <= saturated(whole_sum, out_bits);
        difference <= saturated(whole_difference, out_bits);
      end if;
    end process;
  end generate;

  process (clk)
    variable na, nb, nc, nd, ne, nf : natural range 0 to top(0);
    variable extra_e                : natural range 0 to top(0);
    variable result                 : unsigned(in_bits + 15 downto 0);
    variable trim                   : natural range 0 to top(11);
  begin
    if rising_edge(clk) then
      positions <= positions(5 downto 0) & position;

      na       := to_integer(a);
      nb       := to_integer(b);
      nc       := to_integer(c);
      nd       := to_integer(d);
      ne       := to_integer(e);
      nf       := to_integer(f);
      if is_reduced = '1' then
        extra_e  := by_position(position, zero, to_integer(not e), zero, to_integer(not e));
        extra_ad <= by_position(position, zero, zero, na, na);
        extra_c  <= by_position(position, zero, zero, zero, nc);
      else
        extra_e  := by_position(position, to_integer(not e), zero, to_integer(not e), zero);
        extra_ad <= by_position(position, na, to_integer(not d), na, nd);
        extra_c  <= by_position(position, nc, zero, zero, nc);
      end if;
      b_16d    <= nb + 16 * nd;
      a_2c     <= na + 2 * nc;
      c_2a     <= nc + 2 * na;
      d_8a     <= nd + 8 * na;
      b_8b     <= nb + 8 * nb;
      f_8e     <= nf + 8 * ne;
      f_2e     <= nf + 2 * ne;
      extra_8e <= extra_e + 8 * ne;
      g_h      <= to_integer(g) + to_integer(h);

      extras <= extra_ad + extra_c;
      odd0   <= b_16d + 2 * a_2c;
      odd2   <= d_8a + 8 * c_2a;
      odd5   <= b_8b + 2 * d_8a;
      odd7   <= d_8a + b_16d;
      odd8   <= c_2a + 4 * a_2c;
      odd10  <= b_8b + 4 * c_2a;
      even0  <= f_8e + extra_8e;
      even4  <= f_8e + 2 * f_8e;
      even5  <= f_2e + 8 * f_8e;
      even12 <= f_2e + 2 * g_h;

      trim := by_position(positions(3 downto 2), odd_trim, odd_trim + 11362 + 6436 + 2260, odd_trim + 9633 + 2260, odd_trim + 11362);
      if reduced(1) = '1' and positions(3 downto 2) = "11" then
        trim := odd_trim + 11362 + 2;  -- for a, and for the inverted odd of position 2
      end if;
      trimmed_extras <= extras + trim;
      odd_pair0  <= odd0 + 4 * odd2;
      odd_pair5  <= odd5 + 4 * odd7;
      odd_pair8  <= odd8 + 4 * odd10;
      even_pair0 <= even0 + 16 * even4;
      even_pair5 <= even5 + 128 * even12;

      odd_quad0  <= trimmed_extras + odd_pair0;
      odd_quad5  <= odd_pair5 + 8 * odd_pair8;
      even_quad0 <= even_pair0 + 32 * even_pair5;

      trim := by_position(positions(7 downto 6), even_trim + 1, even_trim + 10704 + 8192, even_trim + 10704 + 4433, even_trim + 4433 + 8192);
      if reduced(3) = '1' then
        trim := by_position(positions(7 downto 6), even_trim, even_trim + 10704 + 8192, even_trim + 10704 + 4433, even_trim + 4433 + 8192 + 1);
      end if;
      odd  <= to_unsigned(odd_quad0 + 32 * odd_quad5, odd'length) xor (odd'range => reduced(3) and equal(positions(7 downto 6), "10"));
      even <= to_unsigned(even_quad0 + trim, even'length);

      result           := ('0' & even) + ('0' & odd);
      whole_sum        <= result(whole_sum'range);
      result           := ('1' & even) - ('0' & odd);
      whole_difference <= result(whole_difference'range);
    end if;
  end process;
end architecture;
