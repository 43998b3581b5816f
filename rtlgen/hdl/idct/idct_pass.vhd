-- One pass of the inverse DCT: a line's eight values in, in order, and its eight
-- results out, in the order 0 7 1 6 4 3 2 5. The words of a line come without a gap.
--
-- Each pair of results is the same sum of products, of the inputs rearranged and
-- negated. One turn of the operands leads from each position to the next:
--
--   a b c d e f g h    ->    -c a -d -b -f e g -h
--
-- The lanes are a turn apart, and the held operands turn until all four positions are done.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pixel_config_pkg.all;
use work.tilthuff_pixel_pkg.all;

entity tilthuff_idct_pass is
  generic (in_bits, dropped_bits, out_bits : positive);
  port (
    clk            : in  std_logic;
    reset          : in  std_logic;
    in_words       : in  word_stream;
    -- out_words.valid and its reduction, two clocks early
    out_soon       : out std_logic;
    soon_reduction : out halvings    := (others => '0');
    out_words      : out word_stream := no_word);
end entity;

architecture rtl of tilthuff_idct_pass is
  subtype operand is unsigned(in_bits - 1 downto 0);
  type operand_set is array (0 to 7) of operand;

  function turned(operands : operand_set; turns : natural) return operand_set is
    variable x : operand_set;
  begin
    x := operands;
    for i in 1 to turns loop
      x := (not x(2), x(0), not x(3), not x(1), not x(5), x(4), x(6), not x(7));
    end loop;
    return x;
  end function;

  -- The input that each operand starts as
  type sources is array (operand_set'range) of natural;
  constant source : sources := (1, 3, 5, 7, 2, 6, 0, 4);

  -- Clocks from the held operands to the lanes' whole sums, and to the results
  constant summed    : positive := 6;
  constant last      : positive := summed + 1 + boolean'pos(has_scaler) * (1 + boolean'pos(lanes > 1));
  constant sums_bits : positive := out_bits + boolean'pos(has_scaler) * (in_bits + 16 - out_bits);

  signal a, b, c, d, e, f, g, h : operand              := (others => '0');
  signal arrived, position      : unsigned(1 downto 0) := (others => '0');
  signal turning                : std_logic            := '0';

  -- The oldest on the left
  signal valid, lost : unsigned(last downto 0)         := (others => '0');
  signal reductions  : unsigned(2 * last + 1 downto 0) := (others => '0');

  signal inputs : unsigned(8 * in_bits - 1 downto 0) := (others => '0');  -- the last eight, the latest on the left
  signal held   : operand_set                        := (others => (others => '0'));

  signal in_values  : unsigned(word_values * in_bits - 1 downto 0)   := (others => '0');
  signal all_sums   : unsigned(word_values * sums_bits - 1 downto 0) := (others => '0');
  signal out_values : unsigned(word_values * out_bits - 1 downto 0)  := (others => '0');
  signal is_reduced : std_logic                                      := '0';
begin
  held           <= (a, b, c, d, e, f, g, h);
  in_values      <= in_words.values(in_values'range);
  is_reduced     <= any_of(reductions(1 downto 0));
  out_soon       <= valid(last - 2);
  soon_reduction <= reductions(2 * last - 3 downto 2 * last - 4);
  out_words      <= (
    valid => valid(last), values => resize(out_values, word_field'length), lost => lost(last), reduction => reductions(2 * last + 1 downto 2 * last));

  unscaled : if not has_scaler generate
    reductions <= (others => '0');
    out_values <= resize(all_sums, out_values'length);
  end generate;

  scaling : if has_scaler generate
    merger : entity work.tilthuff_idct_merger
      generic map (whole_bits => sums_bits, dropped_bits => dropped_bits, out_bits => out_bits)
      port map (
        clk => clk, reset => reset, valid => valid(summed), reduction => reductions(2 * summed + 1 downto 2 * summed),
        wholes => all_sums, results => out_values);

    process (clk)
    begin
      if rising_edge(clk) then
        reductions <= reductions(2 * last - 1 downto 0) & (only_if(turning, reductions(1 downto 0)) or only_if(not turning, in_words.reduction));
      end if;
    end process;
  end generate;

  whole : if word_values = 8 generate
    inputs <= in_values;
  end generate;

  gathered : if word_values < 8 generate
    signal earlier : unsigned((8 - word_values) * in_bits - 1 downto 0) := (others => '0');
  begin
    inputs <= in_values & earlier;

    process (clk)
    begin
      if rising_edge(clk) then
        earlier <= inputs(inputs'high downto in_values'length);
      end if;
    end process;
  end generate;

  lane : for i in 0 to lanes - 1 generate
    signal x  : operand_set          := (others => (others => '0'));
    signal at : unsigned(1 downto 0) := (others => '0');
  begin
    x  <= turned(held, i);
    at <= (position and not to_unsigned(lanes - 1, 2)) or to_unsigned(i, 2);

    sums : entity work.tilthuff_idct_lane
      generic map (in_bits => in_bits, dropped_bits => dropped_bits, out_bits => sums_bits)
      port map (
        clk => clk, position => at, is_reduced => is_reduced,
        a => x(0), b => x(1), c => x(2), d => x(3), e => x(4), f => x(5), g => x(6), h => x(7),
        out_sum => all_sums((2 * i + 1) * sums_bits - 1 downto 2 * i * sums_bits),
        out_difference => all_sums((2 * i + 2) * sums_bits - 1 downto (2 * i + 1) * sums_bits));
  end generate;

  process (clk)
    constant stride : unsigned(1 downto 0) := to_unsigned(lanes mod 4, 2);
    variable x      : operand_set;
    variable loads  : std_logic;
  begin
    if rising_edge(clk) then
      loads := in_words.valid and equal(arrived + stride, "00");
      if in_words.valid = '1' then
        arrived <= arrived + stride;
      end if;

      if turning = '1' then
        x        := turned(held, lanes);
        position <= position + stride;
        lost     <= lost(last - 1 downto 0) & lost(0);
      else
        for i in x'range loop
          x(i) := inputs((source(i) + 1) * in_bits - 1 downto source(i) * in_bits);
        end loop;
        position <= "00";
        lost     <= lost(last - 1 downto 0) & in_words.lost;
      end if;
      a <= x(0);
      b <= x(1);
      c <= x(2);
      d <= x(3);
      e <= x(4);
      f <= x(5);
      g <= x(6);
      h <= x(7);
      turning <= (loads and flag(lanes < 4)) or (turning and not equal(position + stride + stride, "00"));
      valid   <= valid(last - 1 downto 0) & (loads or turning);

      if reset = '1' then
        arrived <= "00";
        turning <= '0';
        valid   <= (others => '0');
      end if;
    end if;
  end process;
end architecture;
