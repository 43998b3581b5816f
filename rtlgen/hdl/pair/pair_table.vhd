-- The table of pairs. It is read beside the table RAM, with more of the stream's bits, and
-- where a pair is allowed its step takes the place of that RAM's.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_pair_table is
  port (
    clk       : in  std_logic;
    orders    : in  pair_orders;
    -- the loop, which explains these
    ahead     : in  unsigned(pair_bits + 14 downto 0);
    look_up   : in  std_logic;
    link      : in  std_logic;
    full_step : in  std_logic;
    own_step  : in  unsigned(3 downto 0);  -- of the word in NDR
    step      : out unsigned(3 downto 0) := (others => '0');
    pair      : out pair_word            := no_pair);
end entity;

architecture rtl of tilthuff_pair_table is
  type word_array is array (natural range 2 ** pair_address'length - 1 downto 0) of packed_pair;
  signal memory : word_array
    -- pragma translate_off
    := (others => (others => '0'))
    -- pragma translate_on
    ;
  signal stored : packed_pair
    -- pragma translate_off
    := (others => '0')
    -- pragma translate_on
    ;

  signal at_root : std_logic := '0';  -- NDR is a root word, so both RAMs were read at the start of a code

  signal word   : pair_word             := no_pair;
  signal chosen : unsigned(3 downto 0)  := (others => '0');
  signal moved  : unsigned(ahead'range) := (others => '0');
  signal in_use : std_logic             := '0';
begin
  word   <= pair_of(stored);
  in_use <= orders.is_allowed and at_root and not full_step;
  chosen <= word.step when in_use = '1' else own_step;
  moved  <= barrel(ahead, chosen or (3 downto 0 => full_step));

  step <= chosen;
  pair <= (step => word.step, is_pair => word.is_pair and in_use, ends => word.ends and in_use, skip => word.skip, size => word.size, raw => word.raw);

  process (clk)
  begin
    if rising_edge(clk) then
      if orders.write_enable = '1' then
        memory(to_integer(orders.write_address)) <= orders.write_data;
      end if;
      if look_up = '1' then
        stored  <= memory(to_integer(orders.page & moved(moved'high downto 15)));
        at_root <= not link;
      end if;
    end if;
  end process;
end architecture;
