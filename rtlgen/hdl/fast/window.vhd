-- The pre-shifted window of the fast loop. In stream order:
--
--   behind | ahead | older, newer (from bit offset on) | word
--
-- ahead always starts at the bits that NDR was looked up with, so only one
-- shifter lies between the RAM's output and its next address. The shifter that
-- brings in the tail starts from registers.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_window is
  generic (index_bits : positive);  -- the widest that a lookup takes
  port (
    clk        : in  std_logic;
    clear      : in  std_logic;  -- three steps of 15 must follow, to fill it
    advance    : in  std_logic;  -- consumes step bits; only while a word is on offer
    step       : in  unsigned(3 downto 0);
    word       : in  unsigned(15 downto 0);
    take       : out std_logic;  -- that step takes the word
    unread     : out unsigned(3 downto 0)               := (others => '0');
    out_ahead  : out unsigned(index_bits + 14 downto 0) := (others => '0');
    out_behind : out unsigned(max_size - 1 downto 0)    := (others => '0'));
end entity;

architecture rtl of tilthuff_window is
  constant max_step   : positive := 15;
  constant ahead_bits : positive := max_step + index_bits;
  -- From here, three full steps bring the first bit of the stream to the front.
  constant start_offset : natural := ahead_bits + 32 - 3 * max_step;

  constant consistent : boolean :=
    require(8 <= max_size and max_size <= max_step, "max_size must be 8 to 15")
    and require(start_offset < 16, "widest_lookup must be at most 13");

  signal behind       : unsigned(max_size - 1 downto 0)   := (others => '0');
  signal ahead        : unsigned(ahead_bits - 1 downto 0) := (others => '0');
  signal older, newer : unsigned(15 downto 0)             := (others => '0');
  signal offset       : unsigned(3 downto 0)              := (others => '0');

  signal words : unsigned(31 downto 0)                        := (others => '0');
  signal moved : unsigned(max_size + ahead_bits - 1 downto 0) := (others => '0');
  signal sum   : unsigned(4 downto 0)                         := (others => '0');
begin
  process (ahead, words, offset, step)
    variable tail : unsigned(31 downto 0);
    variable bits : unsigned(max_size + ahead_bits + max_step - 1 downto 0);
  begin
    tail  := barrel(words, offset);
    bits  := resize(ahead & tail(31 downto 32 - max_step), bits'length);
    -- Bits from before this step are never used. Copies make their multiplexers wires.
    for i in 0 to 7 loop
      bits(ahead_bits + max_step + i) := ahead(ahead_bits - 8 + i);
    end loop;
    bits  := barrel(bits, step);
    moved <= bits(bits'high downto max_step);
  end process;

  process (offset)
  begin
    unread <= to_unsigned((ahead_bits + 32) / 8, 4);
    for i in 1 to 15 loop
      if std_logic_vector(offset) = std_logic_vector(to_unsigned(i, 4)) then
        unread <= to_unsigned((ahead_bits + 32 - i) / 8, 4);
      end if;
    end loop;
  end process;

  words      <= older & newer;
  sum        <= gate_sum(offset, step, '0');
  take       <= advance and sum(4);
  out_ahead  <= ahead;
  out_behind <= behind;

  process (clk)
  begin
    if rising_edge(clk) then
      if advance = '1' then
        behind <= moved(moved'high downto ahead_bits);
        ahead  <= moved(ahead'range);
        offset <= sum(3 downto 0);
        if sum(4) = '1' then
          older <= newer;
          newer <= word;
        end if;
      end if;
      if clear = '1' then
        offset <= to_unsigned(start_offset, 4);
      end if;
    end if;
  end process;
end architecture;
