-- The index into the table that a link word names: the bits of the next stage,
-- less the m last ones, which its reduced table does not tell apart.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_masker is
  port (
    bsi   : in  unsigned(reach_bits - 1 downto 0);
    stage : in  unsigned(stage_bits - 1 downto 0);
    m     : in  unsigned(m_bits - 1 downto 0);
    index : out unsigned(widest_lookup - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_masker is
begin
  process (bsi, stage, m)
    variable bits : unsigned(index'range);
  begin
    bits := (others => '0');
    for s in 0 to tuple'high - 1 loop
      if stage = s then
        bits := resize(bsi(bsi'high - tuple(s) downto reach_bits - tuple(s) - tuple(s + 1)), widest_lookup);
      end if;
    end loop;
    index <= shift_right(bits, to_integer(m));
  end process;
end architecture;
