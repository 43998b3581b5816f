-- The address of the next lookup. Tables are aligned to their size and the
-- first stream bit is address bit 0, so each bit is simply chosen: from the
-- stream up to the lowest one of a link's pointer, and from the pointer above it.

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.tilthuff_config_pkg.all;
use work.tilthuff_logic_pkg.all;

entity tilthuff_aligned_address is
  port (
    link    : in  std_logic;
    pointer : in  unsigned(address_bits - 1 downto 0);
    root    : in  unsigned(slot_bits - 1 downto 0);
    index   : in  unsigned(widest_lookup - 1 downto 0);
    address : out unsigned(address_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of tilthuff_aligned_address is
begin
  process (link, pointer, root, index)
    variable rooted, linked : unsigned(address_bits - 1 downto 0);
    variable in_table       : std_logic;
  begin
    rooted   := shift_left(resize(root, address_bits), root_bits);
    linked   := pointer;
    in_table := '1';
    for i in 0 to address_bits - 1 loop
      if i < root_bits then
        rooted(i) := index(index'high - i);
      end if;
      if i < widest_link then
        if in_table = '1' then
          linked(i) := index(index'high - i);
        end if;
        in_table := in_table and not pointer(i);
      end if;
    end loop;
    if link = '1' then
      address <= linked;
    else
      address <= rooted;
    end if;
  end process;
end architecture;
