-- Takes a pair's lead through the two stages that its second symbol spends in the symbol tracker and
-- the converter, and extends its raw bits to a signed value (T.81 F.2.2.1).

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_logic_pkg.all;
use work.tilthuff_pair_pkg.all;

entity tilthuff_lead_stage is
  port (
    clk        : in  std_logic;
    room       : in  std_logic;  -- while it is low, both stages hold still
    -- the word in NDR
    pair       : in  pair_word;
    run, size  : in  unsigned(3 downto 0);
    position   : in  unsigned(5 downto 0);  -- the first index that it covers
    is_damaged : in  std_logic;             -- the symbol being checked is
    lead       : out lead_coefficient := no_lead);
end entity;

architecture rtl of tilthuff_lead_stage is
  signal held_raw          : unsigned(3 downto 0) := (others => '0');
  signal held_size         : unsigned(1 downto 0) := (others => '0');  -- less one
  signal held_index, index : unsigned(5 downto 0) := (others => '0');
  signal held              : std_logic            := '0';
  signal value             : unsigned(4 downto 0) := (others => '0');
begin
  lead <= (value => value, index => index);

  process (clk)
    variable above    : unsigned(4 downto 0);  -- the bits above the raw ones
    variable negative : std_logic;
  begin
    if rising_edge(clk) then
      if room = '1' then
        held       <= pair.is_pair;
        held_raw   <= pair.raw;
        held_size  <= size(1 downto 0) - 1;
        held_index <= position + run(1 downto 0);

        above    := barrel("11110", held_size);
        negative := not field(held_raw, held_size)(0);
        value    <= only_if(held and not is_damaged, ((('0' & held_raw) and not above) or only_if(negative, above)) + unsigned'(0 => negative));
        index    <= only_if(held and not is_damaged, held_index);
      end if;
    end if;
  end process;
end architecture;
