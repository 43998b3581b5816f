-- BSo: shifts past a symbol's code and raw bits. The raw bits end up just
-- behind the new position, and the next symbol's first index just ahead of it.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_output_shifter is
  port (
    clk        : in  std_logic;
    capture    : in  std_logic;
    bsi        : in  unsigned(reach_bits - 1 downto 0);
    step       : in  unsigned(step_bits - 1 downto 0);
    root_index : out unsigned(root_bits - 1 downto 0) := (others => '0');
    consumed   : out unsigned(max_size - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_output_shifter is
  signal bso     : unsigned(max_size - 1 downto 0)              := (others => '0');
  signal shifted : unsigned(max_size + reach_bits - 1 downto 0) := (others => '0');
begin
  shifted    <= barrel(resize(bsi, shifted'length), step);
  root_index <= shifted(reach_bits - 1 downto reach_bits - root_bits);
  consumed   <= bso;

  process (clk)
  begin
    if rising_edge(clk) then
      if capture = '1' then
        bso <= shifted(shifted'high downto reach_bits);
      end if;
    end if;
  end process;
end architecture;
