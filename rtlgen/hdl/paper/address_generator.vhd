-- The address of the next lookup: base + index after a link word, and the
-- next symbol's root table after a symbol word.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_address_generator is
  port (
    link       : in  std_logic;
    half_base  : in  unsigned(address_bits - 2 downto 0);
    link_index : in  unsigned(widest_lookup - 1 downto 0);
    root       : in  unsigned(slot_bits - 1 downto 0);
    root_index : in  unsigned(root_bits - 1 downto 0);
    address    : out unsigned(address_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_address_generator is
begin
  address <= (half_base & '0') + resize(link_index, address_bits) when link = '1' else
             resize(root & root_index, address_bits);
end architecture;
