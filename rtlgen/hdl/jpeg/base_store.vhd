-- The base address store: the root tables that the next symbol may start in. Root
-- tables lie side by side from address 0, so a slot number is a base address.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_base_store is
  port (
    clk        : in  std_logic;
    dc_roots   : in  unsigned(4 * slot_bits - 1 downto 0);
    ac_roots   : in  unsigned(4 * slot_bits - 1 downto 0);
    upcoming   : in  unsigned(1 downto 0);
    new_block  : in  std_logic;  -- the block sequencer has yet to advance
    dc_root    : out unsigned(slot_bits - 1 downto 0) := (others => '0');   -- of the next block
    ac_root    : out unsigned(slot_bits - 1 downto 0) := (others => '0'));  -- of this one
end entity;

architecture rtl of tilthuff_base_store is
  signal held_ac, ac : unsigned(slot_bits - 1 downto 0) := (others => '0');
begin
  ac      <= field(ac_roots, upcoming) when new_block = '1' else held_ac;
  ac_root <= ac;
  dc_root <= field(dc_roots, upcoming);

  process (clk)
  begin
    if rising_edge(clk) then
      held_ac <= ac;
    end if;
  end process;
end architecture;
